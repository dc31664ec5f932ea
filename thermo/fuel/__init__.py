"""Fuels: the species table, and mixtures of its species."""

from thermo.fuel.mixture import Fuel
from thermo.fuel.species import FAMILIES, SPECIES, Species

__all__ = ["FAMILIES", "SPECIES", "Fuel", "Species"]
