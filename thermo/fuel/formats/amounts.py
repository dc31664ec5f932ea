"""The shares in a table's cells, however their numbers and units are written."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from thermo.base.errors import InputError, listed, shown
from thermo.fuel.formats import headings
from thermo.fuel.names import Match
from thermo.fuel.species import SPECIES
from thermo.reading import marks, numbers
from thermo.reading.numbers import COMMA, POINT
from thermo.reading.quantities import MASS
from thermo.reading.rows import Exact

_NOTHING = re.compile(r"[-–—/.]*|n\.? ?d\.?|n/?a|nan|null|none|tr(ace)?\.?|<.*|未检出|痕量", re.IGNORECASE)
_LIKE_A_SHARE = re.compile(r"(?:[~≈>≥≤(*]|ca\.?|approx\.?|about)? ?[-+]?[.,]?\d|#[A-Z]")
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b.*|\d{1,2}:\d\d.*|\d{1,2} [A-Za-z]{3,9},? \d{4}")
_RELATIVE = {"%": 1.0, "percent": 1.0, "pct": 1.0, "‰": 0.1, "ppm": 1e-4, "ppb": 1e-7}
_ABSOLUTE = {
    **{unit.label.lower(): ("mass", 1e3 * unit.scale) for unit in MASS.units},
    **{label: ("mole", scale) for label, scale in (("mol", 1.0), ("mmol", 1e-3), ("kmol", 1e3))},
    **{
        label: ("volume", scale)
        for label, scale in (("ml", 1.0), ("cm3", 1.0), ("cc", 1.0), ("l", 1e3), ("μl", 1e-3), ("ul", 1e-3))
    },
}


class Measure(NamedTuple):
    """What the unit of a share says."""

    basis: str | None
    scale: float  # to percent, or to g, mol or mL
    absolute: bool


class Entry(NamedTuple):
    row: int
    label: str
    species: Match
    text: str
    unit: str = ""  # from a column of units


@lru_cache(maxsize=1024)
def measure_of(unit: str) -> Measure | None:
    plain = unit.lower().strip("()[] ")
    if plain in _ABSOLUTE:
        return Measure(*_ABSOLUTE[plain], absolute=True)
    scale = next((scale for sign, scale in _RELATIVE.items() if sign in plain), None)
    rest = re.sub(r"%|‰|percent|pct|pp[mb]|\bby\b|[-.() ]", "", plain)
    basis = headings.basis_in(plain) if len(rest) <= len("molefraction") else None
    if "frac" in plain and (basis or rest == "fraction"):
        return Measure(basis, 100.0, False)
    return Measure(basis, scale or 1.0, False) if basis or (scale and not rest) else None


def is_number(text: str) -> bool:
    """Whether a cell holds a number, alone or with the unit of a share."""
    if type(text) is Exact or (text.isascii() and text.replace(".", "", 1).isdecimal()):
        return True
    parts = numbers.split(text) if text[:1] in "0123456789+-.," else None
    return parts is not None and (not parts[1] or measure_of(parts[1]) is not None)


def is_nothing(text: str) -> bool:
    """Whether a cell is empty, or says that nothing was found."""
    return not text or (not text[0].isdigit() and bool(_NOTHING.fullmatch(text)))


def is_zero(text: str) -> bool:
    return is_nothing(text) or (is_number(text) and number(text) == 0.0)


def may_be_share(text: str) -> bool:
    """Whether a cell holds a share, even one that cannot be read, such as `1.0 ± 0.1` or `#REF!`."""
    return not is_zero(text) and (is_number(text) or bool(_LIKE_A_SHARE.match(text) and not _DATE.fullmatch(text)))


def number(text: str, mark: str = POINT) -> float:
    found = marks.value_of(text, mark)
    return found[0] if found else math.nan


def _mark(entries: Sequence[Entry], others: Iterable[str], delimiter: str) -> str:
    texts, column, rest = [entry.text for entry in entries], marks.Column(), marks.Column()
    column.see([entry.row for entry in entries], texts)
    if column.doubtful is None:
        return POINT
    others = list(others)
    rest.see([0] * len(others), others)
    readings = {mark: [number(text, mark) for text in texts if not is_zero(text)] for mark in (POINT, COMMA)}
    totals = {mark: math.fsum(value for value in values if value == value) for mark, values in readings.items()}
    whole = {mark for mark, total in totals.items() if min(abs(total - 1.0), abs(total / 100.0 - 1.0)) < 0.02}
    if len(whole) == 1:
        return whole.pop()
    if len({round(a / b, 6) for a, b in zip(*readings.values(), strict=True)}) == 1 and len(column.used) == 1:
        return column.used.pop()  # every share is scaled alike, so the fuel is the same either way
    return column.mark([rest], delimiter)


def _unit_of(entry: Entry, written: str) -> Measure | None:
    found = [measure_of(unit) for unit in (written, entry.unit) if unit]
    if None in found or (len(found) > 1 and found[0] and found[1] and found[0][1:] != found[1][1:]):
        raise InputError(
            f"Row {entry.row}: the share of {shown(entry.label)} is {shown(f'{entry.text} {entry.unit}'.strip())}; it "
            "must be a number, in one unit such as %, g or mol."
        )
    return found[-1] if found else None


def _alike(
    entries: Sequence[Entry], values: list[float], units: list[Measure | None]
) -> tuple[list[float], str | None]:
    """The shares on one scale, and the basis that their units state."""
    given = [(entry, unit) for entry, unit, value in zip(entries, units, values, strict=True) if value]
    kinds = {(unit.absolute, unit.basis): entry for entry, unit in reversed(given) if unit}
    bases = {basis: entry for (_, basis), entry in kinds.items() if basis}
    if len(bases) > 1:
        rows = listed(f"by {basis} in row {entry.row}" for basis, entry in bases.items())
        raise InputError(f"The shares are {rows}; give them all on one basis.")
    bare = next((entry for entry, unit in given if unit is None), None)
    absolute = [entry for (is_absolute, _), entry in kinds.items() if is_absolute]
    if absolute and (bare or len(kinds) > len(absolute)):
        other = bare or next(entry for (is_absolute, _), entry in kinds.items() if not is_absolute)
        raise InputError(
            f"Row {absolute[0].row} gives an amount with a unit, and row {other.row} none like it; write them alike."
        )
    scaled = [value * unit.scale if unit else value for value, unit in zip(values, units, strict=True)]
    if bare and kinds and not math.isclose(sum(scaled), 100.0, rel_tol=0.005):
        scaled = [value if unit else 100.0 * value for value, unit in zip(scaled, units, strict=True)]
        if not math.isclose(sum(scaled), 100.0, rel_tol=0.005):
            raise InputError(
                "Some shares have a % sign and some have none, and they add up neither way; write them alike."
            )
    return scaled, next(iter(bases), None)


def shares(entries: Sequence[Entry], others: Iterable[str], delimiter: str) -> tuple[list[float], str | None, str]:
    """Each entry's share, all on one scale; the basis that their units state; and the decimal mark.

    `others` are the table's other cells, whose numbers may settle that mark.
    """
    mark, values, units = _mark(entries, others, delimiter), list[float](), list[Measure | None]()
    for entry in entries:
        found = (0.0, "") if is_nothing(entry.text) else marks.value_of(entry.text, mark)
        if found is None or not 0.0 <= found[0] < 1e15:
            raise InputError(
                f"Row {entry.row}: the share of {shown(entry.label)} is {shown(entry.text)}; it must be a number, 0 "
                "or more."
            )
        values.append(found[0])
        units.append(_unit_of(entry, found[1]) if found[0] and (found[1] or entry.unit) else None)
    if not any(values):
        raise InputError("Every share in the file is 0 or empty; at least one must be above 0.")
    return (*(_alike(entries, values, units) if any(units) else (values, None)), mark)


def meaning(found: Match, share: float) -> str:
    item = SPECIES[found.species]
    return f"{share:.6g} of {item.name} ({item.id})" + ", which stands in for it" * bool(found.mapped_from)
