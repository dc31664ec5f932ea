"""Pure-liquid correlations (DropletPalette: Sun and Liu, 2025) and the ideal mixing rules.

A `species` is a row of the table in `thermo.fuel.species`; `rows` are the species of one mixture and `x` their mole
fractions. Amounts are per kmol.
"""

import math

import numpy as np

from thermo.base.checks import Array, Records
from thermo.base.constants import GAS_CONSTANT, REFERENCE_TEMPERATURE
from thermo.kernels.jit import Record, formula, kernel, step

LOWEST_TEMPERATURE = 220.0  # K
CRITICAL_MARGIN = 1e-3  # K below Tc, where the correlations stop
HEAT_CAPACITY_LIMIT = 0.98  # of Tc: the heat capacity has a pole at Tc
_THIRD = 1.0 / 3.0
_AREA = 6.02214076e26 ** (1.0 / 3.0) / GAS_CONSTANT  # a kmol covers N_A^⅓ V^⅔; this is that over R V^⅔

PROPERTIES = np.dtype(
    [
        (name, np.float64)
        for name in (
            "density",
            "heat_capacity",
            "viscosity",
            "conductivity",
            "surface_tension",
            "enthalpy",
            "latent_heat",
            "vapor_pressure",
        )
    ]
)


@formula
def clamped(species: Record, temperature: float) -> float:
    return min(max(temperature, LOWEST_TEMPERATURE), species.tc - CRITICAL_MARGIN)


@formula
def reduced(species: Record, temperature: float) -> float:
    return clamped(species, temperature) / species.tc


@formula
def molar_density(species: Record, temperature: float) -> float:
    """kmol/m³."""
    tau = 1.0 - reduced(species, temperature)
    cubic = tau * (species.density_mole_c2 + tau * (species.density_mole_c3 + tau * species.density_mole_c4))
    density = species.density_mole_base + species.density_mole_c1 * math.exp(0.35 * math.log(tau)) + cubic
    return density / (1.0 + density * species.volume_shift)


@formula
def molar_latent_heat(species: Record, temperature: float) -> float:
    """J/kmol."""
    tr = reduced(species, temperature)
    exponent = species.h_vap_c2 + tr * (species.h_vap_c3 + tr * species.h_vap_c4)
    return math.exp(species.h_vap_c1 + exponent * math.log(1.0 - tr))


@formula
def vapor_pressure(species: Record, temperature: float) -> float:
    """Pa, by Wagner's equation in its 2.5, 5 form."""
    tr = reduced(species, temperature)
    tau = 1.0 - tr
    root = math.sqrt(tau)
    series = species.vapor_pressure_c1 + root * (species.vapor_pressure_c2 + tau * species.vapor_pressure_c3)
    return math.exp(species.vapor_pressure_c5 + tau * (series + species.vapor_pressure_c4 * tau**4) / tr)


@formula
def _heat_capacity_temperature(species: Record, temperature: float) -> float:
    return min(max(temperature, LOWEST_TEMPERATURE), HEAT_CAPACITY_LIMIT * species.tc)


@formula
def molar_heat_capacity(species: Record, temperature: float) -> float:
    """J/(kmol K)."""
    t = _heat_capacity_temperature(species, temperature)
    cubic = species.cp_c1 + t * (species.cp_c2 + t * (species.cp_c3 + t * species.cp_c4))
    return species.cp_b / (1.0 - t / species.tc) + cubic


@formula
def _integral_of_cubic(species: Record, t: float) -> float:
    return t * (species.cp_c1 + t * (0.5 * species.cp_c2 + t * (_THIRD * species.cp_c3 + 0.25 * t * species.cp_c4)))


@formula
def molar_enthalpy(species: Record, temperature: float) -> float:
    """J/kmol: the integral of the clamped heat capacity from 298.15 K."""
    t = _heat_capacity_temperature(species, temperature)
    inside = _integral_of_cubic(species, t) - _integral_of_cubic(species, REFERENCE_TEMPERATURE)
    inside -= species.cp_b * species.tc * math.log((species.tc - t) / (species.tc - REFERENCE_TEMPERATURE))
    return inside + molar_heat_capacity(species, t) * (temperature - t)


@formula
def conductivity(species: Record, temperature: float) -> float:
    """W/(m K)."""
    t = clamped(species, temperature)
    rest = species.thermal_conductivity_c3 + t * species.thermal_conductivity_c4
    return species.thermal_conductivity_c1 + t * (species.thermal_conductivity_c2 + t * rest)


@formula
def log_viscosity(species: Record, temperature: float) -> float:
    """ln(Pa s): a cubic in 1/T (type 0), or the PPDS equation (type 1)."""
    t = clamped(species, temperature)
    if species.viscosity_type == 0.0:
        z = 1.0 / t
        return species.viscosity_c1 + z * (species.viscosity_c2 + z * (species.viscosity_c3 + z * species.viscosity_c4))
    y = (species.viscosity_c4 - species.viscosity_c5) / (t - species.viscosity_c5) - 1.0
    cube_root = math.copysign(math.exp(math.log(abs(y)) / 3.0), y)
    return math.log(species.viscosity_c1) + (species.viscosity_c2 + species.viscosity_c3 * y) * cube_root


@formula
def surface_tension(species: Record, temperature: float) -> float:
    """N/m: σ0 (1 − Tr)^n."""
    return species.sigma_0 * math.exp(species.sigma_n * math.log(1.0 - reduced(species, temperature)))


@formula
def _two_thirds_power(volume: float) -> float:
    """Of a liquid's m³/kmol, within 0.03%: one step of Halley's method, which is much quicker than a power."""
    guess = 0.205 + 0.83 * math.sqrt(volume)
    cube = guess * guess * guess
    root = guess * (cube + 2.0 * volume) / (2.0 * cube + volume)
    return root * root


@step
def mix(rows: Records, x: Array, temperature: float, out: Record) -> None:
    """The mixture's `PROPERTIES`, per kg: volumes and heats add, conductivity goes by mass, the rest by mole.

    If the rows ask for it, surface tension is that of Butler's ideal surface phase, Σ x exp((σ − σi) Ai/RT) = 1. The
    sum is expanded in the cumulants of Ai, to the second.
    """
    mass = volume = heat_capacity = enthalpy = latent_heat = 0.0
    viscosity = conduction = tension = pressure = weights = areas = squares = 0.0
    for i in range(len(rows)):
        species, share = rows[i], x[i]
        mass += share * species.molecular_weights
        own_volume, own_tension = 1.0 / molar_density(species, temperature), surface_tension(species, temperature)
        volume += share * own_volume
        heat_capacity += share * molar_heat_capacity(species, temperature)
        enthalpy += share * molar_enthalpy(species, temperature)
        latent_heat += share * molar_latent_heat(species, temperature)
        conduction += share * species.molecular_weights * conductivity(species, temperature)
        tension += share * own_tension
        if species.surface_phase:
            area = _AREA / max(temperature, LOWEST_TEMPERATURE) * _two_thirds_power(own_volume)
            weight = share * math.exp(-area * own_tension)
            weights, areas, squares = weights + weight, areas + weight * area, squares + weight * area * area
        pressure += share * vapor_pressure(species, temperature)
        viscosity += share * log_viscosity(species, temperature)
    out.density = mass / volume
    out.heat_capacity = heat_capacity / mass
    out.enthalpy = enthalpy / mass
    out.latent_heat = latent_heat / mass
    out.conductivity = conduction / mass
    out.viscosity = math.exp(viscosity)
    if weights:
        mean, lack = areas / weights, -math.log(weights)
        tension = 2.0 * lack / (mean + math.sqrt(mean * mean + 2.0 * max(squares / weights - mean * mean, 0.0) * lack))
    out.surface_tension = tension
    out.vapor_pressure = pressure


@kernel
def mixture_properties(rows: Records, x: Array, temperatures: Array, out: Records) -> None:
    for k in range(len(temperatures)):
        mix(rows, x, temperatures[k], out[k])
