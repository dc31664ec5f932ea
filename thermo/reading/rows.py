"""From text to rows of cells, whatever parts them. It works a line at a time, so a long file can stream."""

import csv
import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from thermo.base.errors import InputError

SPACES = " "  # as a delimiter: pasted text, in which a name may hold spaces too
SAMPLED_LINES = 200

_DELIMITERS = ("\t", ";", "|", ",")  # a comma last, since it may be a decimal mark or part of a name
_WIDE = str.maketrans("，；", ",;")
_DECLARED = re.compile(r'"?sep=(.)', re.IGNORECASE)  # as Excel writes
_QUOTED = re.compile(r'"[^"]*"')
_SPACED = re.compile(r"\S.*[^\s,] +[-+]?[\d.]+,\d+ ?%?")  # "n-decane 49,5": it is the space that parts the cells
_NUMBER_WORD = re.compile(r"[-+<]?[\d.,']*\d[.,]?(?:[eE][-+]?\d+)?%?")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
_COMMENT = re.compile(r"#(?!\d+$|N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|CALC!|#)|//", re.IGNORECASE)
_TOTAL = re.compile(
    r"^(sub-? ?|grand )?totals?\b|\btotal:?$|^sum\b|^summe|^gesamt|^[σ∑]|^итого|^合计|^总计|^小计|^总和|^总量|合计$"
)
_RULE = re.compile(r"[-=_:+|\s]*")
_MAX_CELL = 500  # characters


class Row(NamedTuple):
    number: int  # as the user's editor shows it
    cells: Sequence[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def first(self) -> str:
        return next(filter(None, self.cells), "")

    @property
    def text(self) -> str:
        """For a message."""
        text = ", ".join(itertools.islice(filter(None, self.cells), 12))
        return text if len(text) <= 70 else text[:69] + "…"


class Exact(str):
    """A workbook's number, whose point is a decimal point whatever the rest of the table does."""


def cleaned(text: str) -> str:
    """A cell as its writer sees it."""
    if type(text) is Exact or (text.isalnum() and text.isascii()):
        return text
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFKC", _superscripts(text[:_MAX_CELL]))).replace("−", "-")
    return " ".join(text[:_MAX_CELL].split()).removeprefix("'")


def _superscripts(text: str) -> str:
    """A raised digit after a digit is a power or a footnote, and must not become one more digit of the number."""
    return re.sub(r"(?<=\d)(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹½¼¾])", "^", text)


def is_comment(row: Row) -> bool:
    return bool(_COMMENT.match(row.first.strip()))


def is_total(text: str) -> bool:
    return bool(_TOTAL.search(text.lower().replace("_", " ")))


def delimiter_of(lines: Sequence[str]) -> str:
    """From the first lines of a table: the mark that parts most of them into the same number of cells."""
    if lines and (declared := _DECLARED.match(lines[0])):
        return declared[1]
    filled = [line.strip("\r\n") for line in lines if line.strip(" \t,;|\r\n") and not _COMMENT.match(line)]
    bare = [_QUOTED.sub("x", line[:4000].translate(_WIDE)) for line in filled]
    headed = any(re.fullmatch(r"\D+,\S\D*", line) for line in bare)
    telling = [line for line in bare if re.search(r"[\d\t;|]", line)]  # a title of mere words says nothing
    bare = telling if len(telling) > 1 else bare
    counts = {mark: Counter(line.count(mark) for line in bare if mark in line.strip(" ")) for mark in _DELIMITERS}
    spread = {mark: sum(found.values()) for mark, found in counts.items()}
    spread[","] -= sum(bool(_SPACED.fullmatch(line.strip())) for line in bare if len(line) < 200 and not headed)
    most = max(spread.values())
    if most <= 0 or most < 0.3 * len(bare):
        return SPACES
    return next(mark for mark in _DELIMITERS if spread[mark] >= 0.6 * most)


def _at_spaces(line: str) -> list[str]:
    """A name, which may hold spaces, and the numbers after it. Wide gaps, if there are any, part the cells alone."""
    if len(cells := re.split(r" {2,}|\t", line.strip())) > 1:
        return cells
    words = re.sub(r"\s+%", "%", line.replace("=", " ").replace(":", " ")).split(" ")
    words = [word for word in map(str.strip, words) if word]
    named = len(words)
    while named > 0 and _NUMBER_WORD.fullmatch(words[named - 1]):
        named -= 1
    return words if named in (0, len(words)) else [" ".join(words[:named]), *words[named:]]


def _unclosed(number: int) -> InputError:
    return InputError(
        f"Row {number} opens a quote that is not closed where its cell ends, so later rows would be lost."
    )


def _check_quotes(lines: list[str], cells: list[str], mark: str, number: int) -> None:
    """A cell may run over several lines, but one stray quote makes whole rows look like such a cell."""
    try:
        list(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        raise _unclosed(number) from None
    later = [line for cell in cells for line in cell.splitlines()[1:]]
    if any(line.count(mark) >= max(len(cells) - 1, 1) and re.search(rf"(^|\{mark}) ?\d", line) for line in later):
        raise _unclosed(number)


def parted(lines: Iterable[str], mark: str) -> Iterator[Row]:
    """The rows that hold anything, with their cells as they are written."""
    if mark == SPACES:
        for number, line in enumerate(lines, start=1):
            if not _RULE.fullmatch(line):
                yield Row(number, _at_spaces(line[:4000]))
        return
    taken: list[str] = []

    def fed() -> Iterator[str]:
        for line in itertools.chain(lines, ["\n"]):
            if not taken and _COMMENT.match(line):
                line = line.replace('"', "'")  # a comment's quotes are no part of the table
            taken.append(line if line.isascii() or mark in line else line.translate(_WIDE))
            yield taken[-1]

    number = 1
    try:
        for cells in csv.reader(fed(), delimiter=mark, skipinitialspace=True):
            if len(taken) > 1:
                _check_quotes(taken, cells, mark, number)
            ruled = mark == "|" and _RULE.fullmatch(taken[0])  # as under a Markdown table's headings
            if any(map(str.strip, cells)) and not ruled and not (number == 1 and _DECLARED.match(taken[0])):
                yield Row(number, cells)
            number += len(taken)
            taken.clear()
    except csv.Error as error:
        raise _unclosed(number) if len(taken) > 1 else InputError(f"Row {number} cannot be read: {error}.") from None
    except (TypeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"The file's first line gives {mark!r} as its delimiter, which cannot be one.") from None
