"""The reference fluid: propane's 32-term MBWR equation (Younglove and Ely, 1987) and its residual transport (TRAPP).

Temperatures are in K and densities in mol/dm³, which is kmol/m³.
"""

import math

import numpy as np

from thermo.kernels.jit import formula, step

CRITICAL_TEMPERATURE = 369.85
CRITICAL_DENSITY = 5.0
CRITICAL_PRESSURE = 4.24766e6  # Pa
MOLAR_MASS = 44.098
LOWEST_TEMPERATURE = 85.47
HIGHEST_PRESSURE = 100e6  # Pa
_R = 8.31434e-3  # MPa dm³/(mol K), as fitted

# a2 to a15, each a sum of G T^power; p in MPa
_A = (
    ((-0.0002804337729, 1), (0.1180666107, 0.5), (-3.75632586, 0), (562.4374521, -1), (-93547.59605, -2)),
    ((-4.557405505e-05, 1), (0.1530044332, 0), (-107.8107476, -1), (22180.72099, -2)),
    ((6.629473971e-06, 1), (-0.006199354447, 0), (6.754207966, -1)),
    ((0.000647283757, 0),),
    ((-0.06804325262, -1), (-9.726162355, -2)),
    ((0.005097956459, -1),),
    ((-0.00010046559, -1), (0.04363693352, -2)),
    ((-0.001249351947, -2),),
    ((26447.55879, -2), (-7944237.27, -3)),
    ((-729.9920845, -2), (53810950.03, -4)),
    ((3.450217377, -2), (993.6666689, -3)),
    ((-0.2166699036, -2), (-16121.03424, -4)),
    ((-0.000363312699, -2), (1.108612343, -3)),
    ((-1.330932838e-05, -2), (-0.003157701101, -3), (0.1423083811, -4)),
)
_POWERS = (1, 0.5, 0, -1, -2, -3, -4)
_G = np.array([g / _R for terms in _A for g, _ in terms])
_POWER = np.array([_POWERS.index(power) for terms in _A for _, power in terms])
_SLOPE = np.array([power - 1.0 for terms in _A for _, power in terms])  # of a/T, in ln T
_FIRST = np.cumsum([0, *map(len, _A)])
_POLYNOMIAL, _ALL = 8, len(_A)
_GAMMA = 1.0 / CRITICAL_DENSITY**2


@step
def helmholtz(t: float, rho: float) -> tuple[float, float, float, float, float, float]:
    """The residual Helmholtz energy over RT, α, and with u = ln T and v = ln ρ: α_u, α_uu, α_v, α_uv, α_vv."""
    w = 1.0 / t
    powers = (1.0, math.sqrt(w), w, w * w, w * w * w, (w * w) ** 2, (w * w) ** 2 * w)
    square = rho * rho
    decay = math.expm1(-_GAMMA * square)
    alpha = by_u = by_uu = by_v = by_uv = by_vv = 0.0
    # `shape` is a term's factor of density in Z − 1, `integral` that in α, and `growth` is ∂ln(shape)/∂ln ρ.
    shape, integral, growth = 1.0, 0.0, 0.0
    for n in range(_ALL):
        if n < _POLYNOMIAL:
            shape, growth = shape * rho, n + 1.0
            integral = shape * (1.0 / growth)
        elif n == _POLYNOMIAL:
            shape, integral, growth = square * (1.0 + decay), decay * (-0.5 / _GAMMA), 2.0 - 2.0 * _GAMMA * square
        else:
            integral = ((n - _POLYNOMIAL) * integral - 0.5 * shape) * (1.0 / _GAMMA)  # by parts
            shape, growth = shape * square, growth + 2.0
        a = a_u = a_uu = 0.0
        for k in range(_FIRST[n], _FIRST[n + 1]):
            term = _G[k] * powers[_POWER[k]]
            a, a_u, a_uu = a + term, a_u + term * _SLOPE[k], a_uu + term * _SLOPE[k] ** 2
        alpha, by_u, by_uu = alpha + a * integral, by_u + a_u * integral, by_uu + a_uu * integral
        by_v, by_uv, by_vv = by_v + a * shape, by_uv + a_u * shape, by_vv + a * shape * growth
    return alpha, by_u, by_uu, by_v, by_uv, by_vv


@formula
def dense_guess(t: float) -> float:
    """A density on the liquid branch, a little above the saturated liquid's (after Guggenheim)."""
    tau = max(1.0 - t / CRITICAL_TEMPERATURE, 0.01)
    return CRITICAL_DENSITY * (1.1 + 0.8 * tau + 1.8 * tau ** (1.0 / 3.0))


@formula
def residual_viscosity(t: float, rho: float) -> float:
    """Pa s."""
    a = -14.113294896 + 968.22940153 / t
    b = 13.686545032 - 12511.628378 / (t * math.sqrt(t))
    c = 0.0168910864 + (43.527109444 + 7659.4543472 / t) / t
    return 1e-6 * math.exp(a) * math.expm1(b * rho**0.1 + c * math.sqrt(rho) * (rho / CRITICAL_DENSITY - 1.0))


@formula
def residual_conductivity(t: float, rho: float) -> float:
    """W/(m K)."""
    d, inverse = rho / CRITICAL_DENSITY, 369.83 / t
    highest = (-3.05330414748 + 0.450477583739 * inverse) + (1.03144050679 - 0.185480417707 * inverse) * d
    return 1e-3 * d * (15.2583985944 + d * d * (5.29917319127 + d * highest))
