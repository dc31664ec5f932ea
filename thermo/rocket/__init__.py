"""Performance of liquid rocket engines by chemical equilibrium, for any propellants of C, H, O and N."""

from thermo.rocket.ambient import Ambient, at_ambient, standard_pressure
from thermo.rocket.cooling import Cooling
from thermo.rocket.database import new_species
from thermo.rocket.engine import Engine
from thermo.rocket.geometry import Contour, Geometry
from thermo.rocket.jacket import Jacket
from thermo.rocket.reactants import Feed, Reactant, feed
from thermo.rocket.reactants import names as reactant_names
from thermo.rocket.result import Result
from thermo.rocket.solver import equilibrium, solve
from thermo.rocket.station import Station
from thermo.rocket.studies import best_mixture_ratio, mixture_ratios, sensitivity
from thermo.rocket.sweeps import sweep
from thermo.rocket.thermo_inp import SpeciesFile, parse_species, read_species

__all__ = [
    "Ambient",
    "Contour",
    "Cooling",
    "Engine",
    "Feed",
    "Geometry",
    "Jacket",
    "Reactant",
    "Result",
    "SpeciesFile",
    "Station",
    "at_ambient",
    "best_mixture_ratio",
    "equilibrium",
    "feed",
    "mixture_ratios",
    "new_species",
    "parse_species",
    "reactant_names",
    "read_species",
    "sensitivity",
    "solve",
    "standard_pressure",
    "sweep",
]
