"""What comes off a fuel: in a flash, in a still, and enough to ignite."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo import liquid
from thermo.base.checks import FRACTION, Array, FloatOrArray, flattened, shaped
from thermo.base.constants import ATMOSPHERE
from thermo.base.errors import Caution, SolveError
from thermo.fuel import Fuel, species
from thermo.fuel.mixture import checked
from thermo.fuel.ranges import TEMPERATURE, fuel_notes, range_notes
from thermo.interface.boiling import PRESSURE, REASONS, Activity, is_real, pressure_notes, solve_pressures
from thermo.kernels import separation as kernels

D86_NOTE = (
    "This is the boiling temperature of the liquid in an ideal still with no reflux. ASTM D86 reads a "
    "thermometer in the vapour, with reflux and hold-up, and runs lower, most of all at the start."
)
_BEYOND = Caution(
    "Past its mean critical temperature, and at this pressure, the fuel is one dense fluid and no liquid."
)
_MAX_STEPS = 3000
_VOLUMES = np.linspace(0.0, 0.995, 200)


@dataclass(frozen=True)
class Flash:
    """A fuel at a temperature and pressure, with no inert gas. An absent phase has the composition that would
    form first.
    """

    phase: FloatOrArray  # "liquid", "two-phase", "vapor", or "supercritical", which counts as all vapour
    vapor_fraction: FloatOrArray  # by mass
    molar_vapor_fraction: FloatOrArray
    liquid_mole_fractions: Mapping[str, FloatOrArray]
    vapor_mole_fractions: Mapping[str, FloatOrArray]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Distillation:
    volume_fraction: Array  # distilled, of the liquid volume at 15 °C
    temperature: Array  # K, of the boiling residue
    residue_mole_fractions: Mapping[str, Array]
    notes: tuple[str, ...]

    def temperature_at(self, volume_fraction: ArrayLike) -> FloatOrArray:
        """K; NaN beyond the end of the curve."""
        shares = FRACTION.array("volume_fraction", volume_fraction)
        return np.interp(shares, self.volume_fraction, self.temperature, right=math.nan)


def flash(fuel: Fuel, T: ArrayLike, P: ArrayLike, activity: Activity = "ideal") -> Flash:
    """The liquid and the vapour into which `fuel` splits at `T` [K] and `P` [Pa], by Rachford and Rice's equation."""
    shape, (temperatures, pressures) = flattened(T=TEMPERATURE.array("T", T), P=PRESSURE.array("P", P))
    (x, y), shares = np.empty((2, len(temperatures), len(checked(fuel).ids))), np.empty(len(temperatures))
    kernels.flashes(fuel.rows, fuel.x, temperatures, pressures, is_real(activity), x, y, shares)
    y /= y.sum(axis=1, keepdims=True)
    # Vapour pressures are held at each critical point, so past it Raoult's law would go on finding a liquid.
    beyond = (temperatures > fuel.rows["tc"].max()) & (shares < 1.0) | (
        temperatures > fuel.mean_critical_temperature
    ) & (shares == 0.0)
    shares[beyond], x[beyond], y[beyond] = 1.0, fuel.x, fuel.x
    by_mass = np.where(shares == 1.0, 1.0, shares * (y @ fuel.rows["molecular_weights"]) / fuel.molar_mass)
    return Flash(
        phase=shaped(
            np.select([beyond, shares == 0.0, shares == 1.0], ["supercritical", "liquid", "vapor"], "two-phase"), shape
        ),
        vapor_fraction=shaped(by_mass, shape),
        molar_vapor_fraction=shaped(shares, shape),
        liquid_mole_fractions={name: shaped(x[:, i], shape) for i, name in enumerate(fuel.ids)},
        vapor_mole_fractions={name: shaped(y[:, i], shape) for i, name in enumerate(fuel.ids)},
        notes=(
            *fuel_notes(fuel),
            *range_notes(fuel.ids, fuel.rows, temperatures[shares < 1.0]),
            *[_BEYOND] * bool(beyond.any()),
            *pressure_notes(pressures),
        ),
    )


def distillation(fuel: Fuel, P: float = ATMOSPHERE, activity: Activity = "ideal") -> Distillation:
    """The equilibrium (Rayleigh) distillation curve of `fuel` at pressure `P` [Pa].

    Raises
    ------
    SolveError
        If the fuel has no bubble point at `P`. If only its residue has none, the curve ends early, with a note.
    """
    pressure, count = PRESSURE.number("P", P), len(checked(fuel).ids)
    moles, temperatures = np.empty((_MAX_STEPS, count)), np.empty(_MAX_STEPS)
    moles[0] = fuel.x
    filled, status = kernels.distil(
        fuel.rows, pressure, is_real(activity), np.empty(count), np.empty((2, count)), moles, temperatures
    )
    if filled == 0:
        raise SolveError(REASONS[status])
    moles, temperatures = moles[:filled], temperatures[:filled]
    volumes = moles @ [species.standard_volume(name) for name in fuel.ids]
    distilled = 1.0 - volumes / volumes[0]
    grid, x = _VOLUMES[distilled[-1] >= _VOLUMES], moles / moles.sum(axis=1, keepdims=True)
    notes = [*fuel_notes(fuel), D86_NOTE, *pressure_notes(pressure)]
    notes += range_notes(fuel.ids, fuel.rows, temperatures[:1])
    notes += [f"The curve ends at {distilled[-1]:.0%}. For the residue: {REASONS[status]}"] if status else []
    residue = {name: np.interp(grid, distilled, x[:, i]) for i, name in enumerate(fuel.ids)}
    return Distillation(grid, np.interp(grid, distilled, temperatures), residue, tuple(notes))


def flash_point(fuel: Fuel, activity: Activity = "ideal") -> float:
    """An estimate [K] of the closed-cup flash point: where the vapour in air at 1 atm reaches its lean limit.

    Each species' limit is 0.55 of its stoichiometric share (Jones), and they combine by Le Chatelier's rule.
    """
    rows, temperatures = checked(fuel).rows, np.arange(liquid.LOWEST_TEMPERATURE, 480.0, 2.0)
    limits = 0.55 / (1.0 + 4.773 * (rows["carbons"] + 0.25 * rows["hydrogens"]))
    pressures, _, ratios = solve_pressures(rows, fuel.x, temperatures, is_real(activity))
    richness = pressures / ATMOSPHERE * (ratios @ (fuel.x / limits))
    return float(np.interp(0.0, np.log(richness), temperatures))
