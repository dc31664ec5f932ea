"""A table of a position and a length there, such as a wall's radius. Its headings or its cells must give the units."""

import re

from thermo.base.errors import InputError, shown
from thermo.reading import marks, rows, tables
from thermo.reading.quantities import LENGTH, Unit
from thermo.reading.rows import Row

_HEADING = re.compile(r"(?P<name>.*?)(?:\s*[\[(](?P<inside>.*)[\])]|(?:[\s_,/]+|\sin\s)(?P<after>[^\s_,/]+))?")
_POSITIONS = ("x", "z", "axial", "position", "distance", "length")
_VALUES = ("r", "y", "radius", "radial", "d", "diameter", "dia", "h", "height", "w", "width", "t", "thickness")


def _column(cell: str) -> tuple[str, Unit | None]:
    found = _HEADING.fullmatch(cell)
    assert found
    label = found["inside"] or (found["after"] if found["after"] and LENGTH.candidates(found["after"]) else None)
    words = re.findall(r"[a-z]+", (found["name"] if label else cell).lower())
    name = next((word for word in words if word in (*_POSITIONS, *_VALUES)), "")
    return name, LENGTH.unit(label, f"The column {shown(cell)} is in {shown(label)}") if label and name else None


def _is_data(row: Row) -> bool:
    return (
        sum(marks.value_of(cell, ".") is not None for cell in row.cells) >= 2
        or marks.value_of(row.first, ".") is not None
    )


def read(data: bytes | str) -> list[tuple[float, float]]:
    """The points in m. A diameter is halved."""
    table = next(iter(tables.read(data).values()))
    found = [row for row in tables.whole(table) if not rows.is_comment(row)]
    headings = next(
        (row for row in found if not _is_data(row) and sum(bool(_column(cell)[0]) for cell in row.cells) > 1), None
    )
    columns = [_column(cell) for cell in headings.cells] if headings else [("x", None), ("r", None)]
    names, body = (
        [name for name, _ in columns],
        [row for row in found if row.number > (headings.number if headings else 0)],
    )
    places = [next((names.index(name) for name in kind if name in names), -1) for kind in (_POSITIONS, _VALUES)]
    if -1 in places or not body:
        raise InputError(
            "The table needs two columns with headings such as 'x [mm]' and 'radius [mm]', and rows below."
        )
    seen = [marks.Column() for _ in places]
    for k, column in zip(places, seen, strict=True):
        column.see([row.number for row in body], [row.at(k) for row in body])
    decimal_marks = [column.mark(seen, table.delimiter) for column in seen]

    def value(row: Row, k: int, mark: str) -> float:
        number, unit = marks.value_of(row.at(k), mark), columns[k][1]
        if number is None or any(row.cells[len(columns) :]):
            raise InputError(f"Row {row.number} ({row.text}) does not hold a number under each heading.")
        if not number[1] and unit is None:
            raise InputError("The table does not give its units; head its columns as in 'x [mm]' and 'radius [mm]'.")
        return (
            LENGTH.unit(number[1], f"Row {row.number} has {shown(row.at(k))}") if number[1] else unit or LENGTH.si
        ).si(number[0])

    half = 0.5 if names[places[1]] in ("d", "dia", "diameter") else 1.0
    return [(value(row, places[0], decimal_marks[0]), half * value(row, places[1], decimal_marks[1])) for row in body]
