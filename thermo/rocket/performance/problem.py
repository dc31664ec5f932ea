"""From checked inputs to the cases that the kernel solves. `solve` and `sweep` both come through here."""

import threading
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from thermo.base.checks import Array, FloatOrArray, Limits, Records, choice
from thermo.base.errors import InputError, shown
from thermo.kernels.rocket import nozzle, transport
from thermo.kernels.rocket import records as r
from thermo.rocket.inputs import AREA_RATIO, EFFICIENCY, INPUTS, LIMITS
from thermo.rocket.propellants import database
from thermo.rocket.propellants.database import Products
from thermo.rocket.propellants.reactants import Feed, feed
from thermo.rocket.propellants.thermo_inp import SpeciesFile

SUBSONIC_AREA_RATIO = Limits(1.0, 100.0)
DEFAULT_AREA_RATIO = 40.0
NO_NOZZLE = f"No nozzle was given, so the area ratio is taken as {DEFAULT_AREA_RATIO:g}."

REASONS = {
    r.TOO_COLD: f"it would be colder than {r.LOWEST_TEMPERATURE:g} K, below the range of the thermodynamic data",
    r.TOO_HOT: f"it would be hotter than {r.HIGHEST_TEMPERATURE:g} K, above the range of the thermodynamic data",
    r.NOT_CONVERGED: "the equilibrium did not converge",
    r.PHASE_DATA_END: "a condensed product would be outside the temperature range of its data",
    r.FLUX_TOO_HIGH: "mass_flux is more than the flow can carry before it chokes",
    r.NOT_REACHED: "exit_pressure is not below the pressure at the nozzle's inlet",
}

Given = Mapping[str, Any]  # inputs by their keywords; one that is missing or None is not given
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
    value = check(LIMITS["exit_pressure"], "exit_pressure", exit_pressure)
    if type(value) is float and value >= pressure:  # in a sweep, such a point gets its reason from the kernel
        raise InputError(f"exit_pressure is {value:g} Pa; it must be below chamber_pressure, {pressure:g} Pa.")
    return r.AT_PRESSURE, value


class Case(NamedTuple):
    """The columns of the kernel's `CASE`, for one engine or for many."""

    carbon: FloatOrArray
    hydrogen: FloatOrArray
    oxygen: FloatOrArray
    nitrogen: FloatOrArray
    enthalpy: FloatOrArray
    pressure: FloatOrArray
    temperature: float
    contraction_ratio: FloatOrArray
    chamber_flux: FloatOrArray
    freeze: int
    freeze_area_ratio: float
    exit_kind: int
    exit_value: FloatOrArray  # an area ratio, or a pressure


def _number(check: Check, given: Given, name: str, otherwise: Any = None) -> Any:
    if (value := given.get(name)) is None:
        return otherwise
    if given.get(other := INPUTS[name].instead_of) is not None:
        raise InputError(f"Give {other} or {name}, not both.")
    return check(LIMITS[name], name, value)


def case_of(check: Check, fuel: Feed, oxidizer: Feed, given: Given) -> Case:
    share = 1.0 / (1.0 + check(LIMITS["mixture_ratio"], "mixture_ratio", given["mixture_ratio"]))
    rest = 1.0 - share
    pressure = check(LIMITS["chamber_pressure"], "chamber_pressure", given["chamber_pressure"])
    (c, h, o, n), (other_c, other_h, other_o, other_n) = fuel.elements, oxidizer.elements
    return Case(
        share * c + rest * other_c,
        share * h + rest * other_h,
        share * o + rest * other_o,
        share * n + rest * other_n,
        _number(check, given, "enthalpy", share * fuel.enthalpy + rest * oxidizer.enthalpy),
        pressure,
        0.0,
        _number(check, given, "contraction_ratio", 0.0),
        _number(check, given, "mass_flux", 0.0),
        *_freezing(given.get("freeze_at")),
        *_exit(check, pressure, given.get("area_ratio"), given.get("exit_pressure"), given.get("subsonic", False)),
    )


def feeds_of(given: Given) -> tuple[Feed, Feed]:
    """The fuel and the oxidizer as they enter."""
    species = checked_species(given.get("species"))
    return (
        feed(given["fuel"], given.get("fuel_temperature"), given.get("fuel_enthalpy"), species, "fuel"),
        feed(given["oxidizer"], given.get("oxidizer_temperature"), given.get("oxidizer_enthalpy"), species, "oxidizer"),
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


def rating(check: Check, given: Given) -> Rating:
    return Rating(
        _number(check, given, "thrust"),
        _number(check, given, "throat_diameter"),
        check(EFFICIENCY, "c_star_efficiency", given.get("c_star_efficiency", 1.0)),
        check(EFFICIENCY, "nozzle_efficiency", given.get("nozzle_efficiency", 1.0)),
    )


def checked_species(species: object) -> SpeciesFile | None:
    if species is None or isinstance(species, SpeciesFile):
        return species
    raise InputError(f"species is {shown(species)}; it must be what rocket.read_species(path) returns.")


def uses_fits(model: object) -> bool:
    return choice("transport", model, INPUTS["transport"].options) == "nasa"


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
