"""From the bytes of a CSV, TSV or xlsx file to rows of text."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable
from typing import NamedTuple

from thermo.base.errors import InputError
from thermo.reading import files

MAX_ROWS, MAX_COLUMNS, MAX_SHEETS = 2000, 100, 20
MAX_UNPACKED_BYTES = 5_000_000
_MAX_CELL = 500  # characters
_DELIMITERS = ("\t", ";", "|", ",")  # a comma last, since it may be a decimal mark or part of a name
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
_ENDS_IN_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?\s*%?")


class Row(NamedTuple):
    number: int  # as the user's editor shows it
    cells: tuple[str, ...]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def _clean(value: object) -> str:
    text = "" if value is None else unicodedata.normalize("NFKC", str(value)[:_MAX_CELL])
    return " ".join(_INVISIBLE.sub("", text).replace("−", "-").split()).removeprefix("'")


def _rows(lines: Iterable[tuple[int, Iterable[object]]]) -> list[Row]:
    rows = []
    for number, values in lines:
        cells = [_clean(value) for value in values] if any(value not in (None, "") for value in values) else []
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"Row {number} has more than the limit of {MAX_COLUMNS} columns.")
        rows += [Row(number, tuple(cells))] if cells else []
        if len(rows) > MAX_ROWS:
            raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    return rows


def _delimiter(lines: list[str]) -> str | None:
    counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
    # A line such as "n-decane 49,5" has a comma, but it is the space that parts the cells.
    spaced = sum(bool(re.fullmatch(r"\S.*[^\s,] +[-+]?\d+,\d+ ?%?", line.strip())) for line in lines)
    counts[","] -= spaced
    most = max(counts.values())
    enough = most > 0 and most >= 0.3 * len(lines)
    return next(mark for mark in _DELIMITERS if counts[mark] >= 0.5 * most) if enough else None


def _split_at_spaces(line: str) -> list[str]:
    """For pasted text: a name, which may hold spaces, and the numbers after it."""
    words = re.sub(r"\s+%", "%", line.replace("=", " ").replace(":", " ")).split()
    named = len(words)
    while named > 1 and _ENDS_IN_NUMBER.fullmatch(words[named - 1]):
        named -= 1
    return words if named == len(words) else [" ".join(words[:named]), *words[named:]]


def from_text(text: str) -> list[Row]:
    text = text.replace("，", ",").replace("；", ";").replace("\r\n", "\n").replace("\r", "\n")
    lines = text.split("\n")
    filled = [line for line in lines if line.strip(" \t,;|")]
    if len(filled) > MAX_ROWS:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)  # as Excel writes
    mark = declared[1] if declared else _delimiter([line[:2000] for line in filled if not line.startswith("#")])
    if mark is None:
        return _rows(
            (number, _split_at_spaces(line[:2000])) for number, line in enumerate(lines, start=1) if line.strip()
        )
    try:
        reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=mark != " ")
        return _rows((reader.line_num, cells) for cells in reader)[bool(declared) :]
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"The file cannot be read as a table: {error}.") from None


def is_workbook(data: bytes | str) -> bool:
    if isinstance(data, bytes) and data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password; save it as .xlsx or CSV.")
    return isinstance(data, bytes) and data.startswith(b"PK\x03\x04")


def from_workbook(data: bytes) -> dict[str, list[Row]]:
    """The rows of each visible sheet."""
    import openpyxl

    files.check_size(data)
    try:
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to {unpacked / 1e6:.3g} MB; the limit is {MAX_UNPACKED_BYTES / 1e6:g} MB."
            )
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(sheets) > MAX_SHEETS:
                raise InputError(f"The workbook has {len(sheets)} sheets; the limit is {MAX_SHEETS}.")
            for sheet in sheets:
                sheet.reset_dimensions()  # a sheet may claim a million empty rows, or too few
            return {sheet.title: _rows(_numbered(sheet.iter_rows(values_only=True))) for sheet in sheets}
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl
        raise InputError("The file is a zip archive, but not an xlsx workbook that can be read.") from None


def _numbered(rows: Iterable[tuple[object, ...]]) -> Iterable[tuple[int, tuple[object, ...]]]:
    cells = 0
    for number, row in enumerate(rows, start=1):
        cells += len(row) + 1
        if cells > 10 * MAX_ROWS * MAX_COLUMNS:  # empty ones count here, since they take time too
            raise InputError(f"The sheet reaches far past the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns.")
        if row:
            yield number, row
