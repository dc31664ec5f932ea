"""The reactants that NASA's database lacks, and the state of a liquid in its tank."""

import math
from collections.abc import Mapping
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array, Limits
from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.base.tables import read_table
from thermo.rocket.propellants.forms import atoms_of
from thermo.rocket.propellants.thermo_inp import Substance, formula_mass

LIQUID_NITROUS = "N2O(L)"
NITROUS_TANK = 293.15  # K
# Dry air by moles of atoms, with nitrogen in place of its argon, mass for mass. So it has the true share of oxygen.
AIR = Substance(
    "air", (0.00032, 0.0, 0.41959, 1.5617 + 0.00937 * 39.948 / 14.0067), 28.9656, False, False, -125_530.0, 298.15
)


class Tank(NamedTuple):
    temperature: Array
    density: Array
    vapor_pressure: Array
    enthalpy: Array

    @property
    def limits(self) -> Limits:
        return Limits(self.temperature[0].item(), self.temperature[-1].item(), "K")

    def at(self, column: str, t: float) -> float:
        """NaN beyond the table. A single value holds at any temperature near that of a room."""
        values = getattr(self, column)
        if len(values) == 1:
            return values.item() if abs(t - REFERENCE_TEMPERATURE) < 40.0 else math.nan
        if column == "vapor_pressure":
            return math.exp(np.interp(-1.0 / t, -1.0 / self.temperature, np.log(values), math.nan, math.nan))
        return float(np.interp(t, self.temperature, values, math.nan, math.nan))


@cache
def tanks() -> Mapping[str, Tank]:
    return {
        name: Tank(*np.array([[float(row[column] or "nan") for column in Tank._fields] for row in rows]).T)
        for name, rows in groupby(read_table("propellant_tanks.csv"), lambda row: row["name"])
    }


@cache
def rows() -> Mapping[str, Mapping[str, str]]:
    return {row["name"]: row for row in read_table("added_reactants.csv")}


def _substance(name: str, formula: str, enthalpy: float, t: float = REFERENCE_TEMPERATURE) -> Substance:
    mass = formula_mass(atoms := atoms_of(formula))
    return Substance(name, atoms, mass, True, False, enthalpy * mass, t)


@cache
def substances() -> Mapping[str, Substance]:
    nitrous = _substance(LIQUID_NITROUS, "N2O", tanks()[LIQUID_NITROUS].at("enthalpy", NITROUS_TANK), NITROUS_TANK)
    listed = (_substance(name, row["formula"], float(row["enthalpy"])) for name, row in rows().items())
    return {item.name: item for item in (nitrous, AIR, *listed)}


@cache
def heating() -> Mapping[str, Mapping[str, str]]:
    """The heat capacity of each reactant that is known at one temperature alone, as the terms of a cubic."""
    constant = {name: (row["heat_capacity"], row["low"], row["high"]) for name, row in rows().items() if row["low"]}
    own = {
        name: {"c0": cp, "c1": "0", "c2": "0", "c3": "0", "low": low, "high": high, "source": "room temperature"}
        for name, (cp, low, high) in (constant | {AIR.name: ("1010", "200", "600")}).items()
    }
    return own | {row["name"]: row for row in read_table("propellant_heating.csv")}
