"""Our liquid properties, and FuelLib's, against the Air Force's measurements on three jet fuels."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from thermo import Fuel, liquid, measurements
from thermo.base.checks import Array
from thermo.fuel import names

POSF = {"jet-a": "posf10325", "jp-8": "posf10264", "jp-5": "posf10289"}
PROPERTIES = ("density", "kinematic_viscosity", "heat_capacity", "surface_tension", "conductivity", "vapor_pressure")
_ONE_RING = {"DC": "CA", "TE": "AR", "NP": "AR"}
_COLDEST_VAPOR_PRESSURE = 330.0  # K; below it the gauge's resolution shows in the measurements


def error(name: str, model: Callable[[str, Array], Array]) -> float:
    """The mean absolute relative error over every measured point of the three fuels."""
    misses = []
    for preset in POSF:
        found = measurements.liquid_properties(preset)[name]
        used = found.temperature > (_COLDEST_VAPOR_PRESSURE if name == "vapor_pressure" else 0.0)
        misses.append(model(preset, found.temperature[used]) / found.measured[used] - 1.0)
    return float(np.abs(np.concatenate(misses)).mean())


def _folded(fuel: Fuel) -> Fuel:
    """`fuel` in the 40 base species: each two-ring species as the one-ring one of its carbon number."""
    shares: dict[str, float] = {}
    for name, share in fuel.mass_fractions.items():
        base = _ONE_RING.get(name[:2], name[:2]) + name[2:]
        shares[base] = shares.get(base, 0.0) + share
    return Fuel.from_masses(shares)


def our_error(name: str, folded: bool = False, model: str = "cut") -> float:
    def fuel(preset: str) -> Fuel:
        return (_folded(Fuel.preset(preset)) if folded else Fuel.preset(preset)).with_model(model)

    return error(name, lambda preset, t: getattr(liquid.properties(fuel(preset), t), name))


@cache
def their_fuel(preset: str) -> Any:
    import fuellib

    return fuellib.fuel(POSF[preset])


def bins_of(preset: str) -> list[names.Match]:
    """Our species for each of FuelLib's compounds."""
    return names.all_certain(their_fuel(preset).compounds)


def their_mixture(fuel: Any, shares: Array, name: str, t: float) -> float:
    if name == "heat_capacity":
        return float(shares @ fuel.Cl(t))
    return float(getattr(fuel, f"mixture_{name.replace('conductivity', 'thermal_conductivity')}")(shares, t))


def their_value(preset: str, name: str, t: float) -> float:
    return their_mixture(their_fuel(preset), their_fuel(preset).Y_0, name, t)


def their_error(name: str) -> float:
    return error(name, lambda preset, t: np.array([their_value(preset, name, point) for point in t]))
