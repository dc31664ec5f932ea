"""A command's result, as a table for people, or as JSON or CSV for programs."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from thermo.base.export import csv_rows, heading, to_csv, unit_of


@dataclass
class Report:
    title: str
    values: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, dict[str, Any]] = field(default_factory=dict)  # each a mapping of column name to values
    notes: Sequence[str] = ()
    failure: str = ""  # why part of the result is missing
    turned: bool = False  # print tables with a column for each row
    csv_table: str = ""  # the table that CSV output holds; if none, one row of `values`


def picked(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def _plain(value: Any) -> Any:
    """`value` in JSON's types, which have no NaN or infinity."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _text(value: object) -> str:
    if isinstance(value, float):
        return "-" if math.isnan(value) else f"{value:.6g}"
    return "".join(character if character.isprintable() else " " for character in str(value))


def _aligned(rows: Iterable[Iterable[object]]) -> str:
    cells = [[_text(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = (
        "  ".join(
            text.rjust(width) if i else text.ljust(width)
            for i, (text, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in cells
    )
    return "\n".join(lines)


def render(report: Report, form: str) -> str:
    tables = {
        name: {key: np.ravel(values).tolist() for key, values in table.items()} for name, table in report.tables.items()
    }
    if form == "json":
        keys = [*report.values, *(key for table in tables.values() for key in table)]
        units = {key: unit_of(key) for key in keys if unit_of(key)}
        document = {"title": report.title, **report.values, **tables, "units": units, "notes": report.notes}
        return json.dumps(_plain(document), indent=2) + "\n"
    if form == "csv":
        if report.csv_table:
            return to_csv(tables[report.csv_table], with_units=True)
        return csv_rows([map(heading, report.values), report.values.values()])
    blocks = [_text(report.title), _aligned((heading(key), value) for key, value in report.values.items())]
    for table in tables.values():
        lines = [[heading(key), *values] for key, values in table.items()]
        blocks.append(
            _aligned(lines if report.turned and table is next(iter(tables.values())) else zip(*lines, strict=True))
        )
    blocks.append("\n".join(f"Note: {_text(note)}" for note in report.notes))
    return "\n\n".join(filter(None, blocks)) + "\n"
