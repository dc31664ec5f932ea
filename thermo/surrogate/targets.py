"""What a surrogate should match, and what a blend gives for it."""

import math
from collections.abc import Collection
from dataclasses import dataclass, fields

from thermo import interface, liquid, realfluid
from thermo.base.checks import Limits
from thermo.base.constants import ATMOSPHERE
from thermo.base.errors import InputError
from thermo.fuel import Fuel

_BOILING = Limits(300.0, 700.0, "K")
# Each target's limits, and the relative miss that counts as one unit in the sum of squares
TARGETS = {
    "density": (Limits(300.0, 1200.0, "kg/m³"), 0.005),
    "viscosity": (Limits(1e-5, 1.0, "Pa s"), 0.04),
    "heat_capacity": (Limits(500.0, 6000.0, "J/(kg K)"), 0.015),
    "hydrogen_to_carbon": (Limits(0.5, 3.0), 0.01),
    "molar_mass": (Limits(50.0, 400.0, "kg/kmol"), 0.02),
    "distillation_10": (_BOILING, 0.01),
    "distillation_50": (_BOILING, 0.01),
    "distillation_90": (_BOILING, 0.01),
    "critical_temperature": (Limits(400.0, 1000.0, "K"), 0.008),
    "critical_pressure": (Limits(5e5, 1e7, "Pa"), 0.04),
}
TEMPERATURE = Limits(220.0, 500.0, "K")
LIQUID = ("density", "viscosity", "heat_capacity")
DISTILLED = {"distillation_10": 0.1, "distillation_50": 0.5, "distillation_90": 0.9}
CRITICAL = ("critical_temperature", "critical_pressure")


def values_of(fuel: Fuel, names: Collection[str], temperature: float) -> dict[str, float]:
    """What `fuel` gives for each target in `names`."""
    values = {"hydrogen_to_carbon": fuel.formula["H"] / fuel.formula["C"], "molar_mass": fuel.molar_mass}
    if any(name in names for name in LIQUID):
        values |= vars(liquid.properties(fuel, temperature))
    if any(name in names for name in DISTILLED):
        curve = interface.distillation(fuel, ATMOSPHERE)
        values |= dict(zip(DISTILLED, curve.temperature_at(list(DISTILLED.values())).tolist(), strict=True))
    if any(name in names for name in CRITICAL):
        point = realfluid.critical_point(fuel, quick=True)
        values |= {"critical_temperature": point.temperature, "critical_pressure": point.pressure}
    return {name: values[name] for name in names}


@dataclass(frozen=True)
class Targets:
    """Values to match, in SI; leave out those that do not matter.

    Density, viscosity and heat capacity are at `temperature`. The distillation points are the equilibrium curve's at
    1 atm, with 10, 50 and 90% of the volume gone.
    """

    density: float | None = None
    viscosity: float | None = None
    heat_capacity: float | None = None
    hydrogen_to_carbon: float | None = None  # by atoms
    molar_mass: float | None = None
    distillation_10: float | None = None
    distillation_50: float | None = None
    distillation_90: float | None = None
    critical_temperature: float | None = None
    critical_pressure: float | None = None
    temperature: float = 298.15

    def __post_init__(self) -> None:
        TEMPERATURE.number("temperature", self.temperature)
        if not self.given():
            raise InputError(f"No target is given; give one or more of {', '.join(TARGETS)}.")

    def given(self) -> dict[str, float]:
        values = ((item.name, getattr(self, item.name)) for item in fields(self) if item.name in TARGETS)
        return {name: TARGETS[name][0].number(name, value) for name, value in values if value is not None}

    @classmethod
    def of(cls, fuel: Fuel, names: Collection[str] = TARGETS, temperature: float = 298.15) -> "Targets":
        """The values of another fuel."""
        return cls(**values_of(fuel, names, TEMPERATURE.number("temperature", temperature)), temperature=temperature)


def scaled_miss(name: str, value: float, target: float) -> float:
    return math.log(value / target) / TARGETS[name][1]
