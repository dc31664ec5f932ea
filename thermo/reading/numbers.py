"""Numbers as people write them: with a decimal point or comma, and with or without marks between the thousands."""

import math
import re
import unicodedata
from typing import NamedTuple

from thermo.base.errors import InputError, shown

POINT, COMMA = ".", ","

_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "٫": "."})
_POWER_OF_TEN = re.compile(r" ?[×x*·] ?10(?:\^([-+]?\d{1,3})|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))")
_LEADING = re.compile(r"[-+]? ?[.,]?\d(?:[\d.,]|[ '](?=\d))*(?:[eE][-+]?\d{1,4})?", re.ASCII)
_MAX_LENGTH = 80


def _written_with(decimal: str, other: str) -> re.Pattern[str]:
    whole = rf"\d*|[1-9]\d{{0,2}}(?P<gap>[{other} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    return re.compile(rf"([-+]?) ?({whole})(?:[{decimal}](?P<fraction>\d*))?(?P<power>[eE][-+]?\d+)?", re.ASCII)


_FORMS = {POINT: _written_with(POINT, COMMA), COMMA: _written_with(COMMA, POINT)}
_SHARE = re.compile(r"([^=]+)=\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*%?\s*(?:[,;]|$)")


class Readings(NamedTuple):
    """What a number is if the decimal mark is a point, and if it is a comma; None where it cannot be."""

    point: float | None
    comma: float | None

    @property
    def is_ambiguous(self) -> bool:
        return None not in self and self.point != self.comma

    def both(self) -> str:
        return " or ".join(f"{value:.15g}" for value in sorted(value for value in self if value is not None))


def tidied(text: str) -> str:
    """`text` with plain digits, signs and spaces, and `×10^5` as `e5`."""
    if not text.isascii() or "^" in text:
        text = _POWER_OF_TEN.sub(lambda power: f"e{power[1] or power[2]}", text)
        text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴⁵⁶⁷⁸⁹½¼¾])", "^", text)  # no further digit of the number
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS)
    return text.strip()


def _value(text: str, mark: str) -> float | None:
    if (match := _FORMS[mark].fullmatch(text)) is None or not (match[2] or match["fraction"]):
        return None
    whole = match[2].replace(match["gap"], "") if match["gap"] else match[2]
    value = float(f"{match[1]}{whole}.{match['fraction'] or 0}{match['power'] or ''}")
    return value if math.isfinite(value) else None


def split(text: str) -> tuple[Readings, str] | None:
    """The number that `text` begins with, and what follows it; None if it begins with none."""
    if len(text) > _MAX_LENGTH:
        return None
    text = tidied(text)
    if (match := _LEADING.match(text)) is None:
        return None
    found = Readings(_value(match[0], POINT), _value(match[0], COMMA))
    return None if found == (None, None) else (found, text[match.end() :].strip())


def typed(field: str, text: str, found: Readings) -> float:
    """The value of a number that stands alone. A lone point is a decimal point, as in everything that we show."""
    if found.is_ambiguous and COMMA in tidied(text):
        raise InputError(f"{field} is {shown(text)}, which could be {found.both()}; write the one that you mean.")
    return next(value for value in found if value is not None)


def shares(text: str) -> dict[str, float]:
    """`A=3,B=1` as a mapping. A name may hold a comma, as some of NASA's do."""
    found: dict[str, float] = {}
    rest = text.strip()
    while rest:
        if not (match := _SHARE.match(rest)) or re.match(r"\d+\s*([,;]|$)", rest[match.end() :]):
            raise InputError(f"{shown(text)} must be a list such as NA10=74,AR9=26, with decimal points.")
        found[match[1].strip()] = found.get(match[1].strip(), 0.0) + float(match[2])
        rest = rest[match.end() :]
    return found
