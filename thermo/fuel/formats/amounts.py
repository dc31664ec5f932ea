"""The shares in a table's cells, however their numbers are written."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from thermo.base.errors import InputError, listed, shown
from thermo.fuel.names import Match

_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?")
_NOTHING = re.compile(r"[-–—/]*|n\.? ?d\.?|n/?a|nan|null|none|tr(ace)?\.?|<.*|未检出|痕量", re.IGNORECASE)


class Entry(NamedTuple):
    row: int
    label: str
    species: Match
    text: str


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.removesuffix("%").strip()))


def is_nothing(text: str) -> bool:
    """Whether a cell is empty, or says that nothing was found."""
    return bool(_NOTHING.fullmatch(text))


def number(text: str) -> float:
    return float(text.removesuffix("%").replace(",", "."))


def _value(entry: Entry) -> float:
    if is_nothing(entry.text):
        return 0.0
    if not is_number(entry.text) or not 0.0 <= number(entry.text) < 1e15:
        raise InputError(
            f"Row {entry.row}: the share of {shown(entry.label)} is {shown(entry.text)}; it must be a "
            "number, 0 or more."
        )
    return number(entry.text)


def shares(entries: Sequence[Entry]) -> list[float]:
    """Each entry's share, all on one scale."""
    values = [_value(entry) for entry in entries]
    thousands = next((entry for entry in entries if re.fullmatch(r"[1-9]\d{0,2},\d{3}%?", entry.text)), None)
    if thousands and any("." in entry.text and is_number(entry.text) for entry in entries):
        raise InputError(
            f"Row {thousands.row}: {shown(thousands.text)} could have a decimal comma or a thousands mark, "
            "since other rows use a point; write them alike."
        )
    signed = [entry.text.endswith("%") for entry, value in zip(entries, values, strict=True) if value]
    if any(signed) and not all(signed) and not math.isclose(sum(values), 100.0, rel_tol=0.005):
        values = [
            value / 100.0 if entry.text.endswith("%") else value for entry, value in zip(entries, values, strict=True)
        ]
        if not math.isclose(sum(values), 1.0, rel_tol=0.005):
            raise InputError(
                "Some shares have a % sign and some have none, and they add up neither way; write them alike."
            )
    if not any(values):
        raise InputError("Every share in the file is 0 or empty; at least one must be above 0.")
    return values


def list_remarks(entries: Sequence[Entry]) -> list[str]:
    """What a reader of a list of species would want to check."""
    blank = [f"{entry.species.species} (row {entry.row})" for entry in entries if is_nothing(entry.text)]
    own = [entry.species.species for entry in entries if not entry.species.mapped_from]
    repeated = [name for name in dict.fromkeys(own) if own.count(name) > 1]
    remarks = [f"With no share given, these count as 0: {listed(blank)}."] if blank else []
    return remarks + ([f"Listed more than once, so their shares are added: {listed(repeated)}."] if repeated else [])
