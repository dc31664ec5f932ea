"""One engine, and one equilibrium."""

import math
from collections.abc import Mapping
from typing import Literal

import numpy as np

from thermo.base.checks import OK, Limits, choice, normalised
from thermo.base.constants import ATOMIC_MASSES, ELEMENTS, STANDARD_GRAVITY
from thermo.base.errors import Caution, SolveError
from thermo.kernels.rocket import records as r
from thermo.rocket.performance import problem
from thermo.rocket.performance.atmosphere import separation_limit
from thermo.rocket.performance.result import Result, Solved
from thermo.rocket.performance.station import Station, stations
from thermo.rocket.propellants import database
from thermo.rocket.propellants.reactants import Propellant
from thermo.rocket.propellants.thermo_inp import SpeciesFile

_INFINITE_CHAMBER = np.array([r.CHAMBER, r.THROAT, r.EXIT])
_FINITE_CHAMBER = np.array([r.CHAMBER, r.THROAT, r.EXIT, r.CHAMBER_END])
_TEMPERATURE = Limits(r.LOWEST_TEMPERATURE, r.HIGHEST_TEMPERATURE, "K")
_PRESSURE = Limits(1e-3, 2e8, "Pa")


def solve(
    fuel: Propellant,
    oxidizer: Propellant | None,
    mixture_ratio: float | None,
    chamber_pressure: float,
    area_ratio: float | None = None,
    *,
    exit_pressure: float | None = None,
    freeze_at: Literal["chamber", "throat"] | float | None = None,
    contraction_ratio: float | None = None,
    mass_flux: float | None = None,
    subsonic: bool = False,
    enthalpy: float | None = None,
    fuel_temperature: float | None = None,
    oxidizer_temperature: float | None = None,
    fuel_enthalpy: float | None = None,
    oxidizer_enthalpy: float | None = None,
    thrust: float | None = None,
    throat_diameter: float | None = None,
    c_star_efficiency: float = 1.0,
    nozzle_efficiency: float = 1.0,
    transport: Literal["nasa", "kinetic"] = "nasa",
    species: SpeciesFile | None = None,
    mass_flow: float | None = None,
    thrust_at: float | None = None,
    thrust_altitude: float | None = None,
    ammonia_dissociation: float | None = None,
    chambers: int = 1,
) -> Result:
    """The chamber, throat and exit of an ideal rocket engine, by least Gibbs energy (NASA RP-1311).

    Parameters
    ----------
    fuel, oxidizer
        A NASA Glenn name, an everyday one (`"LOX"`), a mapping of names to mass shares, a `Reactant` or a `Fuel`.
        A monopropellant is the `fuel`, with None for the oxidizer and the mixture ratio.
    mixture_ratio, chamber_pressure
        O/F by mass, and Pa at the injector.
    area_ratio, exit_pressure
        One of them places the exit. With `subsonic`, the area ratio is that of a station before the throat.
    freeze_at
        Where the composition stops shifting: `"chamber"`, `"throat"` or a supersonic area ratio.
    contraction_ratio, mass_flux
        One of them makes the chamber finite: its area over the throat's, or kg/(m² s) through it.
    enthalpy
        J/kg of both propellants together, in place of what their inlet temperatures [K] or enthalpies [J/kg] give.
    thrust, throat_diameter, mass_flow
        One of them sizes the engine: N delivered, m, or kg/s.
    thrust_at, thrust_altitude
        Where the thrust is reached: Pa ambient, or m. With neither, in vacuum.
    ammonia_dissociation
        For hydrazine alone: the share of its ammonia that breaks up, from 0 to 1.
    chambers
        How many share the thrust and the flow. A diameter is that of one.

    Raises
    ------
    SolveError
        If the chamber or the throat has no solution. If only the exit has none, the result holds the chamber and the
        throat; its exit and Isp are NaN, and its `status` and notes give the reason.
    """
    given = locals()
    burnt, burning = problem.feeds_of(given)
    case, rating = problem.case_of(Limits.number, burnt, burning, given), problem.rating(Limits.number, given)
    solved = Solved(
        problem.products_of(burnt, burning, species), np.array([case], r.CASE), problem.uses_fits(transport)
    )
    named, stagnation_pressure, status = _stations(
        solved, finite=contraction_ratio is not None or mass_flux is not None
    )
    chamber, throat, last = named[:3]
    notes = problem.notes_on(burnt, burning, given) + chamber.notes("chamber") + last.notes("exit")
    if rating.ambient and rating.thrust and status == OK:
        notes += _notes_on_thrust(last, rating)
    if status != OK:
        notes.append(status)
    elif last.pressure > throat.pressure:
        notes.append("The exit lies before the throat, in subsonic flow; its Isp is that of a nozzle cut off there.")
    return Result(
        chamber=chamber,
        chamber_end=named[3] if len(named) > 3 else chamber,
        throat=throat,
        exit=last,
        stagnation_pressure=stagnation_pressure,
        c_star=stagnation_pressure / throat.mass_flux,
        isp_vacuum=(last.velocity + last.pressure / (last.mass_flux or math.nan)) / STANDARD_GRAVITY,
        area_ratio=last.area_ratio if exit_pressure is not None else case.exit_value,
        mixture_ratio=float(mixture_ratio or 0.0),
        fuel=burnt,
        oxidizer=burning,
        rating=rating,
        status=status,
        notes=tuple(notes),
        solved=solved,
    )


def _notes_on_thrust(last: Station, rating: problem.Rating) -> list[str]:
    if rating.nozzle_efficiency * (last.velocity * last.mass_flux + last.pressure) <= rating.ambient:
        raise SolveError(
            f"Against {rating.ambient / 1e3:.4g} kPa ambient this nozzle gives no thrust at all; shorten it, or "
            "raise the chamber pressure."
        )
    if rating.ambient <= separation_limit(last.pressure, max(last.mach, 1.0)):
        return []
    return [
        Caution("The engine is sized with its nozzle flowing full, but at that ambient pressure the flow may separate.")
    ]


def _stations(solved: Solved, finite: bool) -> tuple[list[Station], float, str]:
    """The chamber, throat, exit and, if `finite`, chamber end; the stagnation pressure; and the exit's status."""
    all_states, all_amounts = problem.run(solved.products, solved.case)
    states, wanted = all_states[0], _FINITE_CHAMBER if finite else _INFINITE_CHAMBER
    codes = states["status"].tolist()
    for name, station in (("chamber", r.CHAMBER), ("throat", r.THROAT)):
        if codes[station]:
            raise SolveError(problem.reason(name, codes[station]))
    flux = states["mass_flux"].item(r.THROAT)
    named = stations(solved.products, solved.use_fits, states.take(wanted), all_amounts[0].take(wanted, 0), flux)
    status = problem.reason("exit", codes[r.EXIT]) if codes[r.EXIT] else OK
    return named, states["pressure"].item(r.STAGNATION), status


def equilibrium(
    elements: Mapping[str, float], T: float, P: float, species: SpeciesFile | None = None, transport: str = "nasa"
) -> Station:
    """The equilibrium of `elements` (atoms of C, H, O and N on any scale) at temperature `T` [K] and pressure `P` [Pa].

    Raises
    ------
    SolveError
        If there is no solution with a gas phase, as for cold carbon alone.
    """
    shares = normalised("elements", {choice("An element", name, ELEMENTS): n for name, n in dict(elements).items()})
    atoms = np.array([shares.get(name, 0.0) for name in ELEMENTS])
    case = np.zeros(1, r.CASE)
    case["carbon"], case["hydrogen"], case["oxygen"], case["nitrogen"] = atoms / (atoms @ ATOMIC_MASSES)
    case["temperature"], case["pressure"] = _TEMPERATURE.number("T", T), _PRESSURE.number("P", P)
    products = database.products(tuple((atoms > 0.0).tolist()), problem.checked_species(species))
    states, amounts = problem.run(products, case)
    if code := states["status"].item(r.CHAMBER):
        raise SolveError(problem.reason("mixture", code) + " A mixture that condenses whole has no gas to solve for.")
    return stations(products, problem.uses_fits(transport), states[0, :1], amounts[0, :1], math.nan)[0]
