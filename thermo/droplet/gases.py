"""The gas around a droplet."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, FloatOrArray, Limits, Records
from thermo.base.tables import read_table
from thermo.fuel import SPECIES, Fuel
from thermo.kernels.droplet.film import CARRIER
from thermo.reading.gases import gas_named

GASES = ("air", "nitrogen")
GAS_TEMPERATURE = Limits(220.0, 2500.0, "K")
_PROPERTIES = ("heat_capacity", "viscosity", "conductivity")
# Fuller, Ensley and Giddings (1969): diffusion volumes
_VOLUMES = {"air": 19.7, "nitrogen": 18.5, "C": 15.9, "H": 2.31, "aromatic ring": -18.3}
_AROMATIC_RINGS = {"AR": 1, "TE": 1, "NP": 2}


@dataclass(frozen=True)
class GasProperties:
    heat_capacity: FloatOrArray  # J/(kg K)
    viscosity: FloatOrArray  # Pa s
    conductivity: FloatOrArray  # W/(m K)
    molar_mass: float  # kg/kmol


@cache
def _rows() -> Mapping[str, Mapping[str, str]]:
    return {row["gas"]: row for row in read_table("carrier_gases.csv")}


def carrier(gas: str) -> Records:
    row = _rows()[gas_named("gas", gas, GASES)]
    return np.array(
        [(float(row["molar_mass"]), *([float(row[f"{name}_{k}"]) for k in range(5)] for name in _PROPERTIES))], CARRIER
    )


def gas_properties(gas: str, T: ArrayLike) -> GasProperties:
    """Air or nitrogen at `T` [K], as a dilute gas that does not dissociate."""
    record, log_t = carrier(gas)[0], np.log(GAS_TEMPERATURE.array("T", T) / 1000.0)
    values = {name: np.exp(np.polynomial.polynomial.polyval(log_t, record[name])) for name in _PROPERTIES}
    return GasProperties(**values, molar_mass=float(record["molar_mass"]))


def diffusion_factors(fuel: Fuel, gas: str) -> Array:
    """D·P/T^1.75 of each species in `gas`, in SI, by Fuller's method."""
    rows, rings = fuel.rows, np.array([_AROMATIC_RINGS.get(SPECIES[name].family, 0) for name in fuel.ids])
    volumes = _VOLUMES["C"] * rows["carbons"] + _VOLUMES["H"] * rows["hydrogens"] + _VOLUMES["aromatic ring"] * rings
    pair_mass = 2.0 / (1.0 / rows["molecular_weights"] + 1.0 / carrier(gas)["molar_mass"])
    return 1.43e-2 / (np.sqrt(pair_mass) * (np.cbrt(volumes) + np.cbrt(_VOLUMES[gas_named("gas", gas, GASES)])) ** 2)
