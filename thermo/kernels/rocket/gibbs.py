"""Newton's method for the least Gibbs energy of a given set of species.

Each iteration solves RP-1311's reduced equations (2.24 to 2.26) at fixed T and p, and with the same matrix their
derivatives in T and p (2.56 to 2.66). That leaves a purely thermodynamic step in T and p toward the station's goal, so
a throat or an area ratio needs no loop of its own, and frozen flow is the same step with no change of composition.
"""

import math

from thermo.base.checks import Array
from thermo.kernels import nasa
from thermo.kernels.jit import Record, formula, step
from thermo.kernels.linear import solve_in_place
from thermo.kernels.nasa import GAS_CONSTANT, STANDARD_PRESSURE
from thermo.kernels.rocket.records import (
    AT_ENTHALPY,
    AT_PRESSURE,
    AT_TEMPERATURE,
    HIGHEST_TEMPERATURE,
    LOWEST_TEMPERATURE,
    MAX_ELEMENTS,
    MAX_UNKNOWNS,
    SONIC,
    SUPERSONIC,
    Goal,
    Work,
)

MAX_ITERATIONS = 150
TOLERANCE = 1e-11  # on the square of the last step, which is about the error that it leaves
# In a cold, exactly stoichiometric gas one species holds all atoms and the matrix is singular without this.
_RIDGE = 1e-13
_LOG_TRACE_CEILING = math.log(1e-3)  # the mole fraction to which a trace may leap in one step, after RP-1311 3.2
_LOG_FLOOR = -300.0
_RESIDUAL, _BY_TEMPERATURE, _BY_PRESSURE = MAX_UNKNOWNS, MAX_UNKNOWNS + 1, MAX_UNKNOWNS + 2  # right-hand columns


@formula
def coefficients_at(product: Record, temperature: float) -> nasa.Coefficients:
    interval = 0
    while temperature > product.upper[interval]:
        interval += 1
    a = product.coefficients[interval]
    return a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]


@formula
def potential_sum(atoms: Array, potentials: Array) -> float:
    """Σ a π: the chemical potential over RT that equilibrium asks of a species."""
    total = 0.0
    for k in range(MAX_ELEMENTS):
        total += atoms[k] * potentials[k]
    return total


@formula
def _evaluate(work: Work, state: Record) -> float:
    """Each slot's properties at the state; returns ln of the gas moles."""
    t, slots = state.temperature, work.slots
    total = 0.0
    for j in range(work.system.count):
        if not slots[j].condensed:
            total += slots[j].moles
    state.gas_moles = total
    log_t, log_total, log_p = math.log(t), math.log(total), math.log(state.pressure / STANDARD_PRESSURE)
    for j in range(work.system.count):
        slot = slots[j]
        a = coefficients_at(work.products[slot.species], t)
        slot.heat_capacity = nasa.heat_capacity(a, t)
        slot.enthalpy = nasa.enthalpy(a, t, log_t)
        slot.entropy = nasa.entropy(a, t, log_t) - (0.0 if slot.condensed else slot.log_moles - log_total + log_p)
        slot.affinity = potential_sum(slot.atoms, work.system.potentials) - slot.enthalpy + slot.entropy
        slot.change = slot.by_temperature = slot.by_pressure = 0.0
    return log_total


@formula
def _gas_row(work: Work, k: int) -> None:
    """The gases' terms in row `k`. They are summed in scalars, which stay in registers."""
    first = second = third = fourth = fifth = residual = heat = total = 0.0
    for j in range(work.system.count):
        slot = work.slots[j]
        held = 0.0 if slot.condensed else slot.atoms[k] * slot.moles
        first += held * slot.atoms[0]
        second += held * slot.atoms[1]
        third += held * slot.atoms[2]
        fourth += held * slot.atoms[3]
        fifth += held * slot.atoms[4]
        residual += held * slot.affinity
        heat += held * slot.enthalpy
        total += held
    row = work.system.matrix[k]
    row[0], row[1], row[2], row[3], row[4] = first, second, third, fourth, fifth
    row[_RESIDUAL], row[_BY_TEMPERATURE], row[_BY_PRESSURE] = -total - residual, -heat, total


@step
def _assemble(work: Work, gas_moles: float) -> tuple[int, float]:
    """Fill the matrix; returns its size, and the largest imbalance of an element relative to its amount."""
    system, matrix = work.system, work.system.matrix
    last = system.elements  # the row of the total moles; condensed phases follow it
    for k in range(last + 1):
        _gas_row(work, k)
    for k in range(last + 1, MAX_ELEMENTS + 1):
        matrix[k, _RESIDUAL] = matrix[k, _BY_TEMPERATURE] = matrix[k, _BY_PRESSURE] = 0.0
    size = last + 1
    for j in range(system.count):
        slot = work.slots[j]
        if slot.condensed:
            for k in range(size + 1):
                matrix[size, k] = matrix[k, size] = slot.atoms[k] if k < last else 0.0
            for k in range(last):
                matrix[k, _RESIDUAL] -= slot.atoms[k] * slot.moles
            matrix[size, _RESIDUAL], matrix[size, _BY_TEMPERATURE] = -slot.affinity, -slot.enthalpy
            matrix[size, _BY_PRESSURE] = 0.0
            size += 1
    imbalance = 0.0
    for k in range(last):
        matrix[k, k] *= 1.0 + _RIDGE
        matrix[k, _RESIDUAL] += system.totals[k]
        imbalance = max(imbalance, abs(matrix[k, _RESIDUAL]) / system.totals[k])
    matrix[last, last] = 0.0
    matrix[last, _RESIDUAL] += gas_moles
    return size, imbalance


@step
def _respond(work: Work, size: int) -> None:
    """Solve the matrix, and give each slot its step and that step's slopes (RP-1311 2.18)."""
    matrix, last = work.system.matrix, work.system.elements
    solve_in_place(matrix, size, _RESIDUAL, _BY_PRESSURE + 1)
    row = last + 1
    for j in range(work.system.count):
        slot = work.slots[j]
        if slot.condensed:
            change, by_t, by_p = matrix[row, _RESIDUAL], matrix[row, _BY_TEMPERATURE], matrix[row, _BY_PRESSURE]
            row += 1
        else:
            change, by_t, by_p = slot.affinity, slot.enthalpy, -1.0
            for k in range(MAX_ELEMENTS + 1):
                change += slot.atoms[k] * matrix[k, _RESIDUAL]
                by_t += slot.atoms[k] * matrix[k, _BY_TEMPERATURE]
                by_p += slot.atoms[k] * matrix[k, _BY_PRESSURE]
        slot.change, slot.by_temperature, slot.by_pressure = change, by_t, by_p


@formula
def _summarise(work: Work, state: Record) -> None:
    """The mixture's properties once the step at fixed T and p is taken (RP-1311 2.49 to 2.73)."""
    enthalpy = entropy = frozen = reacting = grown = by_t = by_p = 0.0
    for j in range(work.system.count):
        slot = work.slots[j]
        weight = 1.0 if slot.condensed else slot.moles
        moles = slot.moles + weight * slot.change
        enthalpy += moles * slot.enthalpy
        entropy += moles * slot.entropy
        frozen += slot.moles * slot.heat_capacity
        reacting += weight * slot.by_temperature * slot.enthalpy
        if not slot.condensed:
            grown += weight * slot.change
            by_t += weight * slot.by_temperature
            by_p += weight * slot.by_pressure
    state.enthalpy = GAS_CONSTANT * state.temperature * enthalpy
    state.entropy = GAS_CONSTANT * entropy
    state.heat_capacity_frozen = GAS_CONSTANT * frozen
    state.heat_capacity = GAS_CONSTANT * (frozen + reacting)
    state.expansion = 1.0 + by_t / state.gas_moles
    state.compression = -1.0 + by_p / state.gas_moles
    state.gamma_s = -1.0 / (state.compression + state.gas_moles * state.expansion**2 / (frozen + reacting))
    state.gas_moles *= (
        math.exp(grown / state.gas_moles) if abs(grown) > 0.1 * state.gas_moles else 1.0 + grown / state.gas_moles
    )


@formula
def isentrope_slope(state: Record) -> float:
    """∂ln T/∂ln p at constant entropy."""
    return GAS_CONSTANT * state.gas_moles * state.expansion / state.heat_capacity


@formula
def aim(state: Record, goal: Goal) -> tuple[float, float, float]:
    """Newton's steps in ln T and ln p toward `goal`, and how far its flow condition is missed (RP-1311 6.15 to
    6.23).
    """
    if goal.kind == AT_TEMPERATURE:
        return 0.0, 0.0, 0.0
    if goal.kind == AT_ENTHALPY:
        return (goal.enthalpy - state.enthalpy) / (state.heat_capacity * state.temperature), 0.0, 0.0
    lacking = goal.entropy - state.entropy
    warming = lacking / state.heat_capacity
    if goal.kind == AT_PRESSURE:
        return warming, 0.0, 0.0
    flow_work = GAS_CONSTANT * state.gas_moles * state.temperature * (1.0 + state.expansion * warming)
    speed_squared = 2.0 * (goal.enthalpy - state.enthalpy - state.temperature * lacking * (1.0 + 0.5 * warming))
    if abs(warming) > 0.15 or speed_squared <= 0.0:
        return warming, 0.0, 1.0
    if goal.kind == SONIC:
        miss = speed_squared / flow_work - state.gamma_s
        rise = miss / (state.gamma_s + 1.0)
    else:
        miss = math.log(state.pressure * math.sqrt(speed_squared) / (flow_work * goal.mass_flux))
        slope = 1.0 / state.gamma_s - flow_work / speed_squared
        if (slope > 0.0) != (goal.kind == SUPERSONIC):
            return warming, 0.0, 1.0
        rise = max(-1.0, min(1.0, -miss / slope))
    return warming + isentrope_slope(state) * rise, rise, miss


@formula
def _damping(work: Work, log_total: float, warming: float, rise: float) -> float:
    """Complete each slot's step, and return the share of it that is safe to take (RP-1311 3.1 to 3.3)."""
    share = 2.0 / max(2.0, 5.0 * abs(warming))
    for j in range(work.system.count):
        slot = work.slots[j]
        slot.change += slot.by_temperature * warming + slot.by_pressure * rise
        if not slot.condensed and slot.change > 2.0:
            share = min(share, max(2.0, _LOG_TRACE_CEILING - slot.log_moles + log_total) / slot.change)
    return share


@formula
def remove(work: Work, position: int) -> None:
    work.system.count -= 1
    work.slots[position] = work.slots[work.system.count]


@formula
def _advance(work: Work, gas_moles: float, share: float) -> float:
    """Take `share` of each slot's step; returns the largest square of a step, weighted by its species' amount."""
    error = 0.0
    for j in range(work.system.count - 1, -1, -1):
        slot = work.slots[j]
        if slot.condensed:
            slot.moles += share * slot.change
            error = max(error, slot.change**2 / gas_moles)
            if slot.moles < 0.0:
                remove(work, j)
                error = gas_moles
        elif slot.change != 0.0:
            before = slot.moles
            slot.log_moles = max(slot.log_moles + share * slot.change, _LOG_FLOOR)
            slot.moles = math.exp(slot.log_moles)
            error = max(error, max(before, slot.moles) * slot.change**2)
    return error / gas_moles


@step
def converge(work: Work, state: Record, goal: Goal) -> bool:
    """Iterate the slots and `state` to `goal`. A condensed phase leaves as soon as its amount turns negative."""
    system, matrix = work.system, work.system.matrix
    for _ in range(MAX_ITERATIONS):
        log_total = _evaluate(work, state)
        imbalance = 0.0
        if not state.frozen:
            size, imbalance = _assemble(work, state.gas_moles)
            _respond(work, size)
        _summarise(work, state)
        warming, rise, miss = aim(state, goal)
        if not math.isfinite(warming + state.gamma_s):
            return False
        share = _damping(work, log_total, warming, rise)
        if not state.frozen:
            share = min(share, 0.4 / max(abs(matrix[system.elements, _RESIDUAL]), 0.4))
            for k in range(system.elements):
                slopes = matrix[k, _BY_TEMPERATURE] * warming + matrix[k, _BY_PRESSURE] * rise
                system.potentials[k] += matrix[k, _RESIDUAL] + slopes
        error = max(_advance(work, state.gas_moles, share), warming**2, rise**2, miss**2, 1e-3 * imbalance**2)
        if error < TOLERANCE and share == 1.0:
            _finish(state, warming, rise)
            return True
        state.temperature *= math.exp(share * warming)
        state.pressure *= math.exp(share * rise)
        if not 0.8 * LOWEST_TEMPERATURE < state.temperature < 1.5 * HIGHEST_TEMPERATURE:
            return False
    return False


@formula
def _finish(state: Record, warming: float, rise: float) -> None:
    """Carry the state's properties through the last, tiny step."""
    gas_constant = GAS_CONSTANT * state.gas_moles
    state.enthalpy += state.temperature * (
        state.heat_capacity * warming + gas_constant * (1.0 - state.expansion) * rise
    )
    state.entropy += state.heat_capacity * warming - gas_constant * state.expansion * rise
    state.gas_moles *= 1.0 + (state.expansion - 1.0) * warming + (state.compression + 1.0) * rise
    state.temperature *= 1.0 + warming
    state.pressure *= 1.0 + rise
