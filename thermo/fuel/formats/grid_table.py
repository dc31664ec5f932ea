"""A composition as a grid: families along one side, carbon numbers along the other."""

import re
from collections.abc import Callable

from thermo.base.errors import InputError, shown
from thermo.fuel import names
from thermo.fuel.formats import amounts, headings
from thermo.fuel.formats.amounts import Entry
from thermo.fuel.formats.cells import Row


def carbons_of(text: str) -> int | None:
    found = re.fullmatch(r"[cC]? ?-?(\d{1,2})(?:[.,]0+)?\+?", text)
    return int(found[1]) if found else None


def _family_of(text: str) -> str | None:
    if text != "NA" and amounts.is_nothing(text):
        return None
    return names.family_of(re.sub(r"(?i)\b(wt|mass|mole?|vol|weight|volume)\b|%", "", text))


def _heading(rows: list[Row], across: Callable[[str], object], down: Callable[[str], object]) -> tuple[int, int] | None:
    """The position of the row of headings, and the column of the labels beside the grid."""
    for position, row in enumerate(rows[:30]):
        columns, below = [j for j, cell in enumerate(row.cells) if across(cell)], rows[position + 1 :]
        if len(columns) < (2 if across is carbons_of else 1):
            continue
        if across is carbons_of and any(down(cell) or names.match(cell) for cell in row.cells):
            return None  # these are shares that happen to be whole numbers
        if across is not carbons_of and any(across(line.at(columns[0])) for line in below):
            return None  # a column of families: a list
        sides = [
            j
            for j in range(max(len(line.cells) for line in rows))
            if j not in columns and not headings.is_total(row.at(j))
        ]
        side = max(sides, key=lambda j: sum(bool(down(line.at(j))) for line in below), default=None)
        if side is not None and any(down(line.at(side)) for line in below):
            return position, side
    return None


def _entries(rows: list[Row], position: int, side: int, families_across: bool) -> list[Entry]:
    entries = []
    for row in rows[position + 1 :]:
        for j in (j for j in range(len(row.cells)) if j != side):
            top, left, text = rows[position].at(j), row.at(side), row.at(j)
            if amounts.is_nothing(text) or headings.is_total(top) or any(map(headings.is_total, row.cells)):
                continue
            family_text, carbon_text = (top, left) if families_across else (left, top)
            family, carbons = _family_of(family_text), carbons_of(carbon_text)
            if family is None or carbons is None:
                if not amounts.is_number(text) or (amounts.number(text) == 0.0):
                    continue  # a unit under its heading, or a remark
                fault = (
                    f"{shown(family_text)} is not a family that we know, such as n-alkanes or iso-paraffins"
                    if family is None
                    else f"{shown(carbon_text)} is not a carbon number"
                )
                raise InputError(f"Row {row.number}, column {j + 1}: {fault}.")
            if (found := names.in_family(family, carbons)) is not None:
                entries.append(Entry(row.number, f"{family}{carbons}", found, text))
            elif not amounts.is_number(text) or amounts.number(text):
                raise InputError(
                    f"Row {row.number}: C{carbons} is too far from our species, C7 to C16; "
                    f"C{names.FEWEST_CARBONS} to C{names.MOST_CARBONS} are taken."
                )
    return entries


def read(rows: list[Row]) -> tuple[list[Entry], str] | None:
    """The grid's entries, and all the text that may state its basis; None if the table is no grid."""
    for families_across, across, down in ((True, _family_of, carbons_of), (False, carbons_of, _family_of)):
        if found := _heading(rows, across, down):
            words = " ".join(cell for row in rows for cell in row.cells if not amounts.is_number(cell))
            return _entries(rows, *found, families_across), words
    return None
