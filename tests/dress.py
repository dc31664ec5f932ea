"""Tables as people write and save them."""

import csv
import io
from typing import NamedTuple

import openpyxl
from hypothesis import strategies as st


class Dress(NamedTuple):
    delimiter: str  # or "xlsx"
    decimal: str
    thousands: bool
    encoding: str
    newline: str
    title: str
    remarks: bool
    total: bool
    reversed: bool
    gaps: bool


dresses = st.builds(
    Dress,
    st.sampled_from([",", ";", "\t", "|", "xlsx"]),
    st.sampled_from(".,"),
    st.booleans(),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["", "Lab 3, Zürich", "# exported 2024-05-01", "Table 2"]),
    st.booleans(),
    st.booleans(),
    st.booleans(),
    st.booleans(),
).filter(lambda dress: dress[:3] != (",", ",", True))  # between commas, 1.000 is one, as every program writes it
REMARKS = ("checked", "", "sum of two peaks", 'the "old" one; see p. 3', "café")


def _number(value, dress):
    text = f"{value:,.10g}" if dress.thousands else f"{value:.10g}"
    return text.translate(str.maketrans(".,", ",.")) if dress.decimal == "," else text


def dressed(headings, rows, dress):
    """The bytes of a table whose first column is text, and whose others are numbers."""
    total = ["Total", *(round(sum(column), 6) for column in list(zip(*rows, strict=True))[1:])]
    lines = [list(headings), *map(list, rows), *[total] * dress.total]
    lines = [line[::-1] for line in lines] if dress.reversed and not dress.total else lines
    if dress.remarks:
        lines = [[*line, REMARKS[k % len(REMARKS)] if k else "Remarks"] for k, line in enumerate(lines)]
    lines = [[dress.title]] * bool(dress.title) + [[]] * dress.gaps + lines[:2] + [[]] * dress.gaps + lines[2:]
    if dress.delimiter == "xlsx":
        return workbook(lines)
    text = io.StringIO()
    cells = ([cell if isinstance(cell, str) else _number(cell, dress) for cell in line] for line in lines)
    csv.writer(text, delimiter=dress.delimiter, lineterminator=dress.newline).writerows(cells)
    return text.getvalue().encode(dress.encoding)


def workbook(lines, adjust=lambda sheet: None):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for line in lines:
        book.active.append(line)
    adjust(book.active)
    book.save(data)
    return data.getvalue()
