"""A measured density or viscosity, through which a fuel's whole curve is made to pass."""

import math
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array, Limits, Records
from thermo.base.constants import ATMOSPHERE
from thermo.base.errors import InputError
from thermo.kernels import liquid

VALUES = {"density": Limits(500.0, 1200.0, "kg/m³"), "viscosity": Limits(5e-5, 1.0, "Pa s")}
KINEMATIC = Limits(1e-7, 1e-3, "m²/s")
TEMPERATURE, PRESSURE = Limits(220.0, 450.0, "K"), Limits(1e4, 2e7, "Pa")
_FARTHEST = {"density": 1.1, "viscosity": 2.5}  # times the model's value; beyond that, a unit or the fuel is wrong


class Anchor(NamedTuple):
    name: str  # "density" or "viscosity"
    value: float  # SI
    temperature: float
    pressure: float

    @property
    def at_one_atmosphere(self) -> float:
        """By a kerosene's usual compressibility and its viscosity's usual rise, for the liquid model, which has
        no pressure.
        """
        slope = 7.5e-10 * math.exp(0.0075 * (self.temperature - 288.0)) if self.name == "density" else 1.2e-8
        return self.value / (1.0 + slope * (self.pressure - ATMOSPHERE))

    def __str__(self) -> str:
        pressure = f" and {self.pressure / 1e6:.4g} MPa" * (abs(self.pressure - ATMOSPHERE) > 2e4)
        return f"{self.name} of {self.value:.5g} {VALUES[self.name].unit} at {self.temperature:.5g} K{pressure}"


def anchor(name: str, value: object, t: object, pressure: object) -> Anchor:
    return Anchor(name, VALUES[name].number(name, value), TEMPERATURE.number("T", t), PRESSURE.number("P", pressure))


def computed(rows: Records, x: Array, name: str, t: float) -> float:
    out = np.empty(1, liquid.PROPERTIES)
    liquid.mixture_properties(rows, x, np.array([t]), out)
    return float(out[name].item())


def apply(item: Anchor, rows: Records, x: Array) -> None:
    """Density by a shift of the specific volume, and viscosity by a factor."""
    own, wanted = computed(rows, x, item.name, item.temperature), item.at_one_atmosphere
    if max(own / wanted, wanted / own) > _FARTHEST[item.name]:
        raise InputError(
            f"The measured {item} is too far from this fuel's {own:.4g} {VALUES[item.name].unit}; check its unit."
        )
    if item.name == "density":
        rows["volume_shift"] = rows["molecular_weights"] * (1.0 / wanted - 1.0 / own)
    else:
        first = rows["viscosity_c1"]
        rows["viscosity_c1"] = np.where(
            rows["viscosity_type"] == 0.0, first + math.log(wanted / own), first * wanted / own
        )
