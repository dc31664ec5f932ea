"""The one way in for a table: from a file's bytes to its rows, at once or as a stream."""

import io
import itertools
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import IO, NamedTuple

from thermo.base.errors import InputError
from thermo.reading import files, rows, text, workbooks
from thermo.reading.rows import Row

MAX_ROWS, MAX_COLUMNS = 2000, 100  # of a table that is read at once
MAX_LINE = 10_000  # characters, in a stream


class Table(NamedTuple):
    rows: Callable[[], Iterator[Row]]  # from the top, each time that it is called
    delimiter: str = ""  # none for a workbook
    notes: Iterable[str] = ()
    lines: Callable[[], Iterator[Row]] | None = None  # where only spaces part the cells: the rows left in one piece


def _of_lines(lines: Callable[[], Iterable[str]], notes: list[str]) -> Table:
    mark = rows.delimiter_of(list(itertools.islice(lines(), rows.SAMPLED_LINES)))
    return Table(
        lambda: rows.parted(lines(), mark),
        mark,
        notes,
        (lambda: rows.parted(lines(), "\t")) if mark == rows.SPACES else None,
    )


def read(data: bytes | str, encoding: str | None = None) -> dict[str, Table]:
    """Each sheet of a workbook by its title, or the one table of a text."""
    files.check_size(data)
    if isinstance(data, bytes) and workbooks.is_workbook(data):
        return {title: Table(found.__iter__) for title, found in workbooks.sheets(data, MAX_ROWS, MAX_COLUMNS).items()}
    content, notes = text.decoded(data, encoding)
    return {"": _of_lines(partial(io.StringIO, content, newline=None), notes)}


def whole(table: Table) -> list[Row]:
    """All rows, cleaned, if they are within the limits."""
    found, seen = [], dict[str, str]()
    for row in table.rows():
        cells = [
            cell if type(cell) is rows.Exact else seen.get(cell) or seen.setdefault(cell, rows.cleaned(cell))
            for cell in row.cells
        ]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"Row {row.number} has more than the limit of {MAX_COLUMNS} columns.")
        found += [Row(row.number, cells)] if cells else []
        if len(found) > MAX_ROWS:
            raise InputError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
    return found


def stream(file: IO[bytes], encoding: str | None = None) -> dict[str, Table]:
    """The same as `read`, but text of any length is never in memory at once. `file` must be able to seek."""
    if workbooks.is_workbook(file.read(8)):
        file.seek(0)
        return read(file.read(files.MAX_FILE_BYTES + 1))
    file.seek(0)
    found = (
        text.named(encoding)
        if encoding
        else text.encoding_of(iter(lambda: file.read(text.SAMPLE) + file.readline(MAX_LINE), b""))
    )

    def lines() -> Iterator[str]:
        file.seek(0)
        reader = io.TextIOWrapper(file, found.name, newline=None)
        try:
            for number, line in enumerate(iter(partial(reader.readline, MAX_LINE), ""), start=1):
                if len(line) >= MAX_LINE:
                    raise InputError(f"Line {number} is longer than the limit of {MAX_LINE:,} characters.")
                if "\x00" in line:
                    raise InputError("The file is not text: it holds zero bytes.")
                yield line.lstrip("\ufeff").rstrip("\x1a")
        except UnicodeError:
            raise text.unreadable(found) from None
        finally:
            if not file.closed:
                reader.detach()

    return {"": _of_lines(lines, found.notes)}
