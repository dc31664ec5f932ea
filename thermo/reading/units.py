"""Numbers as people type them on a command line or in a file: with a unit after them."""

import re
from collections.abc import Mapping

from thermo.base.constants import ATMOSPHERE
from thermo.base.errors import InputError, shown

PSI = 6894.757293168361  # Pa
PRESSURE_UNITS = {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "bar": 1e5, "atm": ATMOSPHERE, "psia": PSI}
LENGTH_UNITS = {"m": 1.0, "mm": 1e-3, "um": 1e-6, "µm": 1e-6, "in": 0.0254}
_ZERO_OF = {"K": 0.0, "C": 273.15, "°C": 273.15}

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(\S*)\s*")


def _split(field: str, text: str, units: Mapping[str, float]) -> tuple[float, float]:
    """The number in `text`, and the entry of its unit; with no unit, that of the first."""
    match = _NUMBER_AND_UNIT.fullmatch(text[:80])
    known = {"": next(iter(units.values()))} | {name.lower(): value for name, value in units.items()}
    if match is None or match[2].lower() not in known:
        raise InputError(
            f"{field} is {shown(text)}; it must be a number, with one of {', '.join(units)} after it if you like."
        )
    return float(match[1]), known[match[2].lower()]


def parse_scaled(field: str, text: str, units: Mapping[str, float]) -> float:
    """`text`, such as "20 MPa", in the first of `units`."""
    number, scale = _split(field, text, units)
    return number * scale


def parse_temperature(field: str, text: str) -> float:
    """`text`, such as "350" or "20C", in K."""
    number, zero = _split(field, text, _ZERO_OF)
    return number + zero
