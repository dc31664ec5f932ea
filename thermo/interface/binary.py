"""T-x-y and P-x-y diagrams of two species."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from thermo.base.checks import Array, Records, failure_notes
from thermo.base.errors import InputError, SolveError
from thermo.fuel import species
from thermo.fuel.names import find
from thermo.fuel.ranges import TEMPERATURE, range_notes
from thermo.interface.boiling import (
    PRESSURE,
    REASONS,
    Activity,
    is_real,
    pressure_notes,
    solve_pressures,
    solve_saturation,
)

_SHARES = 0.5 - 0.5 * np.cos(np.linspace(0.0, math.pi, 81))  # closer at the ends, where a wide pair's curves turn


@dataclass(frozen=True)
class Azeotrope:
    x: float  # mole fraction of the first species, in both phases
    temperature: float  # K
    pressure: float  # Pa


@dataclass(frozen=True)
class BinaryDiagram:
    """Coexisting phases, by the mole fraction of the first species: `x` in the liquid and `y` in the vapour."""

    x: Array
    y: Array
    temperature: Array  # K
    pressure: Array  # Pa
    activity_coefficients: Array  # a column for each species
    azeotropes: tuple[Azeotrope, ...]
    notes: tuple[str, ...]


def _azeotropes(volatility: Array, at: Callable[[Array], tuple[Records, ...]]) -> tuple[Azeotrope, ...]:
    """Where the logarithm of the relative volatility changes sign."""
    found = []
    for k in np.flatnonzero(volatility[:-1] * volatility[1:] < 0.0):
        fine = np.linspace(_SHARES[k], _SHARES[k + 1], 21)
        values = at(fine)[-1] * np.sign(volatility[k + 1])
        share = np.array([np.interp(0.0, values, fine)])
        found.append(Azeotrope(share.item(), *(value.item() for value in at(share)[:2])))
    return tuple(found)


def binary_diagram(
    first: str, second: str, *, P: float | None = None, T: float | None = None, activity: Activity = "ideal"
) -> BinaryDiagram:
    """The T-x-y diagram at pressure `P` [Pa], or the P-x-y diagram at temperature `T` [K]."""
    if (P is None) == (T is None):
        raise InputError("Give P for a T-x-y diagram or T for a P-x-y diagram, and not both.")
    names, real = [find(first).id, find(second).id], is_real(activity)
    rows = species.rows_of(names)

    def at(shares: Array) -> tuple[Records, ...]:
        x, codes = np.column_stack([shares, 1.0 - shares]), np.zeros(len(shares), np.int64)
        if T is None:
            temperatures, codes = solve_saturation(rows, x, np.full(len(shares), PRESSURE.number("P", P)), real)
        else:
            temperatures = np.full(len(shares), TEMPERATURE.number("T", T))
        pressures, gamma, ratios = solve_pressures(rows, x, temperatures, real)
        pressures[codes != 0] = ratios[codes != 0] = gamma[codes != 0] = math.nan
        return temperatures, pressures, shares * ratios[:, 0], gamma, codes, np.log(ratios[:, 0] / ratios[:, 1])

    temperatures, pressures, y, gamma, codes, volatility = at(_SHARES)
    if codes.all():
        raise SolveError(REASONS[int(codes[0])])
    notes = range_notes(names, rows, temperatures) + pressure_notes(pressures) + failure_notes(codes, REASONS)
    return BinaryDiagram(_SHARES.copy(), y, temperatures, pressures, gamma, _azeotropes(volatility, at), tuple(notes))
