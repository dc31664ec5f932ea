"""An engine's stations, from the injector to the exit (RP-1311 chapter 6).

Every engine starts from its own guess, never from its neighbour's answer, so the order of a sweep cannot matter.
"""

import math
from typing import Any

import numpy as np

from thermo.base.checks import Array, Records
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.nasa import GAS_CONSTANT
from thermo.kernels.rocket import records as r
from thermo.kernels.rocket.gibbs import isentrope_slope
from thermo.kernels.rocket.phases import equilibrate, seed
from thermo.kernels.rocket.records import Goal, Work
from thermo.kernels.rocket.search import search_pressure, search_temperature, set_flow

_SHIFTING: Any = np.False_  # not a literal, for which Numba would compile `_reach` again
FIRST_TEMPERATURE = 3200.0  # K
CHAMBER_TOLERANCE = 1e-9  # on the momentum balance of a finite chamber
MAX_CHAMBER_ROUNDS = 60
FROZEN_PHASE_MARGIN = 50.0  # K for which a frozen condensed phase may leave its range, as in CEA


@formula
def _copy(states: Records, amounts: Array, source: int, target: int) -> None:
    states[target] = states[source]
    for j in range(amounts.shape[1]):
        amounts[target, j] = amounts[source, j]


@formula
def _first_pressure(states: Records, goal: Goal) -> float:
    """A guess for the pressure at a flow goal, on the proper side of the throat (RP-1311 6.15, 6.20, 6.21)."""
    rest, throat = states[r.STAGNATION], states[r.THROAT]
    gamma = max(rest.gamma_s, 1.01)
    if goal.kind == r.SONIC:
        return rest.pressure * (0.5 * (gamma + 1.0)) ** (gamma / (1.0 - gamma))
    if goal.kind == r.SUBSONIC:
        return (
            rest.pressure - 0.5 * goal.mass_flux**2 * GAS_CONSTANT * rest.gas_moles * rest.temperature / rest.pressure
        )
    log_area = math.log(throat.mass_flux / goal.mass_flux)
    if log_area < math.log(2.0):
        return throat.pressure * math.exp(-math.sqrt(log_area * (3.294 * log_area + 1.535)))
    return rest.pressure * math.exp(-gamma - 1.4 * log_area)


@formula
def _frozen_status(work: Work, temperature: float, amounts: Array) -> int:
    for j in range(len(amounts)):
        product = work.products[j]
        inside = product.coldest - FROZEN_PHASE_MARGIN < temperature < product.hottest + FROZEN_PHASE_MARGIN
        if product.condensed and amounts[j] > 0.0 and not inside:
            return r.PHASE_DATA_END
    return r.SOLVED


@formula
def _anticipate(work: Work, amounts: Array, warming: float, rise: float) -> None:
    """Improve the guess in `amounts` by the slopes of the station last solved: fragments recombine as the gas cools."""
    for j in range(work.system.count):
        slot = work.slots[j]
        change = slot.by_temperature * warming + slot.by_pressure * rise
        if not slot.condensed and math.isfinite(change):
            amounts[slot.species] *= math.exp(max(-8.0, min(0.05, change)))


@step
def _reach(
    work: Work, states: Records, amounts: Array, source: int, target: int, goal: Goal, pressure: float, frozen: bool
) -> bool:
    """Solve station `target`, starting from `source`. `pressure` is used unless the goal is a flow condition."""
    start, state = states[source], states[target]
    flowing = goal.kind >= r.SONIC
    pressure = _first_pressure(states, goal) if flowing else pressure
    slope = GAS_CONSTANT * start.gas_moles / start.heat_capacity_frozen if frozen else isentrope_slope(start)
    temperature = start.temperature * (pressure / start.pressure) ** (slope if goal.kind >= r.AT_PRESSURE else 0.0)
    status = r.SOLVED
    for attempt in range(2):
        _copy(states, amounts, source, target)
        state.pressure, state.frozen = pressure, frozen
        if attempt == 0:
            state.temperature = max(temperature, r.LOWEST_TEMPERATURE)
            if goal.kind >= r.AT_PRESSURE and not frozen:
                warming = 1.0 - start.temperature / state.temperature  # ln K is linear in 1/T
                _anticipate(work, amounts[target], warming, math.log(pressure / start.pressure))
            solved = equilibrate(work, state, amounts[target], goal)
            if solved and r.LOWEST_TEMPERATURE <= state.temperature <= r.HIGHEST_TEMPERATURE:
                break
        elif flowing:
            rest, throat = states[r.STAGNATION].pressure, states[r.THROAT].pressure
            low = 0.0 if goal.kind == r.SUPERSONIC else (throat if goal.kind == r.SUBSONIC else 0.25 * rest)
            high = throat if goal.kind == r.SUPERSONIC else rest
            status = search_pressure(work, state, amounts[target], goal, low, high)
        else:
            status = search_temperature(work, state, amounts[target], goal)
    if frozen and status == r.SOLVED:
        status = _frozen_status(work, state.temperature, amounts[target])
    state.status = status
    set_flow(state, goal.enthalpy if goal.kind >= r.AT_PRESSURE else state.enthalpy)
    return status == r.SOLVED


@formula
def _on_isentrope(states: Records, kind: int, mass_flux: float) -> Goal:
    return Goal(kind, states[r.STAGNATION].enthalpy, states[r.STAGNATION].entropy, mass_flux)


@formula
def _burn(work: Work, case: Record, states: Records, amounts: Array) -> bool:
    """The chamber: at the case's enthalpy, or at its temperature if it has one."""
    system, temperature = work.system, case.temperature
    system.carbon, system.hydrogen, system.oxygen, system.nitrogen = (
        case.carbon,
        case.hydrogen,
        case.oxygen,
        case.nitrogen,
    )
    system.elements = 0
    for total in (case.carbon, case.hydrogen, case.oxygen, case.nitrogen):
        system.totals[system.elements] = total
        system.elements += total > 0.0
    for station in range(r.STATIONS):
        states[station].status = r.NOT_REACHED
    guess = states[r.FREEZE]  # not yet in use
    guess.temperature, guess.pressure = (temperature or FIRST_TEMPERATURE), case.pressure
    seed(work, amounts[r.FREEZE])
    goal = Goal(r.AT_TEMPERATURE if temperature else r.AT_ENTHALPY, case.enthalpy, 0.0, 0.0)
    return _reach(work, states, amounts, r.FREEZE, r.CHAMBER, goal, case.pressure, _SHIFTING)


@formula
def _choke(work: Work, case: Record, states: Records, amounts: Array) -> bool:
    """The throat; for a finite chamber, also the stagnation pressure at which p + ρu² is conserved (RP-1311 6.30)."""
    chamber, rest, end, throat = r.CHAMBER, r.STAGNATION, r.CHAMBER_END, r.THROAT
    frozen = case.freeze == r.FROZEN_AT_CHAMBER
    _copy(states, amounts, chamber, rest)
    _copy(states, amounts, chamber, end)
    for _ in range(MAX_CHAMBER_ROUNDS):
        if not _reach(work, states, amounts, end, throat, _on_isentrope(states, r.SONIC, 0.0), 0.0, frozen):
            return False
        if case.contraction_ratio == 0.0 and case.chamber_flux == 0.0:
            return True
        flux = case.chamber_flux or states[throat].mass_flux / case.contraction_ratio
        if flux >= states[throat].mass_flux:
            states[throat].status = r.FLUX_TOO_HIGH
            return False
        before = states[end].pressure
        goal = _on_isentrope(states, r.SUBSONIC, flux)
        if not _reach(work, states, amounts, rest, end, goal, 0.0, _SHIFTING):
            break
        ratio = case.pressure / (states[end].pressure + flux * states[end].velocity)
        if abs(ratio - 1.0) < CHAMBER_TOLERANCE and abs(states[end].pressure / before - 1.0) < 1e-6:
            return True
        goal = Goal(r.AT_ENTHALPY, case.enthalpy, 0.0, 0.0)
        if not _reach(work, states, amounts, chamber, rest, goal, states[rest].pressure * ratio, _SHIFTING):
            break
    states[throat].status = r.NOT_CONVERGED
    return False


@formula
def _expand(work: Work, case: Record, states: Records, amounts: Array) -> None:
    """The exit, by way of the freezing point if that lies before it."""
    throat, last = states[r.THROAT], r.EXIT
    by_pressure = case.exit_kind == r.AT_PRESSURE
    if not by_pressure and case.exit_value == 1.0:
        _copy(states, amounts, r.THROAT, last)
        return
    goal = _on_isentrope(states, case.exit_kind, throat.mass_flux / case.exit_value)
    upstream = case.exit_value > throat.pressure if by_pressure else case.exit_kind == r.SUBSONIC
    source = r.CHAMBER_END if upstream else r.THROAT
    frozen = case.freeze == r.FROZEN_AT_CHAMBER or (case.freeze == r.FROZEN_AT_THROAT and not upstream)
    if case.freeze == r.FROZEN_AT_AREA and not upstream:
        there = _on_isentrope(states, r.SUPERSONIC, throat.mass_flux / case.freeze_area_ratio)
        # A freezing point too cold to solve lies beyond any exit that can be solved.
        if _reach(work, states, amounts, source, r.FREEZE, there, 0.0, frozen):
            point = states[r.FREEZE]
            frozen = case.exit_value < point.pressure if by_pressure else case.exit_value > case.freeze_area_ratio
        elif states[r.FREEZE].status != r.TOO_COLD:
            states[last].status = states[r.FREEZE].status
            return
        source = r.FREEZE if frozen else source
    if by_pressure and case.exit_value >= states[r.STAGNATION].pressure:
        return
    _reach(work, states, amounts, source, last, goal, case.exit_value, frozen)


@kernel
def solve_engines(
    products: Records, cases: Records, slots: Records, system: Records, states: Records, amounts: Array
) -> None:
    """Fill a row of `states` for each case; `amounts` has a row for each, or one row to use as scratch space."""
    work = Work(products, slots, system[0])
    for k in range(len(cases)):
        case, stations, moles = cases[k], states[k], amounts[k % len(amounts)]
        if _burn(work, case, stations, moles) and not case.temperature and _choke(work, case, stations, moles):
            _expand(work, case, stations, moles)
