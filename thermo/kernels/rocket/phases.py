"""Chooses the species to solve for.

Most candidates are negligible, so only the rest enter Newton's method. The element potentials of its solution then give
the amount of every absent gas and the stability of every absent condensed phase; any that matter join, and it runs
again.
"""

import math

from thermo.base.checks import Array
from thermo.kernels import nasa
from thermo.kernels.jit import Record, formula, step
from thermo.kernels.nasa import STANDARD_PRESSURE
from thermo.kernels.rocket.gibbs import coefficients_at, converge, potential_sum, remove
from thermo.kernels.rocket.records import MAX_ELEMENTS, NO_SEED, Goal, Work

NEGLIGIBLE = 1e-9  # mole fraction
MAX_ROUNDS = 12
_STABLE = 1e-9  # the affinity over RT above which a condensed phase forms
_LOG_ENTRY_CEILING = math.log(1e-3)
_SEED_SHARES = (0.03, 1e-4, 1e-7)  # of the most that could form: likely fragments, then unlikely and rare species


@step
def seed(work: Work, amounts: Array) -> None:
    """A first guess: oxygen goes to CO, then to H2O, then to CO2, and the other seeds get a little each."""
    system = work.system
    monoxide = min(system.carbon, system.oxygen)
    water = min(0.5 * system.hydrogen, system.oxygen - monoxide)
    dioxide = min(monoxide, system.oxygen - monoxide - water)
    oxygen = 0.5 * (system.oxygen - monoxide - water - dioxide)
    hydrogen = 0.5 * system.hydrogen - water
    majors = (monoxide - dioxide, dioxide, water, hydrogen, oxygen, 0.5 * system.nitrogen, system.carbon - monoxide)
    for j in range(len(amounts)):
        product = work.products[j]
        amounts[j] = majors[product.seed] if 0 <= product.seed < len(majors) else 0.0
        if product.seed != NO_SEED and not product.condensed:
            most = math.inf
            for k in range(system.elements):
                most = min(most, system.totals[k] / product.atoms[k])
            amounts[j] += most * _SEED_SHARES[int(product.seed > 10) + int(product.seed > 15)]
    for k in range(MAX_ELEMENTS):
        system.potentials[k] = 0.0


@step
def _admit(work: Work, species: int, moles: float) -> None:
    product, slot = work.products[species], work.slots[work.system.count]
    work.system.count += 1
    slot.species, slot.condensed = species, product.condensed
    for k in range(MAX_ELEMENTS):
        slot.atoms[k] = product.atoms[k]
    slot.atoms[MAX_ELEMENTS] = 0.0
    slot.atoms[work.system.elements] = 0.0 if product.condensed else 1.0
    slot.moles = moles
    slot.log_moles = 0.0 if product.condensed else math.log(moles)


@formula
def exists_at(product: Record, temperature: float) -> bool:
    return product.coldest <= temperature < product.hottest


@formula
def _admit_missing(work: Work, state: Record, amounts: Array) -> bool:
    """Admit the most stable absent condensed phase, or failing that every absent gas that is not negligible."""
    t, log_t, log_p = state.temperature, math.log(state.temperature), math.log(state.pressure / STANDARD_PRESSURE)
    before = work.system.count
    best, best_affinity, phases = -1, _STABLE, 0
    for j in range(len(amounts)):
        product = work.products[j]
        if amounts[j] > 0.0:
            phases += product.condensed
            continue
        a = coefficients_at(product, t)
        gibbs = nasa.enthalpy(a, t, log_t) - nasa.entropy(a, t, log_t)
        affinity = potential_sum(product.atoms, work.system.potentials) - gibbs
        if product.condensed:
            if affinity > best_affinity and exists_at(product, t):
                best, best_affinity = j, affinity
        elif affinity - log_p > math.log(NEGLIGIBLE):
            _admit(work, j, state.gas_moles * math.exp(min(affinity - log_p, _LOG_ENTRY_CEILING)))
    if best >= 0:
        work.system.count = before
        if phases < work.system.elements:
            _admit(work, best, 0.0)
    return best >= 0 or work.system.count > before


@formula
def _expel_misplaced(work: Work, temperature: float) -> bool:
    """Remove condensed phases that cannot exist at `temperature`."""
    before = work.system.count
    for j in range(before - 1, -1, -1):
        if work.slots[j].condensed and not exists_at(work.products[work.slots[j].species], temperature):
            remove(work, j)
    return work.system.count < before


@step
def equilibrate(work: Work, state: Record, amounts: Array, goal: Goal) -> bool:
    """From the guess in `state` and `amounts` to the equilibrium that meets `goal`; False if Newton's method fails."""
    work.system.count = 0
    for j in range(len(amounts)):
        if amounts[j] > 0.0:
            _admit(work, j, amounts[j])
    if not state.frozen:
        _expel_misplaced(work, state.temperature)
    for _ in range(MAX_ROUNDS):
        if not converge(work, state, goal):
            return False
        if state.frozen:
            return True
        expelled = _expel_misplaced(work, state.temperature)
        for j in range(len(amounts)):
            amounts[j] = 0.0
        for j in range(work.system.count):
            amounts[work.slots[j].species] = max(work.slots[j].moles, 1e-200)
        if not (_admit_missing(work, state, amounts) or expelled):
            return True
    return False
