"""Splitting a fuel into liquid and ideal vapour: an isothermal flash, and batch distillation."""

import math

from thermo.base.checks import Array, Records
from thermo.kernels.interface import MAX_ITERATIONS, SOLVED, activities, saturation_temperature
from thermo.kernels.jit import formula, kernel, step
from thermo.kernels.liquid import vapor_pressure

TOLERANCE = 1e-13
_COMPOSITION_STEP, _LONGEST_STEP = 0.006, 0.04  # in a mole fraction, and in ln(moles left)
_LAST_RESIDUE = 1e-3  # of the moles


@formula
def _rachford_rice(z: Array, ratios: Array) -> float:
    """The share of the moles that is vapour, within 0 … 1."""
    low, high = 0.0, 1.0
    for _ in range(55):
        share, excess = 0.5 * (low + high), 0.0
        for i in range(len(z)):
            excess += z[i] * (ratios[i] - 1.0) / (1.0 - share + share * ratios[i])
        low, high = (share, high) if excess > 0.0 else (low, share)
    return 0.0 if low == 0.0 else high


@kernel
def flashes(
    rows: Records, z: Array, temperatures: Array, pressures: Array, real: bool, x: Array, y: Array, shares: Array
) -> None:
    """The two phases at each state; where there is one alone, the other is the first bubble or drop that would form."""
    for k in range(len(temperatures)):
        liquid, ratios = x[k], y[k]
        for i in range(len(z)):
            liquid[i] = z[i]
        for _ in range(MAX_ITERATIONS):
            activities(rows, liquid, temperatures[k], real, ratios)
            for i in range(len(z)):
                ratios[i] *= vapor_pressure(rows[i], temperatures[k]) / pressures[k]
            share = shares[k] = _rachford_rice(z, ratios)
            total = moved = 0.0
            for i in range(len(z)):
                total += z[i] / (1.0 - share + share * ratios[i])
            for i in range(len(z)):
                updated = z[i] / (1.0 - share + share * ratios[i]) / total
                moved, liquid[i] = moved + abs(updated - liquid[i]), updated
            if not real or moved < TOLERANCE:
                break
        for i in range(len(z)):
            ratios[i] *= liquid[i]


@step
def _boil(rows: Records, moles: Array, pressure: float, real: bool, x: Array, scratch: Array) -> tuple[float, int]:
    """The bubble point of what is left. `x` gets its mole fractions, and the first row of `scratch` each K."""
    total = 0.0
    for i in range(len(moles)):
        total += moles[i]
    for i in range(len(moles)):
        x[i] = moles[i] / total
    t, status = saturation_temperature(rows, x, pressure, real, False, scratch)
    for i in range(len(moles)):
        scratch[0, i] *= vapor_pressure(rows[i], t) / pressure
    return t, status


@kernel
def distil(
    rows: Records, pressure: float, real: bool, x: Array, scratch: Array, moles: Array, temperatures: Array
) -> tuple[int, int]:
    """Rayleigh's equation, d ln n_i = K_i d ln n, by the midpoint rule. `moles[0]` is the charge; each step fills a
    row.

    Returns the number of rows filled, and the status with which the boiling ended.
    """
    ratios = scratch[0]
    for k in range(len(moles) - 1):
        temperatures[k], status = _boil(rows, moles[k], pressure, real, x, scratch)
        if status != SOLVED:
            return k, status
        left = fastest = 0.0
        for i in range(len(x)):
            left, fastest = left + moles[k, i], fastest + x[i] * abs(ratios[i] - 1.0)
        if left < _LAST_RESIDUE:
            return k + 1, status
        length = min(_LONGEST_STEP, 2.0 * _COMPOSITION_STEP / fastest)
        for i in range(len(x)):
            moles[k + 1, i] = moles[k, i] * math.exp(-0.5 * length * ratios[i])
        status = _boil(rows, moles[k + 1], pressure, real, x, scratch)[1]
        if status != SOLVED:
            return k + 1, status
        for i in range(len(x)):
            moles[k + 1, i] = moles[k, i] * math.exp(-length * ratios[i])
    return len(moles) - 1, SOLVED
