"""From checked inputs to the cases that the kernel solves. `solve` and `sweep` both come through here."""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from thermo.checks import Array, FloatOrArray, Limits, Records, choice
from thermo.errors import InputError, shown
from thermo.kernels.rocket import nozzle, transport
from thermo.kernels.rocket import records as r
from thermo.rocket import database
from thermo.rocket.database import Products
from thermo.rocket.reactants import ENTHALPY, Feed
from thermo.rocket.thermo_inp import SpeciesFile

MIXTURE_RATIO = Limits(1e-3, 1e3)
CHAMBER_PRESSURE = Limits(1e3, 2e8, "Pa")
AREA_RATIO = Limits(1.0, 1e5)
SUBSONIC_AREA_RATIO = Limits(1.0, 100.0)
CONTRACTION_RATIO = Limits(1.001, 100.0)
EXIT_PRESSURE = Limits(1e-3, 2e8, "Pa")
MASS_FLUX = Limits(1.0, 1e6, "kg/(m² s)")
EFFICIENCY = Limits(0.3, 1.0)
THRUST = Limits(1e-3, 1e9, "N")
THROAT_DIAMETER = Limits(1e-4, 20.0, "m")
LIMITS = {
    "mixture_ratio": MIXTURE_RATIO,
    "chamber_pressure": CHAMBER_PRESSURE,
    "area_ratio": AREA_RATIO,
    "exit_pressure": EXIT_PRESSURE,
    "contraction_ratio": CONTRACTION_RATIO,
    "mass_flux": MASS_FLUX,
    "enthalpy": ENTHALPY,
    "thrust": THRUST,
    "throat_diameter": THROAT_DIAMETER,
    "c_star_efficiency": EFFICIENCY,
    "nozzle_efficiency": EFFICIENCY,
}
FLOW_NUMBERS = (
    "mixture_ratio",
    "chamber_pressure",
    "area_ratio",
    "exit_pressure",
    "contraction_ratio",
    "mass_flux",
    "enthalpy",
)
ALTERNATIVES = (
    ("area_ratio", "exit_pressure"),
    ("contraction_ratio", "mass_flux"),
    ("thrust", "throat_diameter"),
    ("fuel_temperature", "fuel_enthalpy"),
    ("oxidizer_temperature", "oxidizer_enthalpy"),
)
DEFAULT_AREA_RATIO = 40.0
NO_NOZZLE = f"No nozzle was given, so the area ratio is taken as {DEFAULT_AREA_RATIO:g}."
TRANSPORT_MODELS = ("nasa", "kinetic")

REASONS = {
    r.TOO_COLD: f"it would be colder than {r.LOWEST_TEMPERATURE:g} K, below the range of the thermodynamic data",
    r.TOO_HOT: f"it would be hotter than {r.HIGHEST_TEMPERATURE:g} K, above the range of the thermodynamic data",
    r.NOT_CONVERGED: "the equilibrium did not converge",
    r.PHASE_DATA_END: "a condensed product would be outside the temperature range of its data",
    r.FLUX_TOO_HIGH: "mass_flux is more than the flow can carry before it chokes",
    r.NOT_REACHED: "exit_pressure is not below the pressure at the nozzle's inlet",
}

Check = Callable[[Limits, str, object], FloatOrArray]  # Limits.number or Limits.array

_FREEZE_POINTS = {"chamber": r.FROZEN_AT_CHAMBER, "throat": r.FROZEN_AT_THROAT}


def reason(station: str, code: int) -> str:
    return f"The {station} has no solution: {REASONS[code]}."


def _freezing(freeze_at: object) -> tuple[int, float]:
    if freeze_at is None:
        return r.SHIFTING, 0.0
    if isinstance(freeze_at, str):
        if freeze_at not in _FREEZE_POINTS:
            raise InputError(f"freeze_at is {shown(freeze_at)}; it must be None, 'chamber', 'throat' or an area ratio.")
        return _FREEZE_POINTS[freeze_at], 0.0
    area_ratio = AREA_RATIO.number("freeze_at", freeze_at)
    return r.FROZEN_AT_THROAT if area_ratio == 1.0 else r.FROZEN_AT_AREA, area_ratio


def _exit(
    check: Check, pressure: FloatOrArray, area_ratio: object, exit_pressure: object, subsonic: bool
) -> tuple[int, Any]:
    if exit_pressure is None:
        given = DEFAULT_AREA_RATIO if area_ratio is None else area_ratio
        limits, kind = (SUBSONIC_AREA_RATIO, r.SUBSONIC) if subsonic else (AREA_RATIO, r.SUPERSONIC)
        return kind, check(limits, "area_ratio", given)
    if area_ratio is not None:
        raise InputError("Give area_ratio or exit_pressure, not both.")
    value = check(EXIT_PRESSURE, "exit_pressure", exit_pressure)
    if type(value) is float and value >= pressure:  # in a sweep, such a point gets its reason from the kernel
        raise InputError(f"exit_pressure is {value:g} Pa; it must be below chamber_pressure, {pressure:g} Pa.")
    return r.AT_PRESSURE, value


def case_columns(
    check: Check,
    fuel: Feed,
    oxidizer: Feed,
    *,
    mixture_ratio: object,
    chamber_pressure: object,
    area_ratio: object = None,
    exit_pressure: object = None,
    freeze_at: object = None,
    contraction_ratio: object = None,
    mass_flux: object = None,
    enthalpy: object = None,
    subsonic: bool = False,
) -> tuple[FloatOrArray, ...]:
    """The columns of `CASE`, in order."""
    if contraction_ratio is not None and mass_flux is not None:
        raise InputError("Give contraction_ratio or mass_flux, not both.")
    share = 1.0 / (1.0 + check(MIXTURE_RATIO, "mixture_ratio", mixture_ratio))
    rest = 1.0 - share
    pressure = check(CHAMBER_PRESSURE, "chamber_pressure", chamber_pressure)
    return (
        *[share * own + rest * other for own, other in zip(fuel.elements, oxidizer.elements, strict=True)],
        share * fuel.enthalpy + rest * oxidizer.enthalpy if enthalpy is None else check(ENTHALPY, "enthalpy", enthalpy),
        pressure,
        0.0,
        0.0 if contraction_ratio is None else check(CONTRACTION_RATIO, "contraction_ratio", contraction_ratio),
        0.0 if mass_flux is None else check(MASS_FLUX, "mass_flux", mass_flux),
        *_freezing(freeze_at),
        *_exit(check, pressure, area_ratio, exit_pressure, subsonic),
    )


class Rating(NamedTuple):
    """What turns ideal performance into that of an engine of some size."""

    thrust: FloatOrArray | None  # N, in vacuum
    throat_diameter: FloatOrArray | None  # m
    c_star_efficiency: FloatOrArray
    nozzle_efficiency: FloatOrArray

    def mass_flow(self, throat_flux: FloatOrArray, exhaust_velocity: FloatOrArray) -> FloatOrArray | None:
        """kg/s, from the ideal mass flux at the throat and the ideal vacuum exhaust velocity."""
        if self.thrust is not None:
            return self.thrust / (exhaust_velocity * self.c_star_efficiency * self.nozzle_efficiency)
        if self.throat_diameter is not None:
            return 0.25 * np.pi * self.throat_diameter**2 * throat_flux / self.c_star_efficiency
        return None


def rating(
    check: Check,
    thrust: object = None,
    throat_diameter: object = None,
    c_star_efficiency: object = 1.0,
    nozzle_efficiency: object = 1.0,
) -> Rating:
    if thrust is not None and throat_diameter is not None:
        raise InputError("Give thrust or throat_diameter, not both.")
    return Rating(
        None if thrust is None else check(THRUST, "thrust", thrust),
        None if throat_diameter is None else check(THROAT_DIAMETER, "throat_diameter", throat_diameter),
        check(EFFICIENCY, "c_star_efficiency", c_star_efficiency),
        check(EFFICIENCY, "nozzle_efficiency", nozzle_efficiency),
    )


def checked_species(species: object) -> SpeciesFile | None:
    if species is None or isinstance(species, SpeciesFile):
        return species
    raise InputError(f"species is {shown(species)}; it must be what rocket.read_species(path) returns.")


def uses_fits(model: object) -> bool:
    return choice("transport", model, TRANSPORT_MODELS) == "nasa"


def products_of(fuel: Feed, oxidizer: Feed, species: SpeciesFile | None) -> Products:
    present = [own + other > 0.0 for own, other in zip(fuel.elements, oxidizer.elements, strict=True)]
    return database.products(tuple(present), species)


class _Scratch(threading.local):
    """Each thread's own scratch space for the kernels."""

    def __init__(self) -> None:
        self.slots = np.empty(0, r.SLOT)
        self.system = np.zeros(1, r.SYSTEM)
        self.gases = np.empty(transport.MAX_GASES, transport.GAS)
        self.matrices = np.empty((2, *(transport.MAX_GASES + r.MAX_ELEMENTS + 1,) * 2))


_scratch = _Scratch()


def run(products: Products, cases: Records, keep_amounts: bool = True) -> tuple[Records, Array]:
    """The stations of each case, and their amounts of each product."""
    if len(_scratch.slots) < len(products.names):
        _scratch.slots = np.empty(len(products.names), r.SLOT)
    states = np.zeros((len(cases), r.STATIONS), r.STATE)
    amounts = np.zeros((len(cases) if keep_amounts else 1, r.STATIONS, len(products.names)))
    nozzle.solve_engines(products.table, cases, _scratch.slots, _scratch.system, states, amounts)
    return states, amounts


def transport_of(products: Products, use_fits: bool, states: Records, amounts: Array) -> Records:
    """The transport properties of a flat array of states."""
    out = np.zeros(len(states), transport.TRANSPORT)
    tables = products.table, products.molecules, products.fits, products.pair_fits
    transport.transport(*tables, use_fits, states, amounts, _scratch.gases, _scratch.matrices, out)
    return out
