"""A composition as a grid: families along one side, carbon numbers along the other."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from thermo.base.errors import InputError, shown
from thermo.fuel import names
from thermo.fuel.formats import account, amounts, headings
from thermo.fuel.formats.account import Found
from thermo.fuel.formats.amounts import Entry
from thermo.reading.rows import Row, is_comment, is_total

LOOKED_AT = 40  # rows, from which the shape of a table is settled


@lru_cache(maxsize=1024)
def carbons_of(text: str) -> int | None:
    found = re.fullmatch(r"(?:n-?)?[cC]? ?-?(\d{1,2})(?:[.,]0+)?\+?", text)
    return int(found[1]) if found else None


@lru_cache(maxsize=4096)
def _family_of(text: str) -> str | None:
    if len(text) > 60 or amounts.is_number(text) or (text != "NA" and amounts.is_nothing(text)):
        return None
    return names.family_of(re.sub(r"(?i)\b(wt|mass|mole?|vol|weight|volume)\b|%", "", text))


class _Shape(NamedTuple):
    position: int  # of the row of headings
    side: int  # the column of the labels beside the grid
    families_across: bool


def _heading(rows: list[Row], across: Callable[[str], object], down: Callable[[str], object]) -> tuple[int, int] | None:
    for position, row in enumerate(rows[:LOOKED_AT]):
        columns, below = [j for j, cell in enumerate(row.cells) if across(cell)], rows[position + 1 :][:LOOKED_AT]
        if len(columns) < (2 if across is carbons_of else 1) or not below or is_comment(row):
            continue
        if across is carbons_of and any(down(cell) or names.match(cell) for cell in row.cells):
            return None  # these are shares that happen to be whole numbers
        if across is not carbons_of and (
            any(map(amounts.is_number, row.cells))
            or sum(bool(across(line.at(columns[0]))) for line in below) > len(below) / 3
        ):
            return None  # a column of families: a list
        sides = [
            j for j in range(max(len(line.cells) for line in below)) if j not in columns and not is_total(row.at(j))
        ]
        named = [j for j in sides if any(line.at(j)[:1].isalpha() and down(line.at(j)) for line in below)]
        side = max(named or sides, key=lambda j: sum(bool(down(line.at(j))) for line in below), default=None)
        if side is not None and any(down(line.at(side)) for line in below):
            return position, side
    return None


def _fault(row: Row, column: int, family: str, carbons: str) -> InputError:
    if _family_of(family) is None:
        fault = f"{shown(family)} is not a family that we know, such as n-alkanes or iso-paraffins"
    elif (count := carbons_of(carbons)) is None:
        fault = f"{shown(carbons)} is not a carbon number"
    elif names.FEWEST_CARBONS <= count <= names.MOST_CARBONS:
        fault = f"there are no {family} with {count} carbons in all"
    else:
        fault = (
            f"C{count} is too far from our species, C7 to C16; C{names.FEWEST_CARBONS} to C{names.MOST_CARBONS} "
            "are taken"
        )
    return InputError(f"Row {row.number}, column {column + 1}: {fault}.")


@lru_cache(maxsize=4096)
def _species(family_text: str, carbon_text: str) -> names.Match | None:
    family, carbons = _family_of(family_text), carbons_of(carbon_text)
    return names.possible(family, carbons) if family and carbons is not None else None


def _entries(row: Row, top: Row, columns: list[int], shape: _Shape) -> list[Entry]:
    entries, left = [], row.at(shape.side)
    for j in columns:
        if amounts.is_nothing(text := row.at(j)):
            continue
        labels = (top.at(j), left) if shape.families_across else (left, top.at(j))
        if found := _species(*labels):
            entries.append(Entry(row.number, found.mapped_from or found.species, found, text))
        elif amounts.may_be_share(text):
            raise _fault(row, j, *labels)
    return entries


def _read(rows: list[Row], shape: _Shape, delimiter: str) -> Found:
    top, above = rows[shape.position], rows[: shape.position]
    found = Found(skipped=[(row, account.TITLE) for row in above], is_list=False)
    width, words = max(len(row.cells) for row in rows), [*top.cells, *(cell for row in above for cell in row.cells)]
    aside = [j for j in range(width) if is_total(top.at(j)) or headings.is_remark(top.at(j))]
    columns = [j for j in range(width) if j != shape.side and j not in aside]
    seen: set[str] = set()
    for row in rows[shape.position + 1 :]:
        left = row.at(shape.side) or row.first
        if is_comment(row) or is_total(left):
            found.skipped.append((row, account.COMMENT if is_comment(row) else account.TOTAL))
        elif row.cells == top.cells or (
            not (carbons_of if shape.families_across else _family_of)(left)
            and sum(row.at(j) == top.at(j) != "" for j in columns) > 1
        ):
            found.skipped.append((row, account.HEADINGS))
            if any(row.at(j) != top.at(j) for j in columns) or any(
                later.at(shape.side) in seen for later in rows if later.number > row.number
            ):
                raise InputError(f"Row {row.number} heads a second grid; keep one.")
            words += row.cells
        else:
            if delimiter == "," and len(row.cells) > len(top.cells) and amounts.is_number(row.cells[-1]):
                raise InputError(
                    f"Row {row.number} has more cells than the headings; quote a number that has a decimal comma."
                )
            entries = _entries(row, top, columns, shape)
            found.entries += entries
            seen.update([left] if entries else [])
            if not entries:
                found.skipped.append((row, account.REMARK))
                words += row.cells
    found.statements = [" | ".join(dict.fromkeys(word for word in words if not amounts.is_number(word)))[:20_000]]
    return found


def read(rows: list[Row], delimiter: str) -> Found | None:
    """None if the table is no grid."""
    for families_across, across, down in ((True, _family_of, carbons_of), (False, carbons_of, _family_of)):
        if place := _heading(rows, across, down):
            found = _read(rows, _Shape(*place, families_across), delimiter)
            return found if found.entries else None
    return None
