"""Viscosity and conductivity of the gas phase.

Two models: NASA's fits with the mixing rules of RP-1311 chapter 5, and kinetic theory (Chapman and Enskog, the modified
Eucken relation, Wilke, Mason and Saxena). Kinetic theory also stands in for every species and pair that has no fit.
"""

import math

import numpy as np

from thermo.base.checks import Array, Records
from thermo.kernels import nasa
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.linear import solve_in_place
from thermo.kernels.nasa import GAS_CONSTANT
from thermo.kernels.rocket.gibbs import coefficients_at
from thermo.kernels.rocket.records import MAX_ELEMENTS, SOLVED
from thermo.kernels.vapor import collision_integral

NEGLIGIBLE = 1e-7  # mole fraction
MAX_GASES = 48  # the threshold rises until no more than this many are left
NO_FIT = -1
FIT_INTERVALS = 3
_A_STAR = 1.1  # the ratio of collision integrals that links a pair's viscosity to its diffusivity (RP-1311 5.9)

# ln(value) = A ln T + B/T + C/T² + D, in SI
FIT = np.dtype(
    [("coldest", np.float64), ("upper", np.float64, FIT_INTERVALS), ("terms", np.float64, (FIT_INTERVALS, 4))]
)
MOLECULE = np.dtype(
    [
        ("diameter", np.float64),  # Å
        ("well_depth", np.float64),  # K
        ("dipole", np.float64),  # reduced, δ*
        ("viscosity_fit", np.int64),
        ("conductivity_fit", np.int64),
    ]
)
GAS = np.dtype(
    [("species", np.int64)]
    + [(name, np.float64) for name in ("x", "mass", "viscosity", "conductivity", "enthalpy", "root")]
)
TRANSPORT = np.dtype([(name, np.float64) for name in ("viscosity", "conductivity", "conductivity_frozen")])


@formula
def fitted(fit: Record, t: float, log_t: float) -> float:
    """Below its range a fit is continued as T^0.7, since its 1/T² term would run wild."""
    interval = 0
    while t > fit.upper[interval]:
        interval += 1
    a, held = fit.terms[interval], max(t, fit.coldest)
    log_held = log_t if held == t else math.log(held)
    return math.exp(a[0] * log_held + (a[1] + a[2] / held) / held + a[3] + 0.7 * (log_t - log_held))


@formula
def kinetic_viscosity(molar_mass: float, diameter: float, well_depth: float, dipole: float, t: float) -> float:
    """Pa s by Chapman and Enskog, with Brokaw's term for a polar molecule."""
    omega = collision_integral(t / well_depth) + 0.2 * dipole**2 * well_depth / t
    return 2.6693e-6 * math.sqrt(molar_mass * t) / (diameter**2 * omega)


@formula
def eucken_conductivity(viscosity: float, molar_mass: float, reduced_heat_capacity: float) -> float:
    """W/(m K) from cp/R, by the modified Eucken relation."""
    return viscosity * GAS_CONSTANT / molar_mass * (3.75 + 1.32 * (reduced_heat_capacity - 2.5))


@formula
def _select(products: Records, amounts: Array, gas_moles: float, gases: Records) -> int:
    threshold = NEGLIGIBLE * gas_moles
    while True:
        count = 0
        for j in range(len(amounts)):
            if amounts[j] > threshold and not products[j].condensed:
                gases[min(count, len(gases) - 1)].species = j
                count += 1
        if count <= len(gases):
            return count
        threshold *= 2.0


@formula
def _pure(
    product: Record, molecule: Record, fits: Records, use_fits: bool, t: float, log_t: float, gas: Record
) -> None:
    a = coefficients_at(product, t)
    gas.mass, gas.enthalpy = product.molar_mass, nasa.enthalpy(a, t, log_t)
    if use_fits and molecule.viscosity_fit != NO_FIT:
        gas.viscosity = fitted(fits[molecule.viscosity_fit], t, log_t)
        gas.conductivity = fitted(fits[molecule.conductivity_fit], t, log_t)
    else:
        gas.viscosity = kinetic_viscosity(gas.mass, molecule.diameter, molecule.well_depth, molecule.dipole, t)
        gas.conductivity = eucken_conductivity(gas.viscosity, gas.mass, nasa.heat_capacity(a, t))
    gas.root = math.sqrt(math.sqrt(gas.mass) / gas.viscosity)


@formula
def _wilke_pair(first: Record, second: Record) -> float:
    """The viscosity of an unlike pair for which RP-1311's rule (5.7) is Wilke's (5.5)."""
    return math.sqrt(32.0 * first.mass * second.mass / (first.mass + second.mass)) / (first.root + second.root) ** 2


@step
def _frozen(gases: Records, count: int, pairs: Array, use_fits: bool, out: Record) -> None:
    """RP-1311 5.3 to 5.7. Without fits, conductivity takes Wilke's weights, as Mason and Saxena showed it may."""
    out.viscosity = out.conductivity_frozen = 0.0
    for i in range(count):
        own = gases[i]
        for_viscosity = for_conduction = own.x
        for j in range(count):
            if j != i:
                other, total = gases[j], own.mass + gases[j].mass
                weight = other.x * 2.0 * other.mass * own.viscosity / (pairs[i, j] * total)
                unlike = 2.41 * (own.mass - other.mass) * (own.mass - 0.142 * other.mass) / total**2
                for_viscosity += weight
                for_conduction += weight * (1.0 + unlike) if use_fits else weight
        out.viscosity += own.x * own.viscosity / for_viscosity
        out.conductivity_frozen += own.x * own.conductivity / for_conduction


@step
def _reacting(products: Records, gases: Records, count: int, pairs: Array, matrix: Array) -> float:
    """Heat carried by diffusion through local equilibrium (Butler and Brokaw; RP-1311 5.8), W/(m K).

    The Stefan-Maxwell equations are solved with no net flux of any element, which needs no choice of reactions.
    """
    size = count + MAX_ELEMENTS
    for i in range(size):
        for j in range(size + 1):
            matrix[i, j] = 0.0
    for i in range(count):
        own = gases[i]
        for j in range(count):
            if j != i:
                other = gases[j]
                drag = 5.0 / 3.0 * own.mass * other.mass / (_A_STAR * pairs[i, j] * (own.mass + other.mass))
                matrix[i, i] += drag * other.x
                matrix[i, j] -= drag * other.x
        for k in range(MAX_ELEMENTS):
            matrix[i, count + k] = products[own.species].atoms[k]
            matrix[count + k, i] = products[own.species].atoms[k] * own.x
        matrix[i, size] = own.enthalpy
    for k in range(MAX_ELEMENTS):
        matrix[count + k, count + k] = -1e-18  # for an element that is absent, or bound up with another
    solve_in_place(matrix, size, size, size + 1)
    carried = 0.0
    for i in range(count):
        carried += gases[i].enthalpy * gases[i].x * matrix[i, size]
    return GAS_CONSTANT * max(carried, 0.0)


@kernel
def transport(
    products: Records,
    molecules: Records,
    fits: Records,
    pair_fits: Records,
    use_fits: bool,
    states: Records,
    amounts: Array,
    gases: Records,
    scratch: Array,
    out: Records,
) -> None:
    """`TRANSPORT` for each solved state. `scratch` is two square matrices, of side len(gases) + MAX_ELEMENTS + 1."""
    pairs = scratch[0]
    for k in range(len(states)):
        state = states[k]
        if state.status != SOLVED:
            continue
        t, log_t = state.temperature, math.log(state.temperature)
        count = _select(products, amounts[k], state.gas_moles, gases)
        for i in range(count):
            species = gases[i].species
            gases[i].x = amounts[k, species] / state.gas_moles
            _pure(products[species], molecules[species], fits, use_fits, t, log_t, gases[i])
            for j in range(i):
                fit = pair_fits[species, gases[j].species] if use_fits else NO_FIT
                pairs[i, j] = pairs[j, i] = (
                    _wilke_pair(gases[i], gases[j]) if fit == NO_FIT else fitted(fits[fit], t, log_t)
                )
        _frozen(gases, count, pairs, use_fits, out[k])
        out[k].conductivity = out[k].conductivity_frozen
        if not state.frozen:
            out[k].conductivity += _reacting(products, gases, count, pairs, scratch[1])
