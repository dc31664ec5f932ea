"""The lines and points of a fuel's phase diagram."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, FloatOrArray, flattened, shaped
from thermo.base.constants import GAS_CONSTANT
from thermo.base.errors import SolveError
from thermo.fuel import Fuel
from thermo.fuel.mixture import checked
from thermo.fuel.ranges import fuel_notes
from thermo.kernels.realfluid import mixture
from thermo.realfluid.anchoring import correction_of
from thermo.realfluid.dome import Dome, dome_of
from thermo.realfluid.states import PRESSURE, TEMPERATURE, state


@dataclass(frozen=True)
class CriticalPoint:
    """The true critical point, where the bubble and dew lines meet and the two phases become one."""

    temperature: float  # K
    pressure: float  # Pa
    density: float  # kg/m³
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Envelope:
    """The edge of the two-phase region. Both lines run from 300 Pa up to the critical point."""

    bubble_temperature: Array  # K
    bubble_pressure: Array  # Pa
    dew_temperature: Array
    dew_pressure: Array
    cricondenbar: float  # Pa: the highest pressure with two phases
    cricondentherm: float  # K: the highest temperature
    notes: tuple[str, ...]


@dataclass(frozen=True)
class TieLine:
    """Two phases in equilibrium. Mappings are by species id; fugacities are in Pa."""

    molar_vapor_fraction: float
    liquid_mole_fractions: Mapping[str, float]
    vapor_mole_fractions: Mapping[str, float]
    liquid_density: float  # kg/m³
    vapor_density: float
    liquid_fugacities: Mapping[str, float]
    vapor_fugacities: Mapping[str, float]
    notes: tuple[str, ...]


def critical_point(fuel: Fuel, quick: bool = False) -> CriticalPoint:
    """The critical point of `fuel`. `quick` is for a search over many fuels: it traces less, and keeps nothing."""
    dome = Dome(checked(fuel), rough=True) if quick else dome_of(checked(fuel))
    density = dome.critical_density * float(dome.fluid["molar_mass"][0] / dome.fluid["volume"][0])
    return CriticalPoint(
        dome.critical_temperature, dome.critical_pressure, correction_of(fuel).density(density), tuple(fuel_notes(fuel))
    )


def envelope(fuel: Fuel) -> Envelope:
    """The bubble and dew lines of `fuel`, from equal fugacities."""
    dome = dome_of(checked(fuel))
    temperatures, pressures, middle = dome.samples["temperature"], np.exp(dome.log_pressures), len(dome.contrasts) // 2
    bubble = np.linspace(0, middle, 120).astype(int)
    dew = len(temperatures) - 1 - bubble
    lines = temperatures[bubble], pressures[bubble], temperatures[dew], pressures[dew]
    return Envelope(*lines, float(pressures.max()), float(temperatures.max()), tuple(fuel_notes(fuel)))


def boiling_range(fuel: Fuel, P: ArrayLike) -> tuple[FloatOrArray, FloatOrArray]:
    """The temperatures [K] at which the isobar `P` [Pa] enters and leaves the dome; NaN if it passes above."""
    shape, (pressures,) = flattened(P=PRESSURE.array("P", P))
    enters, leaves = dome_of(checked(fuel)).crossings(pressures)
    return shaped(enters.temperature, shape), shaped(leaves.temperature, shape)


def tie_line(fuel: Fuel, T: float, P: float) -> TieLine:
    """The liquid and the vapour into which `fuel` splits at `T` [K] and `P` [Pa].

    Raises
    ------
    SolveError
        If it is one phase there.
    """
    t, pressure, dome = TEMPERATURE.number("T", T), PRESSURE.number("P", P), dome_of(checked(fuel))
    enters, leaves = dome.crossings(np.array([pressure]))
    solver, ends = dome.solver(), (enters.contrast[0], leaves.contrast[0])
    inside = enters.temperature[0] < t < leaves.temperature[0]
    found = dome.flash(solver, pressure, ends, (mixture.TEMPERATURE, math.log(t))) if inside else None
    if found is None:
        raise SolveError(f"At {t:g} K and {pressure:g} Pa the fuel is one phase, so it has no tie line.")
    solver.evaluate(found)
    split = solver.split
    fugacities = split.x * np.exp(split.potentials) * GAS_CONSTANT * t
    x, y, in_liquid, in_vapor = (dict(zip(fuel.ids, row.tolist(), strict=True)) for row in (*split.x, *fugacities))
    liquid_density, vapor_density = correction_of(fuel).density(split.phases["density"]).tolist()
    return TieLine(
        float(found[mixture.SPLIT]), x, y, liquid_density, vapor_density, in_liquid, in_vapor, tuple(fuel_notes(fuel))
    )


def pseudo_boiling_temperature(fuel: Fuel, P: ArrayLike) -> FloatOrArray:
    """K at which cp peaks along the isobar `P` [Pa]; NaN where the isobar meets the dome, or has no peak in range."""
    shape, (pressures,) = flattened(P=PRESSURE.array("P", P))
    dome = dome_of(checked(fuel))
    peaks = np.full(len(pressures), math.nan)
    above = np.log(pressures) > dome.log_pressures.max()
    low, high = np.full((2, int(above.sum())), [[0.93 * dome.critical_temperature], [TEMPERATURE.high]])
    found = np.ones(len(low), bool)
    for attempt in range(4):  # each narrows the range twentyfold
        grid = np.linspace(low, high, 41, axis=1)
        cp = state(fuel, grid, pressures[above, None]).heat_capacity
        summits = np.where((cp[:, 1:-1] >= cp[:, :-2]) & (cp[:, 1:-1] >= cp[:, 2:]), cp[:, 1:-1], 0.0)
        best = summits.argmax(axis=1) + 1 if attempt == 0 else cp[:, 1:-1].argmax(axis=1) + 1
        found &= summits.any(axis=1) | (attempt > 0)
        low, high = grid[np.arange(len(low)), best - 1], grid[np.arange(len(low)), best + 1]
    peaks[above] = np.where(found, 0.5 * (low + high), math.nan)
    return shaped(peaks, shape)
