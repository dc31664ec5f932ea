"""The limits of the jet fuel standards, on the properties that we can estimate; in SI, with None for no limit."""

from collections.abc import Mapping
from typing import NamedTuple


class Property(NamedTuple):
    label: str
    unit: str
    uncertainty: float  # the largest error on the fuels of benchmarks/real_fuels.py, rounded up
    relative: bool = False


PROPERTIES = {
    "d86_10": Property("D86, 10% recovered", "K", 7.0),
    "d86_50": Property("D86, 50% recovered", "K", 7.0),
    "d86_90": Property("D86, 90% recovered", "K", 7.0),
    "d86_50_less_10": Property("D86, 50% less 10%", "K", 7.0),
    "d86_90_less_10": Property("D86, 90% less 10%", "K", 10.0),
    "flash_point": Property("Flash point", "K", 7.0),
    "freezing_point": Property("Freezing point", "K", 5.0),
    "density": Property("Density at 15 °C", "kg/m³", 0.012, True),
    "density_20": Property("Density at 20 °C", "kg/m³", 0.012, True),
    "viscosity": Property("Viscosity at −20 °C", "m²/s", 0.15, True),
    "viscosity_40": Property("Viscosity at −40 °C", "m²/s", 0.15, True),
    "warm_viscosity": Property("Viscosity at 20 °C", "m²/s", 0.15, True),
    "net_heat": Property("Net heat of combustion", "J/kg", 0.15e6),
    # These two follow from the composition itself. We have no measurements of them: the figures are nominal.
    "aromatics": Property("Aromatics, by volume", "", 0.015),
    "hydrogen": Property("Hydrogen, by mass", "", 0.002),
}
ANCHORED = {"density": 0.002, "viscosity": 0.06}  # the uncertainty of a property once it has an anchor

Limits = Mapping[str, tuple[float | None, float | None]]

_NONE = None, None
_ASTM: Limits = {
    **{"d86_10": (None, 478.15), "d86_50": _NONE, "d86_90": _NONE, "flash_point": (311.15, None)},
    **{"freezing_point": (None, 233.15), "density": (775.0, 840.0), "viscosity": (None, 8e-6)},
    **{"net_heat": (42.8e6, None), "aromatics": (None, 0.25), "hydrogen": _NONE},
}
STANDARDS: Mapping[str, Limits] = {
    "Jet A": _ASTM,  # ASTM D1655
    "Jet A-1": {**_ASTM, "freezing_point": (None, 226.15)},
    "RP-3": {  # GB 6537, No. 3 jet fuel
        **{name: limits for name, limits in _ASTM.items() if name != "density"},
        **{"d86_50": (None, 505.15), "freezing_point": (None, 226.15), "density_20": (775.0, 830.0)},
        **{"warm_viscosity": (1.25e-6, None), "aromatics": (None, 0.20)},
    },
}


def of_blend(limits: Limits) -> Limits:
    """With what ASTM D7566 adds for a fuel that is partly synthetic."""
    more: Limits = {"d86_50_less_10": (15.0, None), "d86_90_less_10": (40.0, None), "viscosity_40": (None, 12e-6)}
    return {**limits, **more, "aromatics": (0.08, limits["aromatics"][1])}
