"""A composition as a list: a row for each species, with a column that names it and a column of shares."""

import math
from collections.abc import Callable

from thermo.base.errors import InputError, listed, shown
from thermo.fuel import names
from thermo.fuel.formats import amounts, headings
from thermo.fuel.formats.amounts import Entry
from thermo.fuel.formats.cells import Row
from thermo.fuel.formats.grid_table import carbons_of


def _is_species(cell: str) -> bool:
    return not amounts.is_number(cell) and names.match(cell) is not None


def _has_number(row: Row) -> bool:
    return any(map(amounts.is_number, row.cells))


def _rejoined(row: Row) -> Row:
    """A name such as 1,3,5-trimethylcyclohexane, put together again where its commas were not quoted."""
    for start, cell in enumerate(row.cells):
        for stop in range(start + 2, start + 6) if cell.isdecimal() and len(cell) == 1 else ():
            if (
                stop <= len(row.cells)
                and _is_species(name := ",".join(row.cells[start:stop]))
                and "-" in row.cells[stop - 1][:3]
            ):
                return Row(row.number, (*row.cells[:start], name, *row.cells[stop:]))
    return row


def _with_species_column(rows: list[Row]) -> list[Row]:
    """A table with a column of families and one of carbon numbers gets their pair as a further column."""
    for position, row in enumerate(rows[:30]):
        carbons = next((j for j, cell in enumerate(row.cells) if headings.is_carbons(cell)), None)
        below = rows[position + 1 :]
        family = next(
            (j for j in range(len(row.cells)) if sum(bool(names.family_of(r.at(j))) for r in below) > len(below) / 2),
            None,
        )
        if (
            carbons is not None
            and family is not None
            and not any(_is_species(cell) and not names.family_of(cell) for r in below for cell in r.cells)
        ):
            paired = [
                Row(
                    r.number,
                    (f"{r.at(family)} C{carbons_of(r.at(carbons))}" if r.at(carbons) else r.at(family), *r.cells),
                )
                for r in below
            ]
            return [*rows[:position], Row(row.number, ("species", *row.cells)), *paired]
    return rows


def _upright(rows: list[Row]) -> list[Row]:
    """A table with its species along a row, turned."""
    for position, row in enumerate(rows[:30]):
        if not _has_number(row) and len({names.match(cell) for cell in row.cells if _is_species(cell)}) > 1:
            below = rows[position:]
            width = max(len(line.cells) for line in below)
            return [*rows[:position], *(Row(row.number, tuple(line.at(j) for line in below)) for j in range(width))]
    return rows


def _start(rows: list[Row]) -> int:
    """The position of the first row of data: just under the headings, if there are any."""
    known = next((i for i, row in enumerate(rows) if _has_number(row) and any(map(_is_species, row.cells))), None)
    numeric = [i for i, row in enumerate(rows) if _has_number(row) and len(row.cells) > 1]
    if not numeric:
        raise InputError("The file holds no row with a species and its share, such as 'n-decane, 49'.")
    first = numeric[-1] if known is None else known
    heading_rows = [
        i
        for i in range(first)
        if len(rows[i].cells) > 1 and not _has_number(rows[i]) and not any(map(_is_species, rows[i].cells))
    ]
    return heading_rows[-1] + 1 if heading_rows else numeric[0]


def _share_column(labels: list[str], data: list[Row], basis: str | None) -> tuple[int, list[str]]:
    numeric = [
        j
        for j, label in enumerate(labels)
        if not headings.is_other_number(label) and any(amounts.is_number(row.at(j)) for row in data)
    ]
    tests: tuple[Callable[[str], object], ...] = (
        *(
            lambda label, wanted=wanted: headings.basis_in(label) == wanted
            for wanted in (basis or "mass", "mass", "mole", "volume")
        ),
        headings.is_share,
        bool,
        lambda label: True,
    )
    chosen = next((found for test in tests if (found := [j for j in numeric if test(labels[j])])), [])
    if len(chosen) != 1:
        columns = listed(shown(labels[j], 30) if labels[j] else f"column {j + 1}" for j in chosen)
        raise InputError(
            f"The shares could be in any of {columns}; keep one column of them."
            if chosen
            else "The file has no column of shares."
        )
    others = [j for j in numeric if j != chosen[0] and headings.basis_in(labels[j])]
    return chosen[0], [f"Of the columns of shares, {shown(labels[chosen[0]])} is used."] if others else []


def _entry(row: Row, naming: list[int], column: int, earlier: list[Entry]) -> Entry | None:
    text, labels = row.at(column), [row.at(j) for j in naming if row.at(j)]
    if any(map(headings.is_total, row.cells)) or row.cells[0].startswith("#"):
        return None
    for label in labels:
        if _is_species(label):
            return Entry(row.number, label, names.match(label), text)  # type: ignore[arg-type]
    if not amounts.is_number(text) or amounts.number(text) == 0.0:
        return None  # a heading, a remark, or something of which there is none
    if labels:
        raise names.unknown(labels[0], f"Row {row.number}")
    total = sum(amounts.number(entry.text) for entry in earlier if amounts.is_number(entry.text))
    if len(earlier) > 1 and math.isclose(amounts.number(text), total, rel_tol=1e-3):
        return None  # a total with no label
    raise InputError(f"Row {row.number} has a share of {text}, but names no species.")


def read(rows: list[Row], basis: str | None) -> tuple[list[Entry], list[str], list[str]]:
    """The entries; the texts that may state their basis, the nearest first; and remarks."""
    rows = _with_species_column(_upright([_rejoined(row) for row in rows]))
    start = _start(rows)
    above, data = rows[:start], rows[start:]
    tops = [row for row in above if len(row.cells) > 1 and not _has_number(row)][-2:]
    width = max(len(row.cells) for row in data)
    labels = [" ".join(row.at(j) for row in tops).strip() for j in range(width)]
    column, remarks = _share_column(labels, data, basis)
    hits = [sum(_is_species(row.at(j)) for row in data) for j in range(width)]
    texts = [
        j for j in range(width) if any(row.at(j) and not amounts.is_number(row.at(j)) for row in data) and j != column
    ]
    naming = sorted((j for j in texts if hits[j] >= max(hits) / 2), key=lambda j: -hits[j]) if any(hits) else texts[:1]
    headed, entries = max((len(row.cells) for row in tops), default=width), list[Entry]()
    for row in data:
        if len(row.cells) > headed and amounts.is_number(row.at(headed)) and row.at(headed - 1).isdecimal():
            raise InputError(
                f"Row {row.number} has more cells than the headings. If its number has a decimal comma, "
                "quote it or part the cells with semicolons."
            )
        entries += filter(None, [_entry(row, naming, column, entries)])
    beside = " ".join(
        row.at(j) for row in data for j in range(width) if j not in naming and headings.basis_in(row.at(j))
    )
    return (
        entries,
        [labels[column], " ".join(cell for row in above for cell in row.cells), beside],
        remarks + amounts.list_remarks(entries),
    )
