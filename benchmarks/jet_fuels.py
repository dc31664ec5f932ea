"""Our liquid properties, and FuelLib's, against the Air Force's measurements on three jet fuels."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from thermo import Fuel, liquid, measurements
from thermo.base.checks import Array
from thermo.fuel import SPECIES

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


def our_error(name: str, folded: bool = False) -> float:
    prepare = _folded if folded else lambda fuel: fuel
    return error(name, lambda preset, t: getattr(liquid.properties(prepare(Fuel.preset(preset)), t), name))


@cache
def their_fuel(preset: str) -> Any:
    import fuellib

    return fuellib.fuel(POSF[preset])


def their_value(preset: str, name: str, t: float) -> float:
    fuel = their_fuel(preset)
    if name == "heat_capacity":
        return float(fuel.Y_0 @ fuel.Cl(t))
    return float(getattr(fuel, f"mixture_{name.replace('conductivity', 'thermal_conductivity')}")(fuel.Y_0, t))


def their_error(name: str) -> float:
    return error(name, lambda preset, t: np.array([their_value(preset, name, point) for point in t]))


def conductivity_causes(preset: str = "jet-a", t: float = 293.15) -> dict[str, float]:
    """How much of the excess over the measurement each group of rows accounts for, as a share of the measured value."""
    found = measurements.liquid_properties(preset)["conductivity"]
    measured, groups = np.interp(t, found.temperature, found.measured), dict[str, float]()
    for name, share in Fuel.preset(preset).mass_fractions.items():
        item = SPECIES[name]
        group = (
            "CA10 to CA16"
            if item.family == "CA" and item.carbons >= 10
            else "CA7 to CA9"
            if item.family == "CA"
            else item.family
        )
        groups[group] = groups.get(group, 0.0) + share * (liquid.pure(name, t).conductivity / measured - 1.0)
    return dict(sorted(groups.items(), key=lambda item: -item[1]))
