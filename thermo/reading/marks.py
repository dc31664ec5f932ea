"""Whether a table's numbers have a decimal point or a decimal comma.

Nearly every number says so itself. The exception has one mark with three digits after it: `1,200` or `25.000`. Such a
number is settled by the others in its column, then by the others in its file, then by what its column can hold. Else it
is refused.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from thermo.base.errors import InputError, shown
from thermo.reading import numbers
from thermo.reading.numbers import COMMA, POINT, Readings
from thermo.reading.rows import Exact

_DOUBTFUL = r"[-+]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])"
_IS_DOUBTFUL = re.compile(f"^ *{_DOUBTFUL}.*", re.MULTILINE)


def _telling(decimal: str, other: str) -> re.Pattern[str]:
    """A number that can only have the `decimal` mark."""
    with_fraction = rf"(?:\d*|\d{{1,3}}(?:[{other} ']\d{{3}})+)[{decimal}]\d+"
    in_thousands = rf"[1-9]\d{{0,2}}(?:[{other}]\d{{3}}){{2,}}"
    return re.compile(rf"^ *(?!{_DOUBTFUL})[-+<]?(?:{with_fraction}|{in_thousands})(?![\d.,])", re.MULTILINE)


_TELLING = {POINT: _telling(POINT, COMMA), COMMA: _telling(COMMA, POINT)}
_HINTS = {",": POINT, ";": COMMA}  # spreadsheets part their cells by semicolons just where the comma is taken


def reading(found: Readings, mark: str) -> float:
    first, second = found if mark == POINT else reversed(found)
    return first if first is not None else second  # type: ignore[return-value]


@dataclass
class Column:
    """What the numbers of one column say. It can be shown a few rows at a time."""

    can_hold: Callable[[float], bool] = lambda value: True
    told: set[str] = field(default_factory=set)
    possible: set[str] = field(default_factory=lambda: {POINT, COMMA})
    doubtful: tuple[int, str] | None = None  # the first such cell, and its row
    used: set[str] = field(default_factory=set)  # the marks in such cells

    def see(self, row_numbers: Sequence[int], cells: Sequence[str]) -> None:
        text = "\n".join(cell for cell in cells if type(cell) is not Exact)
        self.told |= {mark for mark, pattern in _TELLING.items() if mark not in self.told and pattern.search(text)}
        for cell in dict.fromkeys(_IS_DOUBTFUL.findall(text)):
            if (parts := numbers.split(cell)) is None or not parts[0].is_ambiguous:
                continue
            self.doubtful = self.doubtful or (
                next(n for n, c in zip(row_numbers, cells, strict=True) if cell in c),
                cell,
            )
            self.used.add(COMMA if COMMA in cell[:5] else POINT)
            if len(self.possible) > 1 and not parts[1].strip("%"):
                self.possible = {
                    mark for mark in self.possible if self.can_hold(reading(parts[0], mark))
                } or self.possible

    def mark(self, others: Iterable["Column"], delimiter: str, given: str | None = None) -> str:
        """The decimal mark. `others` are the table's columns of numbers, and `given` is what the user has said."""
        if given or self.doubtful is None:
            return given or POINT
        told, hint = self.told or set().union(*(other.told for other in others)), _HINTS.get(delimiter)
        if len(told) == 1 and (self.used == told or hint in (None, *told)):
            return next(iter(told))
        if len(self.possible) == 1:
            return next(iter(self.possible))
        if not told and self.used == {POINT} and hint == POINT:
            return POINT
        number, cell = self.doubtful
        found = numbers.split(cell)
        raise InputError(
            f"Row {number}: {shown(cell.strip())} could be {found[0].both() if found else '?'}, with a decimal "
            "mark or a thousands mark, and the rest of the table does not say which; write it with no thousands "
            "mark, or with a fourth decimal."
        )


def value_of(cell: str, mark: str) -> tuple[float, str] | None:
    """The number that a cell begins with, and what follows it."""
    if (
        cell.isascii()
        and (mark == POINT or type(cell) is Exact)
        and cell.replace(".", "", 1).isdecimal()
        and len(cell) < 80
    ):
        return float(cell), ""
    parts = numbers.split(cell)
    return parts and (reading(parts[0], POINT if type(cell) is Exact else mark), parts[1])
