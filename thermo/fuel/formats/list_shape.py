"""Settles the shape of a list of species: where its data start, and what each column holds."""

import re
from collections.abc import Callable
from typing import NamedTuple

from thermo.base.errors import InputError, listed, shown
from thermo.fuel import names
from thermo.fuel.formats import amounts, headings
from thermo.fuel.formats.grid_table import LOOKED_AT, carbons_of
from thermo.reading.rows import Row, is_comment, is_total

_NAME_GOES_ON = re.compile(r"\d{1,2}-[A-Za-z(]|.*[a-z]-$")


class Shape(NamedTuple):
    start: int  # the position of the first row of data
    labels: list[str]  # each column's heading
    headed: int  # how many columns have headings
    share: int
    naming: list[int]  # the best first
    unit: int | None
    remarks: list[str]


def is_species(cell: str) -> bool:
    return bool(cell) and not amounts.is_number(cell) and names.match(cell) is not None


def has_number(row: Row) -> bool:
    return any(map(amounts.is_number, row.cells))


def rejoined(row: Row) -> Row:
    """A name such as 2,6-dimethyloctane or "Benzene, propyl-", put together again where its commas were not quoted."""
    for last in reversed([j for j, cell in enumerate(row.cells[:12]) if j and _NAME_GOES_ON.match(cell)]):
        for first in range(max(last - 7, 0), last):
            parts = row.cells[first : last + 1]
            if is_species(name := ",".join(parts)) and not (parts[0].isdecimal() and is_species(",".join(parts[1:]))):
                return Row(row.number, [*row.cells[:first], name, *row.cells[last + 1 :]])
    return row


def with_species_column(rows: list[Row]) -> list[Row]:
    """A table with a column of families and one of carbon numbers gets their pair as a further column.

    A family that is written once for its rows, as a merged cell is saved, is that of the rows below it too.
    """
    for position, row in enumerate(rows[:LOOKED_AT]):
        carbons = next((j for j, cell in enumerate(row.cells) if headings.is_carbons(cell)), None)
        if carbons is None:
            continue
        below = rows[position + 1 :]
        sample = [line for line in below[:LOOKED_AT] if carbons_of(line.at(carbons)) is not None]
        family = next((j for j in range(len(row.cells)) if sample and names.family_of(sample[0].at(j)[:60])), None)
        if family is None or any(
            is_species(cell) and not names.family_of(cell) for line in sample for cell in line.cells
        ):
            continue
        paired, held = [], ""
        for line in below:
            held, count = line.at(family) or held, carbons_of(line.at(carbons))
            label = line.at(family) or line.at(carbons) if count is None else f"{held} C{count}"
            paired.append(Row(line.number, [line.at(carbons) if is_total(line.at(carbons)) else label, *line.cells]))
        return [*rows[:position], Row(row.number, ["species", *row.cells]), *paired]
    return rows


def upright(rows: list[Row]) -> list[Row]:
    """A table with its species along a row, turned."""
    for position, row in enumerate(rows[:LOOKED_AT]):
        if has_number(row) and any(map(is_species, row.cells)):
            break
        if not is_comment(row) and len({names.match(cell).species for cell in row.cells if is_species(cell)}) > 1:  # type: ignore[union-attr]
            below = [line for line in rows[position:] if len(line.cells) > 1 and not is_comment(line)]
            number = next((line.number for line in below if has_number(line)), row.number)
            turned = (
                Row(number, [line.at(j) for line in below]) for j in range(max(len(line.cells) for line in below))
            )
            return [*rows[:position], *turned]
    return rows


def _start(rows: list[Row]) -> int:
    """The position of the first row of data: just under the headings, if there are any."""
    looked_at = [(i, row) for i, row in enumerate(rows[: 5 * LOOKED_AT]) if not is_comment(row)]
    numeric = [i for i, row in looked_at if len(row.cells) > 1 and has_number(row)]
    if not numeric:
        raise InputError("The file holds no row with a species and its share, such as 'n-decane, 49'.")
    first = next((i for i in numeric[:LOOKED_AT] if any(map(is_species, rows[i].cells))), numeric[-1])
    above = [(i, row) for i, row in looked_at if i < first and len(row.cells) > 1]
    wordy = [i for i, row in above if i not in numeric and not any(map(is_species, row.cells))]
    telling = [i for i, row in above if i not in numeric and any(map(headings.is_heading, row.cells))]
    return (telling or wordy or [numeric[0] - 1])[-1] + 1


def _share_column(labels: list[str], numeric: list[int], basis: str | None) -> tuple[int, list[str]]:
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
    others = [j for j in numeric if j != chosen[0] and (headings.basis_in(labels[j]) or headings.is_share(labels[j]))]
    return chosen[0], [f"Of the columns of shares, {shown(labels[chosen[0]])} is used."] if others else []


def of(rows: list[Row], basis: str | None) -> Shape:
    start = _start(rows)
    data = [row for row in rows[start:] if not is_comment(row)]
    sample = data[:LOOKED_AT] + data[LOOKED_AT :: max(len(data) // LOOKED_AT, 1)]
    tops = [row for row in rows[:start] if (len(row.cells) > 1 and not has_number(row))][-2:]
    if len(tops) > 1 and (tops[1].number - tops[0].number > 1 or all(tops[1].cells)):
        del tops[0]  # two rows are one heading only if the second leaves gaps, as a row of units does
    width = max(len(row.cells) for row in (*data, *tops))
    labels = [" ".join(row.at(j) for row in tops).strip() for j in range(width)]
    aside = {j for j in range(width) if headings.is_remark(labels[j])}
    filled = [[cell for row in sample if (cell := row.at(j))] for j in range(width)]
    numeric = [
        j
        for j in range(width)
        if j not in aside and not headings.is_other_number(labels[j]) and any(map(amounts.is_number, filled[j]))
    ]
    share, remarks = _share_column(labels, numeric, basis)
    texts = [j for j in range(width) if j != share and j not in aside and not all(map(amounts.is_number, filled[j]))]
    hits = {j: sum(map(is_species, filled[j])) for j in texts}
    best = max(hits.values(), default=0)
    naming = sorted((j for j in texts if hits[j] >= best / 2), key=lambda j: -hits[j]) if best else texts[:1]
    units = (
        j
        for j in texts
        if j not in naming
        and (headings.is_unit(labels[j]) or (j == share + 1 and any(map(amounts.measure_of, filled[j]))))
    )
    headed = max((len(row.cells) for row in tops), default=width)
    return Shape(start, labels, headed, share, naming, next(units, None), remarks)
