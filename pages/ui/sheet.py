"""What a view produces: numbers, notes, plots and tables, not yet drawn. The page, the CSV and a pin all read it."""

import html
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pages.ui import units
from pages.ui.fields import Field
from pages.ui.plot import Axis, Plot
from pages.ui.units import Quantity
from thermo.export import to_csv


class Metric(NamedTuple):
    label: str
    value: float | str
    quantity: Quantity = units.PLAIN
    digits: int = 4
    help: str | None = None

    def text(self, system: str) -> str:
        return self.value if isinstance(self.value, str) else self.quantity.text(self.value, system, self.digits)


class Column(NamedTuple):
    """A column of a table; in a table that is turned, a row."""

    name: str
    values: Any
    quantity: Quantity | None = None  # None for text

    def heading(self, system: str) -> str:
        return self.quantity.unit(system).after(self.name) if self.quantity else self.name

    def cells(self, system: str) -> list[Any]:
        if self.quantity is None:
            return [str(value) for value in self.values]
        return self.quantity.unit(system).shown(np.ravel(np.asarray(self.values, dtype=float))).tolist()


def columns_of(headings: Sequence[tuple[str, Quantity | None]], rows: Sequence[Sequence[Any]]) -> list[Column]:
    return [Column(name, [row[i] for row in rows], quantity) for i, (name, quantity) in enumerate(headings)]


class Table(NamedTuple):
    title: str
    columns: Sequence[Column]
    turned: bool = False

    def html(self, system: str) -> str:
        def cell(value: Any, tag: str) -> str:
            if isinstance(value, float):
                return f"<td class='number'>{units.number(value)}</td>"
            return f"<{tag}>{html.escape(value)}</{tag}>"

        lines = [[column.heading(system), *column.cells(system)] for column in self.columns]
        head, *body = lines if self.turned else zip(*lines, strict=True)
        rows = ["".join(cell(value, "td" if i else "th") for i, value in enumerate(row)) for row in body]
        return (
            f"<div class='table' tabindex='0'><table><caption>{html.escape(self.title)}</caption>"
            f"<thead><tr>{''.join(cell(value, 'th') for value in head)}</tr></thead>"
            f"<tbody><tr>{'</tr><tr>'.join(rows)}</tr></tbody></table></div>"
        )

    def csv(self, system: str) -> str:
        return to_csv({column.heading(system): column.cells(system) for column in self.columns})


def tables_html(tables: Iterable[Table], system: str) -> str:
    return f"<div class='tables'>{''.join(table.html(system) for table in tables)}</div>"


@dataclass
class Sheet:
    system: str
    progress: Callable[[int, int], object] | None = None
    subject: str = ""  # what the numbers are for, in a line
    metrics: list[Metric] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    offered: list[Table] = field(default_factory=list)  # for download alone
    actions: dict[str, Mapping[Field, Any]] = field(default_factory=dict)  # a button's label, and what it changes
    downloads: dict[str, tuple[str, Callable[[], str]]] = field(
        default_factory=dict
    )  # a label; a file name and its text
    small_plots: bool = False  # three across
    shared_legend: bool = False  # the first plot's serves them all

    def metric(
        self, label: str, value: float | str, quantity: Quantity = units.PLAIN, digits: int = 4, help: str | None = None
    ) -> None:
        self.metrics.append(Metric(label, value, quantity, digits, help))

    def note(self, *notes: str) -> None:
        self.notes = [note for note in dict.fromkeys((*self.notes, *notes)) if note not in self.errors + self.warnings]

    def plot(self, title: str, x: Axis, y: Axis, wide: bool = False, height: int = 340) -> Plot:
        self.plots.append(Plot(title, x, y, self.system, wide, height))
        return self.plots[-1]

    def table(self, title: str, columns: Iterable[Column], turned: bool = False) -> None:
        self.tables.append(Table(title, list(columns), turned))

    def offer(self, *columns: Column, title: str = "Plotted values") -> None:
        """Give numbers for download without showing them as a table."""
        self.offered.append(Table(title, columns))

    def text(self, value: float, quantity: Quantity, digits: int = 4) -> str:
        return quantity.text(value, self.system, digits)
