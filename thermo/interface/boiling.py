"""Where a liquid starts to boil, and where a vapour starts to condense."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import (
    FRACTION,
    Array,
    FloatOrArray,
    Limits,
    Records,
    choice,
    failure_notes,
    flattened,
    shaped,
    statuses,
)
from thermo.base.errors import Caution, InputError
from thermo.base.threads import in_chunks
from thermo.fuel import Fuel, species
from thermo.fuel.mixture import checked
from thermo.fuel.names import find
from thermo.fuel.ranges import TEMPERATURE, fuel_notes, range_notes
from thermo.kernels import interface as kernels

Activity: TypeAlias = Literal["ideal", "unifac"]

ACTIVITIES = ("ideal", "unifac")
PRESSURE = Limits(1e-6, 1e9, "Pa")
IDEAL_VAPOR_LIMIT = 0.5e6  # Pa; about a quarter of a kerosene's critical pressure, where its vapour has Z near 0.8

REASONS = {
    kernels.PRESSURE_TOO_HIGH: "There is no bubble point: the liquid cannot reach this pressure below the critical "
    "temperatures of its components.",
    kernels.PRESSURE_TOO_LOW: "There is no bubble point in range: at this pressure the liquid boils below 220 K, where "
    "the correlations begin.",
    kernels.NOT_CONVERGED: "The search for the bubble point did not converge.",
}


_DEW_REASONS = {
    code: reason.replace("bubble", "dew").replace("the liquid boils", "the vapour condenses only")
    for code, reason in REASONS.items()
}


@dataclass(frozen=True)
class Saturation:
    """Bubble or dew points."""

    temperature: FloatOrArray  # K; NaN where there is none
    pressure: FloatOrArray  # Pa
    status: FloatOrArray  # "ok", or the reason why there is none
    notes: tuple[str, ...]


def is_real(activity: str) -> bool:
    return choice("activity", activity, ACTIVITIES) == "unifac"


def pressure_notes(pressures: ArrayLike) -> list[str]:
    if not (np.asarray(pressures) > IDEAL_VAPOR_LIMIT).any():
        return []
    return [
        Caution(
            f"Above {IDEAL_VAPOR_LIMIT / 1e6:g} MPa the fuel's vapour is far from an ideal gas, so this is a "
            "rough guide; the Supercritical Fuel page (thermo.realfluid) treats it as a real one."
        )
    ]


def solve_saturation(rows: Records, z: Array, pressures: Array, real: bool, dew: bool = False) -> tuple[Array, Records]:
    """Bubble or dew temperatures, and kernel codes. `z` is one composition, or one row for each pressure."""
    out, codes = np.empty(len(pressures)), np.empty(len(pressures), np.int64)

    def work(part: slice) -> None:
        shares, scratch = z[None] if z.ndim == 1 else z[part], np.empty((2, len(rows)))
        kernels.saturation_temperatures(rows, shares, pressures[part], real, dew, scratch, out[part], codes[part])

    in_chunks(work, len(out), 20_000)
    return out, codes


def _saturation(fuel: Fuel, P: ArrayLike, activity: Activity, dew: bool) -> Saturation:
    shape, (pressures,) = flattened(P=PRESSURE.array("P", P))
    temperatures, codes = solve_saturation(checked(fuel).rows, fuel.x, pressures, is_real(activity), dew)
    reasons = _DEW_REASONS if dew else REASONS
    notes = fuel_notes(fuel) + range_notes(fuel.ids, fuel.rows, temperatures) + pressure_notes(pressures[codes == 0])
    status = statuses(codes, reasons, shape)
    return Saturation(
        shaped(temperatures, shape), shaped(pressures, shape), status, (*notes, *failure_notes(codes, reasons))
    )


def bubble_point(fuel: Fuel, P: ArrayLike, activity: Activity = "ideal") -> Saturation:
    """`bubble_temperature` with its notes, and with the reason for each point of an array that has none."""
    return _saturation(fuel, P, activity, dew=False)


def dew_point(fuel: Fuel, P: ArrayLike, activity: Activity = "ideal") -> Saturation:
    """`dew_temperature` with its notes and reasons."""
    return _saturation(fuel, P, activity, dew=True)


def dew_temperature(fuel: Fuel, P: ArrayLike, activity: Activity = "ideal") -> FloatOrArray:
    """Temperature [K] at which the vapour of `fuel` starts to condense at `P` [Pa]; otherwise as
    `bubble_temperature`.
    """
    return dew_point(fuel, P, activity).temperature


def bubble_temperature(fuel: Fuel, P: ArrayLike, activity: Activity = "ideal") -> FloatOrArray:
    """Temperature [K] at which `fuel` starts to boil at pressure `P` [Pa].

    Solves Σ x γ psat(T) = P with an ideal vapour. In an array, a pressure with no bubble point gives NaN, and
    `bubble_point` gives its reason.

    Raises
    ------
    SolveError
        If `P` is one pressure, and the liquid does not reach it between 220 K and its critical temperatures.
    """
    return bubble_point(fuel, P, activity).temperature


def bubble_map(names: Sequence[str], x: ArrayLike, P: ArrayLike, activity: Activity = "ideal") -> FloatOrArray:
    """Bubble temperatures [K] of many mixtures of `names`, NaN where there is none.

    The last axis of `x` holds mole fractions; its other axes broadcast against `P` [Pa].
    """
    shares = FRACTION.array("x", x)
    if shares.shape[-1:] != (len(names),) or not (shares.sum(axis=-1) > 0.0).all():
        raise InputError(f"x has shape {shares.shape}; its last axis must hold {len(names)} fractions, not all 0.")
    shape, (pressures, _) = flattened(P=PRESSURE.array("P", P), x=shares[..., 0])
    flat = np.broadcast_to(shares, (*shape, len(names))).reshape(-1, len(names))
    flat = np.ascontiguousarray(flat / flat.sum(axis=1, keepdims=True))
    return shaped(
        solve_saturation(species.rows_of(find(name).id for name in names), flat, pressures, is_real(activity))[0], shape
    )


def solve_pressures(rows: Records, x: Array, temperatures: Array, real: bool) -> tuple[Array, Array, Array]:
    """Bubble pressures, γ and K = y/x. `x` is one composition, or one row for each temperature."""
    (gamma, ratios), pressures = np.empty((2, len(temperatures), len(rows))), np.empty(len(temperatures))
    kernels.bubble_pressures(rows, np.atleast_2d(x), temperatures, real, gamma, ratios, pressures)
    return pressures, gamma, ratios


def _activities(fuel: Fuel, T: ArrayLike, real: bool) -> tuple[tuple[int, ...], Array, Array]:
    shape, (temperatures,) = flattened(T=TEMPERATURE.array("T", T))
    pressures, gamma, _ = solve_pressures(checked(fuel).rows, fuel.x, temperatures, real)
    return shape, gamma, pressures


def bubble_pressure(fuel: Fuel, T: ArrayLike, activity: Activity = "ideal") -> FloatOrArray:
    """Σ x γ psat [Pa] at temperature `T` [K], with each species clamped to 220 K … Tc."""
    shape, _, pressures = _activities(fuel, T, is_real(activity))
    return shaped(pressures, shape)


def activity_coefficients(fuel: Fuel, T: ArrayLike) -> Mapping[str, FloatOrArray]:
    """Each species' activity coefficient in `fuel` at temperature `T` [K], by the original UNIFAC model."""
    shape, gamma, _ = _activities(fuel, T, real=True)
    return {name: shaped(gamma[:, i], shape) for i, name in enumerate(fuel.ids)}
