"""Each species as the corresponding-states kernels take it."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from thermo import liquid
from thermo.base.checks import Array, Records
from thermo.base.constants import GAS_CONSTANT
from thermo.base.tables import read_table
from thermo.fuel import SPECIES, species
from thermo.kernels.realfluid import propane
from thermo.kernels.realfluid.fluid import FLUID

_PROPANE_Z = propane.CRITICAL_PRESSURE / (propane.CRITICAL_DENSITY * GAS_CONSTANT * propane.CRITICAL_TEMPERATURE)


def scaled(critical_temperature: float, critical_pressure: float, molar_mass: float, omega: float) -> Records:
    """A fluid with these constants, and nothing else filled in."""
    fluid = np.zeros(1, FLUID)
    fluid["tc"], fluid["molar_mass"], fluid["omega"] = critical_temperature, molar_mass, omega
    fluid["volume"] = _PROPANE_Z * GAS_CONSTANT * critical_temperature / critical_pressure
    return fluid


def critical_pressures(fluids: Records) -> Array:
    """Pa: the inverse of `scaled`."""
    return _PROPANE_Z * GAS_CONSTANT * fluids["tc"] / fluids["volume"]


def unfitted(name: str, model: str = "published") -> Records:
    """A species with what the species table gives: its critical point, acentric factor and ideal gas."""
    row = species.rows_of([name], model)[0]
    pressure = np.exp(row["vapor_pressure_c5"])
    omega = -1.0 - np.log10(liquid.pure(name, 0.7 * row["tc"], model).vapor_pressure / pressure)
    fluid = scaled(row["tc"], pressure, row["molecular_weights"], omega)
    fluid["ideal"][0, :7] = [row[f"gas_cp_a{i}"] for i in range(1, 8)]
    return fluid


@cache
def _table(model: str) -> Records:
    """A model's rows replace the published ones, and a cut's the refined."""
    models = list(species.MODELS)[: list(species.MODELS).index(model) + 1]
    fitted = {row["id"]: row for row in read_table("shape_factors.csv") if row["model"] in models}
    table = np.zeros(len(SPECIES), FLUID)
    for column in FLUID.names or ():
        keys = [f"{column}_{k}" for k in range(size)] if (size := table[column][0].size) > 1 else [column]
        table[column] = np.array([[float(fitted[name][key]) for key in keys] for name in SPECIES]).squeeze()
    return table


def rows_of(ids: Iterable[str], model: str = species.PUBLISHED) -> Records:
    return _table(model)[[SPECIES[name].index for name in ids]]
