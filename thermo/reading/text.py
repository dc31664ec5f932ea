"""From bytes to text. An encoding that the file does not settle is a guess, and whoever reads the file is told so."""

import codecs
import json
import re
from collections.abc import Iterable
from typing import NamedTuple

from thermo.base.errors import InputError, shown

SAMPLE = 1 << 16  # bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {
    "cp1252": "Windows-1252 (Western)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp932": "Shift JIS (Japanese)",
    "cp949": "CP949 (Korean)",
    "gb18030": "GBK (Chinese)",
}
_HIGH = re.compile(rb"[\x80-\xff]+")


class Encoding(NamedTuple):
    name: str
    guessed: bool = False

    @property
    def notes(self) -> list[str]:
        if not self.guessed:
            return []
        return [
            f"The file is not UTF-8, and its encoding is taken to be {_NAMES[self.name]}. If its words look wrong, "
            "save it as UTF-8, or name the encoding (--encoding)."
        ]


def _pairs(data: bytes, encoding: str) -> list[bytes]:
    """The characters beyond ASCII, each as its bytes; none if `data` is not in this encoding."""
    try:
        return [character.encode(encoding) for character in data.decode(encoding) if not character.isascii()]
    except UnicodeError:
        return []


def _mostly(found: Iterable[bool]) -> bool:
    return sum(votes := list(found)) > 0.7 * len(votes)


def _code_page(data: bytes) -> str:
    """An accent or a sign such as ° is one high byte among plain ones; the words of other scripts are runs of them."""
    japanese, chinese = _pairs(data, "cp932"), _pairs(data, "gb18030")
    if len(japanese) > 1 and all(len(pair) == 2 and pair[0] < 0x9A for pair in japanese):
        return "cp932"  # kana and the common kanji, whose first bytes are rare signs elsewhere
    high = b"".join(runs := _HIGH.findall(data))
    words = sum(len(run) for run in runs if len(run) > 2) > 0.5 * len(high)
    if (words and _mostly(byte >= 0xE0 for byte in high)) or (words and not chinese and min(high) >= 0xA8):
        return "cp1251"
    if not _mostly(len(pair) == 2 and min(pair) > 0xA0 for pair in chinese):
        return "cp1252"
    hangul = len(chinese) > 3 and all(0xB0 <= pair[0] <= 0xC8 for pair in chinese) and _pairs(data, "cp949")
    return "cp949" if hangul else "gb18030"


def named(encoding: str) -> Encoding:
    try:
        name = codecs.lookup(encoding).name
        "".encode(name)
    except (LookupError, TypeError, ValueError):
        raise InputError(f"encoding is {shown(encoding)}; it must be one such as utf-8, cp1251 or cp932.") from None
    return Encoding("utf-8-sig" if name == "utf-8" else name)


def encoding_of(pieces: Iterable[bytes]) -> Encoding:
    """Of a whole file, which comes in `pieces`."""
    decoder, unicode, odd = codecs.getincrementaldecoder("utf-8")(), True, b""
    for position, piece in enumerate(pieces):
        if position == 0:
            if marked := next((name for mark, name in _MARKS if piece.startswith(mark)), None):
                return Encoding(marked)
            if piece[:200].count(0) > len(piece[:200]) / 8:  # half of each ASCII character
                return Encoding(json.detect_encoding(piece) if 0 in piece[:2] else "utf-16-le")
        if not piece.isascii() and len(odd) < SAMPLE:
            odd += b"\n".join(line for line in piece.splitlines() if not line.isascii()) + b"\n"
        try:
            decoder.decode(piece)
        except UnicodeDecodeError:
            unicode = False
        if not unicode and len(odd) >= SAMPLE:
            break
    if unicode and not decoder.getstate()[0]:
        return Encoding("utf-8")
    return Encoding(_code_page(odd[: odd.rfind(b"\n", 0, SAMPLE) + 1] or odd), guessed=True)


def unreadable(encoding: Encoding) -> InputError:
    return InputError(
        f"The file cannot be read as {_NAMES.get(encoding.name, encoding.name.upper())}: it is damaged, or no "
        "text, or in another encoding."
    )


def decoded(data: bytes | str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text in `data`, and a note if its encoding is a guess."""
    notes = []
    if isinstance(data, bytes):
        found = named(encoding) if encoding else encoding_of([data])
        try:
            data, notes = data.decode(found.name, "replace" if found.guessed else "strict"), found.notes
        except UnicodeError:
            raise unreadable(found) from None
    if "\x00" in data:
        raise InputError("The file is not text: it holds zero bytes.")
    return data.lstrip("\ufeff").rstrip("\x1a"), notes
