"""NASA Glenn nine-coefficient polynomials (McBride, Zehe and Gordon, NASA TP-2002-211556, equations 1 to 3)."""

from typing import TypeAlias

from thermo.base.checks import Array
from thermo.kernels.jit import formula

Coefficients: TypeAlias = tuple[float, ...] | Array  # a1 to a7, b1, b2

GAS_CONSTANT = 8314.51  # J/(kmol K): the value with which the coefficients were fitted
STANDARD_PRESSURE = 1e5  # Pa


@formula
def heat_capacity(a: Coefficients, t: float) -> float:
    """cp/R."""
    inverse = 1.0 / t
    return (a[0] * inverse + a[1]) * inverse + a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6])))


@formula
def enthalpy(a: Coefficients, t: float, log_t: float) -> float:
    """h/(RT)."""
    inverse = 1.0 / t
    rising = a[2] + t * (a[3] * 0.5 + t * (a[4] * (1.0 / 3.0) + t * (a[5] * 0.25 + t * a[6] * 0.2)))
    return (a[7] + a[1] * log_t - a[0] * inverse) * inverse + rising


@formula
def entropy(a: Coefficients, t: float, log_t: float) -> float:
    """s/R at the standard pressure."""
    inverse = 1.0 / t
    rising = t * (a[3] + t * (a[4] * 0.5 + t * (a[5] * (1.0 / 3.0) + t * a[6] * 0.25)))
    return a[8] + a[2] * log_t - (a[1] + 0.5 * a[0] * inverse) * inverse + rising
