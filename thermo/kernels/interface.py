"""Equilibrium between a liquid and an ideal gas: the bubble point, and the guard that keeps a surface below it."""

import math

import numpy as np

from thermo.base.checks import Array, Records
from thermo.kernels import unifac
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.liquid import LOWEST_TEMPERATURE, molar_latent_heat, vapor_pressure
from thermo.kernels.roots import Bracket, narrowed, next_point

SOLVED, PRESSURE_TOO_HIGH, PRESSURE_TOO_LOW, NOT_CONVERGED = 0, 1, 2, 3
TOLERANCE = 1e-13  # in ln P
MAX_ITERATIONS = 200

GUARD = np.dtype([(name, np.float64) for name in ("margin", "smoothing", "epsilon", "inert_molar_mass")])
SURFACE = np.dtype([(name, np.float64) for name in ("temperature", "raoult_sum", "vapor_sum", "latent_heat")])
COMPONENT = np.dtype(
    [
        (name, np.float64)
        for name in ("vapor_pressure", "activity", "latent_heat", "mole_fraction", "mass_fraction", "weight")
    ]
)


@step
def activities(rows: Records, x: Array, temperature: float, real: bool, gamma: Array) -> None:
    """Activity coefficients: UNIFAC's if `real`, else 1."""
    if real:
        unifac.activity_coefficients(rows, x, max(temperature, LOWEST_TEMPERATURE), gamma)
    else:
        for i in range(len(rows)):
            gamma[i] = 1.0


@step
def bubble_pressure(rows: Records, x: Array, temperature: float, real: bool, gamma: Array) -> float:
    """Σ x γ psat."""
    activities(rows, x, temperature, real, gamma)
    total = 0.0
    for i in range(len(rows)):
        total += x[i] * gamma[i] * vapor_pressure(rows[i], temperature)
    return total


@kernel
def bubble_pressures(
    rows: Records, x: Array, temperatures: Array, real: bool, gamma: Array, ratios: Array, out: Array
) -> None:
    """The bubble pressure at each temperature, with γ and K = y/x. `x` has one row, or a row for each."""
    for k in range(len(temperatures)):
        out[k] = bubble_pressure(rows, x[k % len(x)], temperatures[k], real, gamma[k])
        for i in range(len(rows)):
            ratios[k, i] = gamma[k, i] * vapor_pressure(rows[i], temperatures[k]) / out[k]


@formula
def highest_critical_temperature(rows: Records, x: Array) -> float:
    highest = LOWEST_TEMPERATURE
    for i in range(len(rows)):
        if x[i] > 0.0:
            highest = max(highest, rows[i].tc)
    return highest


@step
def dew_pressure(rows: Records, y: Array, temperature: float, real: bool, gamma: Array, x: Array) -> float:
    """1 / Σ y/(γ psat). `x` gets the first drop's composition, on which γ depends."""
    for i in range(len(rows)):
        gamma[i], x[i] = 1.0, y[i]
    pressure = 0.0
    for _ in range(MAX_ITERATIONS):
        total = moved = 0.0
        for i in range(len(rows)):
            share = y[i] / (gamma[i] * vapor_pressure(rows[i], temperature))
            total, moved, x[i] = total + share, moved + abs(share * pressure - x[i]), share
        pressure = 1.0 / total
        for i in range(len(rows)):
            x[i] *= pressure
        if not real or moved < TOLERANCE:
            break
        activities(rows, x, temperature, real, gamma)
    return pressure


@formula
def _log_excess(
    rows: Records, z: Array, temperature: float, pressure: float, real: bool, dew: bool, scratch: Array
) -> float:
    if dew:
        return math.log(dew_pressure(rows, z, temperature, real, scratch[0], scratch[1]) / pressure)
    return math.log(bubble_pressure(rows, z, temperature, real, scratch[0]) / pressure)


@step
def saturation_temperature(
    rows: Records, z: Array, pressure: float, real: bool, dew: bool, scratch: Array
) -> tuple[float, int]:
    """The bubble or `dew` point and a status; the first row of `scratch` is left holding γ there.

    The root is sought in 1/T and ln P, where the curve is nearly straight.
    """
    hottest = highest_critical_temperature(rows, z)
    above = _log_excess(rows, z, hottest, pressure, real, dew, scratch)
    if above < 0.0:
        return math.nan, PRESSURE_TOO_HIGH
    below = _log_excess(rows, z, LOWEST_TEMPERATURE, pressure, real, dew, scratch)
    if below > 0.0:
        return math.nan, PRESSURE_TOO_LOW
    bracket = Bracket(1.0 / LOWEST_TEMPERATURE, below, 1.0 / hottest, above)
    for _ in range(MAX_ITERATIONS):
        point = next_point(bracket)
        residual = _log_excess(rows, z, 1.0 / point, pressure, real, dew, scratch)
        if abs(residual) < TOLERANCE:
            return 1.0 / point, SOLVED
        bracket = narrowed(bracket, point, residual)
    return math.nan, NOT_CONVERGED


@kernel
def saturation_temperatures(
    rows: Records, z: Array, pressures: Array, real: bool, dew: bool, scratch: Array, out: Array, status: Records
) -> None:
    """One point for each pressure; `z` has one row, or a row for each."""
    for k in range(len(pressures)):
        out[k], status[k] = saturation_temperature(rows, z[k % len(z)], pressures[k], real, dew, scratch)


@formula
def guarded(temperature: float, bubble: float, guard: Record) -> float:
    """min(T, Tbub − margin), with its corner rounded by a softplus if asked; T itself if there is no bubble point."""
    if math.isnan(bubble):
        return temperature
    limit = bubble - guard.margin
    hard = min(temperature, limit)
    if guard.smoothing == 0.0:
        return hard
    return hard - guard.smoothing * math.log1p(math.exp(-abs(temperature - limit) / guard.smoothing))


@step
def close_vapor(
    rows: Records, x: Array, gamma: Array, pressure: float, guard: Record, surface: Record, parts: Records
) -> None:
    """Raoult's law at `surface.temperature`, scaled if it leaves no room for the inert gas, and the latent heat."""
    total = vapor_mass = 0.0
    for i in range(len(rows)):
        part = parts[i]
        part.activity = gamma[i]
        part.vapor_pressure = vapor_pressure(rows[i], surface.temperature)
        part.latent_heat = molar_latent_heat(rows[i], surface.temperature) / rows[i].molecular_weights
        part.mole_fraction = x[i] * gamma[i] * part.vapor_pressure / pressure
        total += part.mole_fraction
        vapor_mass += part.mole_fraction * rows[i].molecular_weights
    # A few units in the last place are given up, so that the fractions stay within 1 − ε in any order of summation.
    scale = min(1.0, (1.0 - guard.epsilon) * (1.0 - 1e-14) / total)
    surface.raoult_sum = total
    surface.vapor_sum = scale * total
    gas_mass = scale * vapor_mass + (1.0 - surface.vapor_sum) * guard.inert_molar_mass
    surface.latent_heat = 0.0
    for i in range(len(rows)):
        part = parts[i]
        part.weight = part.mole_fraction * rows[i].molecular_weights / vapor_mass
        part.mole_fraction *= scale
        part.mass_fraction = part.mole_fraction * rows[i].molecular_weights / gas_mass
        surface.latent_heat += part.weight * part.latent_heat


@kernel
def surfaces(
    rows: Records,
    x: Array,
    temperatures: Array,
    pressures: Array,
    bubbles: Array,
    real: bool,
    guards: Records,
    gamma: Array,
    out: Records,
    parts: Records,
) -> None:
    for k in range(len(temperatures)):
        out[k].temperature = guarded(temperatures[k], bubbles[k], guards[0])
        activities(rows, x, out[k].temperature, real, gamma)
        close_vapor(rows, x, gamma, pressures[k], guards[0], out[k], parts[k])
