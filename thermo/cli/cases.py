"""A table of engines, read twice: once to settle its layout and its decimal marks, and once for its values."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from thermo.base.checks import OK, Array
from thermo.base.errors import InputError, listed, nearest, shown
from thermo.cli import case_headings
from thermo.cli.case_headings import Heading
from thermo.reading import marks, rows
from thermo.reading.numbers import POINT
from thermo.reading.rows import Row
from thermo.reading.tables import Table
from thermo.rocket.inputs import INPUTS, LIMITS

CHUNK = 20_000  # rows in memory at a time
_TOP = 40  # rows, among which the headings are
_NAMED = 8  # rows that were skipped for one reason
_SUMMARY = re.compile(
    r"((sub-? ?|grand )?totals?|sum|summe|gesamt|average|avg|mean|median|min|max|σ|∑|итого|合计|总计):?", re.IGNORECASE
)


@dataclass
class Cases:
    table: Table
    columns: dict[int, Heading]
    heading_row: Row
    start: int  # the number of the last row before the cases
    is_own_output: bool
    decimal_marks: dict[int, str] = field(default_factory=dict)
    count: int = 0
    notes: list[str] = field(default_factory=list)

    def _reason_to_skip(self, row: Row) -> str:
        if row.number <= self.start:
            return "" if row.number >= self.heading_row.number else "a comment" if rows.is_comment(row) else "a title"
        if rows.is_comment(row):
            return "a comment"
        if _SUMMARY.fullmatch(first := row.first.strip()) and self._has_no_label(row, first):
            return "a total"
        if any(cell[:1].isdigit() for cell in row.cells):
            return ""
        if list(map(str.strip, row.cells)) == list(map(str.strip, self.heading_row.cells)):
            return "the headings again"
        if sum(bool(case_headings.input_in(cell)) for cell in row.cells[:200]) > (len(self.inputs) > 1):
            raise InputError(f"Row {row.number} ({row.text}) has other headings; give each table a file of its own.")
        if len(self.columns) > 1 and not any(row.at(k).strip() for k in self.inputs) and self.inputs:
            return "a remark, with no input" if " " in first or not any(map(str.isalnum, first)) else ""
        return ""

    def _has_no_label(self, row: Row, first: str) -> bool:
        """`min` and `max` may well be the names of cases."""
        return first.lower() not in ("min", "max", "mean") or any(row.at(k).strip() == first for k in self.inputs)

    @property
    def inputs(self) -> list[int]:
        return [k for k, column in self.columns.items() if column.name]

    def chunks(self, skipped: dict[str, list[str]] | None = None) -> Iterator[list[Row]]:
        """The rows that are cases. The others are named in `skipped`, by reason."""

        def used(row: Row) -> bool:
            if (reason := self._reason_to_skip(row)) and skipped is not None:
                named = skipped.setdefault(reason, [])
                named.append(f"row {row.number} ({row.text})" if len(named) < _NAMED else "")
            return not reason and row.number > self.start

        cases = filter(used, self.table.rows())
        return iter(lambda: list(itertools.islice(cases, CHUNK)), [])

    def numbers(self, k: int, texts: Sequence[str], status: list[str]) -> Array:
        """A column in SI, NaN where it is empty. A row with a wrong value gets its reason in `status`."""
        import pandas as pd

        name, mark = self.columns[k].name, self.decimal_marks[k]
        kind, limits = INPUTS[name].kind, LIMITS[name]
        usual = self.columns[k].unit or kind.si
        plain = pd.to_numeric(pd.Series(texts, dtype=object), errors="coerce").to_numpy(float)
        values = usual.scale * plain + usual.zero if mark == POINT else np.full(len(texts), math.nan)
        for row in np.flatnonzero(~((values >= limits.low) & (values <= limits.high))).tolist():
            if not texts[row]:
                continue
            place, values[row] = f"{name} is {shown(texts[row])}", math.nan
            try:
                number, label = marks.value_of(rows.cleaned(texts[row]), mark) or (math.nan, "")
                value = (kind.unit(label, place) if label else usual).si(number)
                if not limits.low <= value <= limits.high:
                    raise InputError(f"{place}; it must be a number {limits}.")
                values[row] = value
            except InputError as error:
                status[row] = str(error) if status[row] == OK else status[row]
        return values


def _can_hold(column: Heading, value: float) -> bool:
    limits = LIMITS[column.name]
    return limits.low <= (column.unit or INPUTS[column.name].kind.si).si(value) <= limits.high


def _layout(table: Table) -> Cases:
    if table.lines and any(case_headings.count_known(row.cells) for row in itertools.islice(table.lines(), _TOP)):
        table = table._replace(rows=table.lines)  # it has one column
    top = list(itertools.islice(table.rows(), _TOP + 1))
    if all(map(rows.is_comment, top)) and not any(case_headings.count_known(row.cells) for row in top):
        raise InputError("The file of cases is empty.")
    row = max(top[:_TOP], key=lambda row: (case_headings.count_known(row.cells), not rows.is_comment(row)))
    if not case_headings.count_known(row.cells):
        raise InputError(
            f"The column {shown(row.first)} is not an input; the nearest are {nearest(row.first, INPUTS)}."
        )
    cells, under = list(row.cells), next((other for other in top if other.number > row.number), None)
    while not cells[-1].strip():
        cells.pop()
    units = under if under and case_headings.are_units(under.cells, cells) else None
    earlier = case_headings.earlier_results(cells)
    columns = case_headings.read(cells, units.cells if units else (), earlier)
    return Cases(table, columns, Row(row.number, cells), (units or row).number, bool(earlier))


def _on_columns(cases: Cases) -> list[str]:
    others = [
        c.text for c in cases.columns.values() if not c.name and c.text.lower() not in (*case_headings.LABELS, "")
    ]
    if others and not cases.inputs:
        raise InputError(
            f"The column {shown(others[0])} is not an input; the nearest are {nearest(others[0], INPUTS)}."
        )
    renamed = [
        f"{shown(c.text)} as {(c.unit or INPUTS[c.name].kind.si).after(c.name)}"
        for c in cases.columns.values()
        if c.name and not c.text.lower().replace(" ", "_").startswith(c.name)
    ]
    return [
        *[f"Read {listed(renamed, 20)}."] * bool(renamed),
        *[f"Passed through, as they are no inputs: the columns {listed(map(shown, others), 20)}."] * bool(others),
        *["The results of an earlier run are replaced."] * cases.is_own_output,
    ]


def read(sheets: dict[str, Table]) -> Cases:
    """Goes through the whole table, so that whatever would refuse it does so before anything is solved."""
    filled = {title: table for title, table in sheets.items() if next(table.rows(), None)}
    if len(filled) > 1:
        known = {
            title: table
            for title, table in filled.items()
            if any(case_headings.count_known(row.cells) for row in itertools.islice(table.rows(), _TOP))
        }
        if len(known) != 1:
            raise InputError(f"The workbook has the sheets {listed(map(shown, filled))}; keep the one with the cases.")
        filled = known
    if not filled:
        raise InputError("The file of cases is empty.")
    title, table = filled.popitem()
    cases, skipped = _layout(table), dict[str, list[str]]()
    cases.notes += [f"Only the sheet {shown(title)} was read."] * (len(sheets) > 1) + [
        *table.notes,
        *_on_columns(cases),
    ]
    seen = {k: marks.Column(partial(_can_hold, c)) for k, c in cases.columns.items() if c.name in LIMITS}
    seen |= {k: marks.Column(lambda value: value >= 1.0) for k, c in cases.columns.items() if c.name == "freeze_at"}
    for chunk in cases.chunks(skipped):
        cases.count += len(chunk)
        numbers = [row.number for row in chunk]
        for k, column in seen.items():
            column.see(numbers, [rows.cleaned(cell) if not (cell := row.at(k)).isascii() else cell for row in chunk])
    cases.decimal_marks = {k: column.mark(seen.values(), table.delimiter) for k, column in seen.items()}
    cases.notes += [f"Skipped as {reason}: {listed(named, _NAMED)}." for reason, named in skipped.items()]
    return cases
