"""Bracketed searches in temperature and pressure, for the stations where Newton's method alone fails.

That happens where condensed phases come and go, on a melting plateau, and beyond the ends of the data.
"""

import math

from thermo.base.checks import Array
from thermo.kernels import nasa
from thermo.kernels.jit import Record, formula, step
from thermo.kernels.nasa import GAS_CONSTANT
from thermo.kernels.rocket.gibbs import aim, coefficients_at
from thermo.kernels.rocket.phases import equilibrate, seed
from thermo.kernels.rocket.records import (
    AT_ENTHALPY,
    AT_PRESSURE,
    AT_TEMPERATURE,
    HIGHEST_TEMPERATURE,
    LOWEST_TEMPERATURE,
    MAX_ELEMENTS,
    NOT_CONVERGED,
    PHASE_DATA_END,
    SOLVED,
    SONIC,
    SUBSONIC,
    TOO_COLD,
    TOO_HOT,
    Goal,
    Work,
)

MAX_STEPS = 200
TOLERANCE = 1e-10  # in ln T and ln p
_SIDE = 1e-12  # the relative distance at which a phase boundary is visited from either side


@formula
def set_flow(state: Record, total_enthalpy: float) -> None:
    state.velocity = math.sqrt(max(2.0 * (total_enthalpy - state.enthalpy), 0.0))
    state.mass_flux = state.velocity * state.pressure / (GAS_CONSTANT * state.gas_moles * state.temperature)


@formula
def _stopped_at_boundary(work: Work, start: float, end: float) -> float:
    """`end`, or the near side of the first phase boundary on the way; from that side, the far one."""
    for j in range(len(work.products)):
        boundary = work.products[j].hottest
        if work.products[j].condensed and (start < boundary) != (end < boundary):
            near = abs(start / boundary - 1.0) < 2.0 * _SIDE
            end = boundary * (1.0 + (_SIDE if (start < boundary) == near else -_SIDE))
    return end


@formula
def _same_substance(first: Record, second: Record) -> bool:
    difference = 0.0
    for k in range(MAX_ELEMENTS):
        difference += abs(first.atoms[k] - second.atoms[k])
    return difference == 0.0 and first.condensed and second.condensed


@formula
def _split_phases(work: Work, state: Record, amounts: Array, goal: Goal) -> int:
    """On a melting plateau, move as much of a substance to its other phase as `goal` asks (RP-1311 section 3.5)."""
    t, log_t = state.temperature, math.log(state.temperature)
    heat = goal.enthalpy - state.enthalpy if goal.kind == AT_ENTHALPY else t * (goal.entropy - state.entropy)
    for i in range(len(amounts)):
        for j in range(len(amounts)):
            present, other = work.products[i], work.products[j]
            edge = other.coldest if heat > 0.0 else other.hottest
            if i == j or amounts[i] == 0.0 or abs(edge / t - 1.0) > 1e-6 or not _same_substance(present, other):
                continue
            latent = nasa.enthalpy(coefficients_at(other, t), t, log_t)
            latent -= nasa.enthalpy(coefficients_at(present, t), t, log_t)
            amounts[j] = min(amounts[i], heat / (GAS_CONSTANT * t * latent))
            amounts[i] -= amounts[j]
            state.enthalpy += heat
            state.entropy += heat / t
            state.heat_capacity = math.inf
            state.gamma_s = -1.0 / state.compression
            return SOLVED
    return PHASE_DATA_END


@step
def search_temperature(work: Work, state: Record, amounts: Array, goal: Goal) -> int:
    """Meet `goal` at the state's pressure through a series of equilibria at fixed temperature."""
    fixed = Goal(AT_TEMPERATURE, 0.0, 0.0, 0.0)
    low, high, last_step = 0.0, math.inf, math.inf
    for _ in range(MAX_STEPS):
        t = state.temperature = min(max(state.temperature, LOWEST_TEMPERATURE), HIGHEST_TEMPERATURE)
        if not equilibrate(work, state, amounts, fixed):
            if state.frozen:
                return NOT_CONVERGED
            seed(work, amounts)
            if not equilibrate(work, state, amounts, fixed):
                return NOT_CONVERGED
        warming = aim(state, goal)[0]
        if abs(warming) < TOLERANCE:
            return SOLVED
        if warming < 0.0 and t == LOWEST_TEMPERATURE:
            return TOO_COLD
        if warming > 0.0 and t == HIGHEST_TEMPERATURE:
            return TOO_HOT
        low, high = (t, high) if warming > 0.0 else (low, t)
        if high < low * (1.0 + 4.0 * _SIDE):
            return SOLVED if abs(warming) < 1e-7 else _split_phases(work, state, amounts, goal)
        following = t * math.exp(max(-0.3, min(0.3, warming)))
        if low > 0.0 and high < math.inf and not (low < following < high and abs(warming) < 0.5 * last_step):
            following = math.sqrt(low * high)
        last_step = abs(math.log(following / t))
        state.temperature = _stopped_at_boundary(work, t, following)
    return NOT_CONVERGED


@formula
def _downstream_of_goal(state: Record, goal: Goal) -> bool:
    if goal.kind == SONIC:
        return state.velocity**2 > state.gamma_s * GAS_CONSTANT * state.gas_moles * state.temperature
    return (state.mass_flux > goal.mass_flux) == (goal.kind == SUBSONIC)


@formula
def search_pressure(work: Work, state: Record, amounts: Array, goal: Goal, low: float, high: float) -> int:
    """Meet a flow `goal` by bisection in ln p. It also finds a throat at which the sound speed jumps past the flow."""
    isentrope = Goal(AT_PRESSURE, goal.enthalpy, goal.entropy, 0.0)
    beyond = SOLVED  # the status of the station at `low`
    for _ in range(MAX_STEPS):
        state.pressure = math.sqrt(low * high) if low > 0.0 else 0.2 * high
        status = search_temperature(work, state, amounts, isentrope)
        if status == NOT_CONVERGED:
            return status
        set_flow(state, goal.enthalpy)
        if status != SOLVED or _downstream_of_goal(state, goal):
            low, beyond = state.pressure, status
        else:
            high = state.pressure
        if high < low * (1.0 + TOLERANCE):
            return beyond
    return NOT_CONVERGED
