"""Transport in the dilute vapour of a hydrocarbon, from its critical constants (Chung and others, 1988)."""

import math

from thermo.base.constants import GAS_CONSTANT
from thermo.kernels.jit import formula


@formula
def collision_integral(reduced_temperature: float) -> float:
    """Ω(2,2) of the Lennard-Jones potential (Neufeld, Janzen and Aziz, 1972)."""
    t = reduced_temperature
    return 1.16145 * t**-0.14874 + 0.52487 * math.exp(-0.7732 * t) + 2.16178 * math.exp(-2.43787 * t)


@formula
def viscosity(t: float, molar_mass: float, critical: float, volume: float, omega: float) -> float:
    """Pa s, from the critical temperature [K] and volume [m³/kmol] and the acentric factor."""
    size = (1000.0 * volume) ** (2.0 / 3.0) * collision_integral(1.2593 * t / critical)
    return 4.0785e-6 * (1.0 - 0.2756 * omega) * math.sqrt(molar_mass * t) / size


@formula
def conductivity(viscosity: float, molar_mass: float, reduced_temperature: float, omega: float, cp: float) -> float:
    """W/(m K), from the viscosity and the ideal gas's cp/R."""
    inner = cp - 2.5
    beta = 0.7862 - 0.7109 * omega + 1.3168 * omega**2
    z = 2.0 + 10.5 * reduced_temperature**2
    psi = 1.0 + inner * (0.215 + 0.28288 * inner - 1.061 * beta + 0.26665 * z) / (0.6366 + beta * (z + 1.061 * inner))
    return 3.75 * psi * viscosity * GAS_CONSTANT / molar_mass
