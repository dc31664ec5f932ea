"""The gas at a liquid surface, with the surface held below its bubble point so that the gas always exists."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, FloatOrArray, Limits, Records, choice, flattened, shaped
from thermo.base.constants import AIR_MOLAR_MASS
from thermo.base.errors import InputError, shown
from thermo.fuel import Fuel
from thermo.fuel.custom import Parameters, rows_and_fractions
from thermo.fuel.mixture import checked
from thermo.fuel.ranges import TEMPERATURE, fuel_notes, range_notes
from thermo.interface.boiling import PRESSURE, REASONS, Activity, is_real, pressure_notes, solve_saturation
from thermo.kernels import interface as kernels
from thermo.reading.gases import gas_named

GUARD_MARGIN = Limits(0.0, 50.0, "K")
INERT_GASES = {"air": AIR_MOLAR_MASS, "nitrogen": 28.0134, "oxygen": 31.9988, "argon": 39.948, "helium": 4.0026}

_EPSILON = Limits(1e-15, 0.1)
_MOLAR_MASS = Limits(1.0, 1000.0, "kg/kmol")
_FLUX = Limits(-1e300, 1e300, "kg/(m² s)")
_FELT = 1e-9  # K; a smaller shift is the far tail of the smooth guard


@dataclass(frozen=True)
class Equilibrium:
    """The state at a liquid surface. Mappings are by species id; values follow the shape of T and P."""

    effective_temperature: FloatOrArray  # K, after the guard
    bubble_temperature: FloatOrArray  # K; NaN where there is none
    vapor_mole_fractions: Mapping[str, FloatOrArray]  # in the whole gas, the inert part included
    vapor_mass_fractions: Mapping[str, FloatOrArray]  # likewise
    vapor_weights: Mapping[str, FloatOrArray]  # mass fractions within the fuel vapour; they add up to 1
    vapor_pressures: Mapping[str, FloatOrArray]  # Pa, of the pure species
    latent_heats: Mapping[str, FloatOrArray]  # J/kg, of the pure species
    activity_coefficients: Mapping[str, FloatOrArray]
    total_vapor_fraction: FloatOrArray  # by mole
    unscaled_vapor_fraction: FloatOrArray  # the same before the scaling fallback
    inert_mole_fraction: FloatOrArray
    latent_heat: FloatOrArray  # J/kg, weighted by `vapor_weights`
    scaled: FloatOrArray  # whether the scaling fallback acted
    guard_reason: FloatOrArray  # "none", "bubble_point" or "no_bubble_point"
    notes: tuple[str, ...]

    def latent_heat_flux(self, rates: ArrayLike | Mapping[str, ArrayLike]) -> FloatOrArray:
        """W/m² taken by evaporation at `rates` [kg/(m² s)]: a total, split by `vapor_weights`, or one a species."""
        if not isinstance(rates, Mapping):
            return (_FLUX.array("rates", rates) * self.latent_heat)[()]
        for name in rates:
            choice("A species in rates", name, self.latent_heats)
        return sum(_FLUX.array(f"rates[{name!r}]", rate) * self.latent_heats[name] for name, rate in rates.items())


def guard_settings(
    guard: float = 0.5, smoothing: float = 0.0, epsilon: float = 1e-10, inert: str | float = "air"
) -> Records:
    """The guard as kernels take it."""
    if isinstance(inert, str):
        inert = INERT_GASES[gas_named("inert", inert, INERT_GASES)]
    values = (
        GUARD_MARGIN.number("guard", guard),
        GUARD_MARGIN.number("smoothing", smoothing),
        _EPSILON.number("epsilon", epsilon),
        _MOLAR_MASS.number("inert", inert),
    )
    return np.array([values], kernels.GUARD)


def _guard_notes(codes: Records, held: Records, scaled: Records) -> list[str]:
    notes = [f"{REASONS[code]} The guard cannot act, and only scaling bounds the vapour." for code in set(codes) - {0}]
    if held.any():
        notes.append("The guard holds the surface below the bubble point, at the effective temperature.")
    if scaled.any():
        notes.append("Raoult's law asks for more vapour than the pressure allows, so the fractions are scaled to fit.")
    return notes


def _solve(
    names: Sequence[str], rows: Records, x: Array, T: Array, P: Array, real: bool, guard: Records, notes: list[str]
) -> tuple[Equilibrium, dict[str, Array]]:
    """The equilibrium, and its per-species columns with the species on the last axis."""
    shape, (temperatures, pressures) = flattened(T=T, P=P)
    bubbles, codes = solve_saturation(rows, x, P.flatten(), real)
    bubbles = np.broadcast_to(bubbles.reshape(P.shape), shape).flatten()
    out, parts = np.empty(len(bubbles), kernels.SURFACE), np.empty((len(bubbles), len(x)), kernels.COMPONENT)
    kernels.surfaces(rows, x, temperatures, pressures, bubbles, real, guard, np.empty(len(x)), out, parts)

    def each(column: str) -> dict[str, FloatOrArray]:
        return {name: shaped(parts[column][:, i], shape) for i, name in enumerate(names)}

    held, scaled = out["temperature"] < temperatures - _FELT, out["vapor_sum"] < out["raoult_sum"]
    present = [name for name, share in zip(names, x, strict=True) if share > 0.0]
    notes = notes + _guard_notes(codes, held, scaled) + pressure_notes(pressures)
    result = Equilibrium(
        effective_temperature=shaped(out["temperature"], shape),
        bubble_temperature=shaped(bubbles, shape),
        vapor_mole_fractions=each("mole_fraction"),
        vapor_mass_fractions=each("mass_fraction"),
        vapor_weights=each("weight"),
        vapor_pressures=each("vapor_pressure"),
        latent_heats=each("latent_heat"),
        activity_coefficients=each("activity"),
        total_vapor_fraction=shaped(out["vapor_sum"], shape),
        unscaled_vapor_fraction=shaped(out["raoult_sum"], shape),
        inert_mole_fraction=shaped(1.0 - out["vapor_sum"], shape),
        latent_heat=shaped(out["latent_heat"], shape),
        scaled=shaped(scaled, shape),
        guard_reason=shaped(np.select([np.isnan(bubbles), held], ["no_bubble_point", "bubble_point"], "none"), shape),
        notes=(*notes, *range_notes(present, rows[x > 0.0], out["temperature"])),
    )
    return result, {name: parts[name].reshape(*shape, len(x)).copy() for name in kernels.COMPONENT.names or ()}


def equilibrium(
    fuel: Fuel,
    T: ArrayLike,
    P: ArrayLike,
    activity: Activity = "ideal",
    *,
    guard: float = 0.5,
    smoothing: float = 0.0,
    epsilon: float = 1e-10,
    inert: str | float = "air",
) -> Equilibrium:
    """The gas in equilibrium with `fuel` at surface temperature `T` [K] and pressure `P` [Pa].

    The surface is held `guard` kelvin below the bubble point; `smoothing` [K] rounds that corner, for solvers that need
    a continuous slope. Where there is no bubble point the vapour is scaled to at most 1 − `epsilon`, with a note.
    `inert` is one of `INERT_GASES`, or a molar mass [kg/kmol].
    """
    settings = guard_settings(guard, smoothing, epsilon, inert)
    state = TEMPERATURE.array("T", T), PRESSURE.array("P", P)
    return _solve(checked(fuel).ids, fuel.rows, fuel.x, *state, is_real(activity), settings, fuel_notes(fuel))[0]


def compute_interface_equilibrium_multiliq(
    Ts: ArrayLike,
    P: ArrayLike,
    x_l: ArrayLike,
    condensables: Sequence[str],
    params_db: Parameters | None = None,
    *,
    activity: Activity = "ideal",
    guard: float = 0.5,
    smoothing: float = 0.0,
    epsilon: float = 1e-10,
    inert: str | float = "air",
) -> dict[str, Any]:
    """`equilibrium` for a flow solver: liquid mole fractions `x_l` in, arrays in the order of `condensables` out.

    Returns `Ts_eff`, `xg_cond`, `Yg_cond` (the inert gas counted), `y_cond` (adding up to 1), `xg_inert`, `psat_i`,
    `hvap_i`, `hvap_eff` and `meta`, which holds `T_bub`, `Ts_eff`, `sum_xg`, `scaled`, `guard_reason` and `notes`.
    """
    rows, x = rows_and_fractions("x_l", x_l, condensables, params_db)
    if is_real(activity) and not rows["unifac_r"].all():
        raise InputError(f"activity is {shown(activity)}, but a species of params_db has no unifac_* columns.")
    settings = guard_settings(guard, smoothing, epsilon, inert)
    state = TEMPERATURE.array("Ts", Ts), PRESSURE.array("P", P)
    result, parts = _solve(list(condensables), rows, x, *state, is_real(activity), settings, [])
    return {
        "Ts_eff": result.effective_temperature,
        "xg_cond": parts["mole_fraction"],
        "Yg_cond": parts["mass_fraction"],
        "y_cond": parts["weight"],
        "xg_inert": result.inert_mole_fraction,
        "psat_i": parts["vapor_pressure"],
        "hvap_i": parts["latent_heat"],
        "hvap_eff": result.latent_heat,
        "meta": {
            "T_bub": result.bubble_temperature,
            "Ts_eff": result.effective_temperature,
            "sum_xg": result.total_vapor_fraction,
            "sum_xg_unscaled": result.unscaled_vapor_fraction,
            "scaled": result.scaled,
            "guard_reason": result.guard_reason,
            "notes": result.notes,
        },
    }
