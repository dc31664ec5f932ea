"""The command that reads a CSV file of engines and streams their results."""

import argparse
import csv
import io
import itertools
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from thermo.base.checks import OK, Array
from thermo.base.errors import InputError, SolveError, nearest, shown
from thermo.base.export import csv_rows, heading, unit_of
from thermo.cli import engines
from thermo.reading import files
from thermo.reading.units import PRESSURE_UNITS

if TYPE_CHECKING:
    from thermo.rocket import Engine

_CHUNK = 20_000  # rows in memory at a time
_MAX_LINE = 10_000  # characters
_LABELS = ("id", "name", "case")
_TEXTS = {"fuel": engines.propellant, "oxidizer": engines.propellant, "freeze_at": engines.freeze_point}
_INLETS = ("fuel_temperature", "oxidizer_temperature", "fuel_enthalpy", "oxidizer_enthalpy")
_RESULTS = (
    "chamber_temperature",
    "c_star",
    "isp_vacuum",
    "isp_optimum",
    "exit_temperature",
    "exit_mach",
    "molar_mass",
    "gamma_s",
)
_OPTIONAL_RESULTS = ("area_ratio", "exit_pressure", "isp_vacuum_delivered", "mass_flow", "throat_diameter")


def add_commands(commands: Any) -> None:
    summary = "solve a CSV file of engines, a row each, and stream the results as CSV"
    parser = commands.add_parser(
        "sweep",
        help=summary,
        description=(
            f"S{summary[1:]}. The headings are keywords of rocket.solve; what a row leaves out comes "
            "from the base engine."
        ),
    )
    parser.add_argument("cases", help="a CSV file, or - for standard input")
    engines.add_engine(parser)
    parser.add_argument("-o", "--output", help="a file for the results (default: standard output)")
    parser.add_argument("--threads", type=int, help="default: every core")
    parser.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="a bar on standard error (default: if that is a terminal)",
    )
    parser.set_defaults(run=_sweep)


def _lines(source: BinaryIO, advance: Any) -> Iterator[str]:
    buffered = io.BufferedReader(source, 1 << 16)  # type: ignore[type-var]
    encoding = files.encoding_of(buffered.peek(1 << 16), whole=False)
    text = io.TextIOWrapper(buffered, encoding, errors="replace", newline="")
    width = 2 if "16" in encoding else 1
    while line := text.readline(_MAX_LINE):
        if len(line) >= _MAX_LINE:
            raise InputError(f"A line of the cases is longer than the limit of {_MAX_LINE:,} characters.")
        advance(width * len(line))
        yield line


def _columns(headings: list[str]) -> list[tuple[str, float]]:
    """Each column's keyword, and its unit in SI."""
    from thermo.rocket.inputs import LIMITS

    known = (*_LABELS, *_TEXTS, *(name for name in LIMITS if name != "published_isp"))
    columns: list[tuple[str, float]] = []
    for text in headings:
        match = re.fullmatch(r"\s*(.*?)\s*(?:[\[(](.*)[\])])?\s*", text, re.DOTALL)
        name, unit = (re.sub(r"[\s-]+", "_", match[1].lower()), (match[2] or "").strip()) if match else (text, "")
        if name not in known or name in dict(columns):
            fault = "appears twice" if name in known else f"is not an input; the nearest are {nearest(name, known)}"
            raise InputError(f"The column {shown(text)} {fault}.")
        units = PRESSURE_UNITS if unit_of(name) == "Pa" else {unit_of(name) or ("N" if name == "thrust" else "-"): 1.0}
        scale = {"": 1.0, **{key.lower(): value for key, value in units.items()}}.get(unit.lower())
        if scale is None:
            raise InputError(f"The column {shown(text)} must be in {' or '.join(units)}.")
        columns.append((name, scale))
    return columns


def _numbers(name: str, texts: list[str], scale: float, commas: bool, status: list[str]) -> Array:
    """A column as numbers, NaN where empty. A row with a wrong value gets its reason in `status`."""
    import pandas as pd

    from thermo.rocket.inputs import LIMITS

    cells = pd.Series(texts, dtype=object)
    values = scale * pd.to_numeric(cells.str.replace(",", ".") if commas else cells, errors="coerce").to_numpy(float)
    limits = LIMITS[name]
    for k in np.flatnonzero(~((values >= limits.low) & (values <= limits.high))).tolist():
        status[k] = f"{name} is {shown(texts[k])}; it must be a number {limits}." if texts[k] else status[k]
    return values


def _solved(
    rows: list[list[str]],
    columns: list[tuple[str, float]],
    base: "Engine",
    commas: bool,
    threads: int | None,
    outputs: list[str],
) -> Iterator[tuple[Any, ...]]:
    status = [OK if not any(row[len(columns) :]) else "The row has more cells than there are headings." for row in rows]
    cells = {name: [row[k].strip() if k < len(row) else "" for row in rows] for k, (name, _) in enumerate(columns)}
    chosen = [name for name in cells if name in _TEXTS or name in _INLETS]
    numbers = {
        name: _numbers(name, cells[name], scale, commas, status)
        for name, scale in columns
        if name not in (*_LABELS, *chosen)
    }
    groups: dict[tuple[Any, ...], list[int]] = {}
    for k, key in enumerate(
        zip(status, *(cells[name] for name in chosen), *(map(bool, cells[name]) for name in numbers), strict=True)
    ):
        if key[0] == OK:
            groups.setdefault(key[1:], []).append(k)
    results = np.full((len(outputs), len(rows)), np.nan)
    for key, members in groups.items():
        try:
            given = {
                name: _TEXTS.get(name, engines.freeze_point)(text.replace(",", ".") if name in _INLETS else text)
                for name, text in zip(chosen, key, strict=False)
                if text
            }
            given |= {
                name: values[members]
                for (name, values), filled in zip(numbers.items(), key[len(chosen) :], strict=True)
                if filled
            }
            table = base.sweep(threads=threads, **given)
            outcomes = np.broadcast_to(table["status"].to_numpy(), len(members))
            results[:, members] = table.reindex(columns=outputs).to_numpy().T
            for name in (name for name in cells if name in table and name not in given):  # show what filled a blank
                if name in numbers:
                    numbers[name][members] = table[name]
                else:
                    for k in members:
                        cells[name][k] = str(table[name].iloc[0])
        except InputError as error:
            outcomes = np.full(len(members), str(error))
        for k, outcome in zip(members, outcomes.tolist(), strict=True):
            status[k] = outcome
    echoed = [
        [
            text if np.isnan(value) else value / scale
            for text, value in zip(cells[name], numbers[name].tolist(), strict=True)
        ]
        if name in numbers
        else cells[name]
        for name, scale in columns
    ]
    return zip(*echoed, *results.tolist(), status, strict=True)


def _stream(lines: Iterator[str], out: Any, options: argparse.Namespace) -> tuple[int, int]:
    """Returns the number of rows, and of those with no whole result."""
    base, first = (
        engines.engine_of(options),
        next((line for line in lines if line.strip(" \t,;\r\n") and not line.startswith(("#", "sep="))), ""),
    )
    if not first:
        raise InputError("The file of cases is empty.")
    mark = max(",;\t", key=first.count)
    headings = next(csv.reader([first.rstrip(f"{mark}\r\n")], delimiter=mark))
    columns = _columns(headings)
    outputs = [*_RESULTS, *(name for name in _OPTIONAL_RESULTS if name not in dict(columns))]
    out.write(csv_rows([[*headings, *map(heading, outputs), "status"]]))
    reader, total, failed = (row for row in csv.reader(lines, delimiter=mark) if any(map(str.strip, row))), 0, 0
    while rows := list(itertools.islice(reader, _CHUNK)):
        solved = list(_solved(rows, columns, base, mark != ",", options.threads, outputs))
        out.write(csv_rows(solved))
        out.flush()
        total, failed = total + len(solved), failed + sum(row[-1] != OK for row in solved)
    return total, failed


def _sweep(options: argparse.Namespace) -> None:
    from tqdm import tqdm

    try:
        with ExitStack() as stack:
            source = sys.stdin.buffer if options.cases == "-" else stack.enter_context(open(options.cases, "rb"))
            if (
                options.output
                and os.path.exists(options.output)
                and os.path.samestat(os.stat(options.output), os.fstat(source.fileno()))
            ):
                raise InputError("The output is the file of cases itself; name another.")
            out = (
                stack.enter_context(open(options.output, "w", encoding="utf-8", newline=""))
                if options.output
                else sys.stdout
            )
            size = None if options.cases == "-" else os.path.getsize(options.cases)
            bar = stack.enter_context(
                tqdm(
                    total=size,
                    unit="B",
                    unit_scale=True,
                    disable=None if options.progress is None else not options.progress,
                )
            )
            total, failed = _stream(_lines(source, bar.update), out, options)
    except BrokenPipeError:
        raise
    except (OSError, csv.Error) as error:
        raise InputError(
            f"Cannot use {shown(getattr(error, 'filename', None) or options.cases, 200)}: "
            f"{getattr(error, 'strerror', error)}."
        ) from None
    if failed:
        raise SolveError(f"{failed:,} of {total:,} rows have no whole result; their status says why.")
