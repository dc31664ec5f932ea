"""The cells of an xlsx workbook, as its user sees them.

openpyxl gives a cell's value or its formula but not both, leaves out merged cells when it streams, and needs seconds
for a table at our limit. So the few parts that matter are read here.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from thermo.base.errors import InputError, shown
from thermo.reading.rows import Exact, Row

MAX_SHEETS = 20
MAX_UNPACKED_BYTES = 5_000_000

_PERCENT, _DATE = "%", "date"
_BUILT_IN = {9: _PERCENT, 10: _PERCENT} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), _DATE
)
_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^]]*\]|[_*].|General', re.IGNORECASE)
_PLACE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")


def is_workbook(data: bytes | str) -> bool:
    if isinstance(data, bytes) and data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password; save it as .xlsx or CSV.")
    return isinstance(data, bytes) and data.startswith(b"PK\x03\x04")


def _column(letters: str, known: dict[str, int]) -> int:
    if letters not in known:
        known[letters] = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
    return known[letters]


class _Book:
    def __init__(self, data: bytes, max_rows: int, max_columns: int) -> None:
        self.archive, self.max_rows, self.max_columns = zipfile.ZipFile(io.BytesIO(data)), max_rows, max_columns
        if "mimetype" in self.archive.namelist():
            raise InputError("This is an OpenDocument file; save it as .xlsx or CSV.")
        if (unpacked := sum(entry.file_size for entry in self.archive.infolist())) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to {unpacked / 1e6:.3g} MB; the limit is {MAX_UNPACKED_BYTES / 1e6:g} MB."
            )
        relations = self.part("xl/_rels/workbook.xml.rels")
        self.paths = {item.attrib["Id"]: posixpath.join("/xl", item.attrib["Target"])[1:] for item in relations}
        kinds = {item.attrib["Type"].rpartition("/")[2]: self.paths[item.attrib["Id"]] for item in relations}
        self.root = self.part("xl/workbook.xml")
        self.space = self.root.tag.removesuffix("workbook")
        self.texts = [self.text(item) for item in self.part(kinds["sharedStrings"])] if "sharedStrings" in kinds else []
        self.looks = list(self._looks(self.part(kinds["styles"]))) if "styles" in kinds else []
        self.columns: dict[str, int] = {}

    def part(self, path: str) -> Element:
        content = self.archive.read(path)
        if b"<!DOCTYPE" in content[:1000]:
            raise ValueError("no workbook has one, and its entities could take any amount of memory")
        return ElementTree.fromstring(content)

    def text(self, item: Element) -> str:
        """Of a string, whose runs may each have their own style. Its phonetic guide is no part of it."""
        plain = item.findtext(f"{self.space}t")
        return (
            plain
            if plain is not None
            else "".join(run.findtext(f"{self.space}t", "") for run in item.iter(f"{self.space}r"))
        )

    def _looks(self, styles: Element) -> Iterator[str]:
        looks = dict(_BUILT_IN)
        for item in styles.iterfind(f"{self.space}numFmts/*"):
            code = _LITERAL.sub("", item.attrib["formatCode"])
            looks[int(item.attrib["numFmtId"])] = (
                _PERCENT if "%" in code else _DATE * bool(re.search("[dmyhs]", code, re.I))
            )
        for item in styles.iterfind(f"{self.space}cellXfs/*"):
            yield looks.get(int(item.get("numFmtId", "0")), "")

    def cell(self, cell: Element, title: str) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(f"{self.space}v")
        if kind == "inlineStr":
            return self.text(cell[-1]) if len(cell) else ""
        if not value:
            if kind != "str" and cell.find(f"{self.space}f") is not None:
                raise InputError(
                    f"Cell {cell.get('r')} of the sheet {shown(title)} has a formula with no stored value; open the "
                    "workbook in a spreadsheet and save it again."
                )
            return ""
        if kind != "n":
            return self.texts[int(value)] if kind == "s" else str(value == "1").upper() if kind == "b" else value
        look = self.looks[int(style)] if (style := cell.get("s")) else ""
        if look == _DATE:
            return "(a date)"
        return Exact(f"{100.0 * float(value):.15g}%" if look else value if len(value) < 16 else f"{float(value):.15g}")

    def sheet(self, path: str, title: str) -> list[Row]:
        root, rows, number = self.part(path), dict[int, list[str]](), 0
        for line in root.iterfind(f"{self.space}sheetData/*"):
            number, cells, column = int(line.get("r", number + 1)), list[str](), -1
            for cell in line:
                column = _column(place.rstrip("0123456789"), self.columns) if (place := cell.get("r")) else column + 1
                if text := self.cell(cell, title):
                    if column >= self.max_columns:
                        raise InputError(f"Row {number} has more than the limit of {self.max_columns} columns.")
                    cells += [""] * (column - len(cells))
                    cells.append(text)
            if cells:
                rows[number] = cells
            if len(rows) > self.max_rows:
                raise InputError(f"The file has more than the limit of {self.max_rows:,} rows.")
        self._unmerge(root, rows)
        return [Row(number, cells) for number, cells in rows.items()]

    def _unmerge(self, root: Element, rows: dict[int, list[str]]) -> None:
        """A label that is merged down belongs to each of its rows. A number is there only once."""
        budget = self.max_rows * self.max_columns
        for merged in root.iterfind(f"{self.space}mergeCells/*"):
            (letters, top), *rest = _PLACE.findall(merged.attrib["ref"])
            column, first = _column(letters, self.columns), rows.get(int(top), [])
            if not rest or column >= len(first) or isinstance(first[column], Exact):
                continue
            below = range(int(top) + 1, min(int(rest[0][1]), int(top) + 10 * self.max_rows) + 1)
            if (budget := budget - len(below)) < 0:
                raise ValueError("merged ranges cannot overlap")
            for cells in filter(None, map(rows.get, below)):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or first[column]

    def sheets(self) -> dict[str, list[Row]]:
        visible = [
            item for item in self.root.iterfind(f"{self.space}sheets/*") if item.get("state", "visible") == "visible"
        ]
        if len(visible) > MAX_SHEETS:
            raise InputError(f"The workbook has {len(visible)} sheets; the limit is {MAX_SHEETS}.")
        paths = {
            next(self.paths[value] for key, value in item.items() if key.endswith("}id")): item.attrib["name"]
            for item in visible
        }
        return {title: self.sheet(path, title) for path, title in paths.items()}


def sheets(data: bytes, max_rows: int, max_columns: int) -> dict[str, list[Row]]:
    """The rows of each visible sheet, by its title."""
    try:
        return _Book(data, max_rows, max_columns).sheets()
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile or the XML parser
        raise InputError("The file is a zip archive, but not an xlsx workbook that can be read.") from None
