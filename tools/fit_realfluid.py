"""Rebuilds shape_factors.csv, in two stages.

1. Trend: every coefficient as a straight line in the acentric factor, fitted to CoolProp's reference equations.
2. Each species: from that trend, as little change as makes it match its own liquid correlations and critical point.

No species is fitted to its own reference equation directly, so those without one are treated like the rest.
Usage: python -m tools.fit_realfluid
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np
from CoolProp.CoolProp import PropsSI
from scipy.optimize import least_squares

from thermo import liquid
from thermo.base.checks import Array, Records
from thermo.base.constants import ATMOSPHERE, GAS_CONSTANT, REFERENCE_TEMPERATURE
from thermo.base.tables import read_table
from thermo.fuel import SPECIES, species
from thermo.kernels.realfluid import fluid as kernels
from thermo.realfluid import table
from tools import published
from tools.writing import write_table

HEADING = """
Constants of the corresponding-states model; the forms are in docs/supercritical.md. Built by tools/fit_realfluid.py
from CoolProp's reference equations (MIT licence) and our liquid correlations. Range: 220 to 800 K, 1 kPa to 60 MPa.
tc: K. volume: m3/kmol. molar_mass: kg/kmol. The rest have no unit; ideal_7 and ideal_8 put the zero of enthalpy and
entropy at the pure liquid at 298.15 K and 1 atm.
"""
REFERENCE_FLUIDS = (
    *("n-Pentane", "n-Hexane", "n-Heptane", "n-Octane", "n-Nonane", "n-Decane", "n-Undecane", "n-Dodecane"),
    *("Isohexane", "CycloHexane", "Benzene", "Toluene", "EthylBenzene", "m-Xylene"),
)
_KEYS = {"density": "D", "heat_capacity": "C", "sound_speed": "A", "viscosity": "V", "conductivity": "L"}
_SHAPES, _TRANSPORT = ("theta", "phi"), ("viscosity", "conductivity")
# The relative error that counts as one unit of misfit
_SCALES = {
    "density": 0.005,
    "heat_capacity": 0.02,
    "sound_speed": 0.01,
    "viscosity": 0.03,
    "conductivity": 0.03,
    "saturation": 0.004,
}
# How far stage 2 may move each coefficient for one unit of misfit. Liquid data say little about the gas-side terms.
_FREEDOM = {
    "theta": (0.01, 0.03, 0.03, 0.02, 0.004, 0.004, 0.004, 0.004),
    "phi": (0.02, 0.03, 0.03, 0.02, 0.01, 0.01, 0.01, 0.01),
    "viscosity": (1e-6, 1e-6, 0.02, 0.3, 0.5, 0.5),
    "conductivity": (1e-6, 1e-6, 0.02, 0.1, 0.1, 0.1),
}


@dataclass
class Target:
    """A fluid, and the data that it should match."""

    fluid: Records
    temperatures: Array
    pressures: Array
    dense: Records
    saturation: tuple[Array, Array]
    values: dict[str, Array] = field(default_factory=dict)  # NaN where a point has none


def evaluate(fluid: Records, temperatures: Array, pressures: Array, dense: object) -> Records:
    out, status = np.zeros(len(temperatures), kernels.PHASE), np.zeros(len(temperatures), np.int64)
    sides = np.broadcast_to(np.asarray(dense), len(temperatures)).copy()
    kernels.states(fluid, kernels.BY_TEMPERATURE, temperatures, pressures, sides, np.empty((0, 2)), out, status)
    out[status != 0] = (np.nan,) * len(kernels.PHASE_FIELDS)
    return out


def _critical_misfit(fluid: Records) -> Array:
    """The critical isotherm must be flat at the critical pressure, and at one density alone.

    Left free, the fit gives its slope two minima, and with them a second critical point.
    """
    deltas = np.linspace(0.6, 1.6, 101)
    out = np.zeros(len(deltas), kernels.PHASE)
    kernels.at_densities(fluid, np.full(len(deltas), fluid["tc"][0]), deltas, out)
    slopes = out["stiffness"] * fluid["molar_mass"] / (GAS_CONSTANT * fluid["tc"])
    weights = np.exp((slopes.min() - slopes) / 2e-4)
    pressure = np.average(out["pressure"], weights=weights) / table.critical_pressures(fluid)[0]
    density = np.average(deltas, weights=weights) * (0.291 - 0.08 * fluid["omega"][0]) / 0.2763  # Pitzer's Zc
    flat = [np.average(slopes, weights=weights) / 3e-4, (pressure - 1.0) / 5e-4, (density - 1.0) / 0.02]
    return np.concatenate([flat, np.minimum(np.diff(slopes[::4], 2) / 0.04**2 - 0.25, 0.0) / 0.02])


def misfit(target: Target, columns: tuple[str, ...]) -> Array:
    found = evaluate(target.fluid, target.temperatures, target.pressures, target.dense)
    wanted = _TRANSPORT if columns == _TRANSPORT else tuple(name for name in target.values if name not in _TRANSPORT)
    parts = [np.log(found[name] / target.values[name]) / _SCALES[name] for name in wanted]
    if columns == _SHAPES:
        t, p = target.saturation
        gibbs = [
            (side["enthalpy"] / t - side["entropy"]) * target.fluid["molar_mass"] / GAS_CONSTANT
            for side in (evaluate(target.fluid, t, p, dense) for dense in (True, False))
        ]
        parts += [
            (gibbs[0] - gibbs[1]) / (_SCALES["saturation"] * (1.0 + (300.0 / p) ** 0.4)),
            _critical_misfit(target.fluid),
        ]
    return np.nan_to_num(np.concatenate(parts), nan=0.0, posinf=1e3, neginf=-1e3)


def _reference_values(key: str, temperatures: Array, pressures: Array, name: str) -> Array:
    try:
        values = PropsSI(key, "T", temperatures, "P", pressures, name)
    except ValueError:  # CoolProp has no such correlation for this fluid
        return np.full(len(temperatures), np.nan)
    return np.where(np.isfinite(values) & (values > 0.0), values, np.nan)


@cache
def reference_target(name: str) -> Target:
    tc, pc = PropsSI("Tcrit", name), PropsSI("Pcrit", name)
    fluid = table.scaled(tc, pc, 1000.0 * PropsSI("M", name), PropsSI("acentric", name))
    ideal = 1000.0 * PropsSI("Cp0molar", "T", published.GAS_TEMPERATURES, "Dmolar", 1e-6, name)
    fluid["ideal"][0, :7] = list(published.gas_columns(ideal, tolerance=0.05).values())
    coldest = max(PropsSI("Tmin", name) + 2.0, 0.36 * tc)
    line = np.concatenate(
        [np.linspace(coldest, 0.92 * tc, 9), tc * np.array([0.97, 1.02, 1.05, 1.09, 1.14, 1.2, 1.28, 1.38])]
    )
    t, p = (grid.ravel() for grid in np.meshgrid(line, pc * np.array([0.04, 0.3, 0.7, 1.2, 1.7, 2.5, 4.0, 8.0, 18.0])))
    saturated = np.linspace(coldest, 0.96 * tc, 30)
    dense = (p > pc) | (p > np.where(t < tc, PropsSI("P", "T", np.minimum(t, 0.99 * tc), "Q", 0, name), np.inf))
    values = {column: _reference_values(key, t, p, name) for column, key in _KEYS.items()}
    return Target(fluid, t, p, dense, (saturated, PropsSI("P", "T", saturated, "Q", 0, name)), values)


def own_target(name: str, model: str = species.PUBLISHED) -> Target:
    """A species' liquid correlations, and its vapour pressure to 0.96 Tc."""
    row = species.rows_of([name], model)[0]
    item = replace(SPECIES[name], critical_temperature=row["tc"], boiling_temperature=row["t_boiling"])
    t = np.linspace(max(230.0, 0.36 * item.critical_temperature), item.boiling_temperature + 20.0, 30)
    own = liquid.pure(name, t, model)
    values = {column: getattr(own, column) for column in ("density", "heat_capacity", *_TRANSPORT)}
    values["heat_capacity"][t < item.melting_temperature] = np.nan
    saturated = np.linspace(max(t[0], 0.45 * item.critical_temperature), 0.96 * item.critical_temperature, 30)
    saturation = saturated, liquid.pure(name, saturated, model).vapor_pressure
    return Target(
        table.unfitted(name, model),
        t,
        np.maximum(own.vapor_pressure, ATMOSPHERE),
        np.ones(len(t), bool),
        saturation,
        values,
    )


def _assign(fluid: Records, columns: tuple[str, ...], values: Array) -> None:
    for column, part in zip(columns, np.split(values, len(columns)), strict=True):
        fluid[column] = part


def _on_trend(line: Array, fluid: Records) -> Array:
    intercept, slope = np.split(line, 2)
    return intercept + slope * (fluid["omega"][0] - 0.1521)  # propane's acentric factor


def fit_trend(names: Iterable[str] = REFERENCE_FLUIDS) -> dict[tuple[str, ...], Array]:
    """Stage 1."""
    targets = [reference_target(name) for name in names]
    trend: dict[tuple[str, ...], Array] = {}
    for columns in (_SHAPES, _TRANSPORT):

        def residuals(line: Array, columns: tuple[str, ...] = columns) -> Array:
            for target in targets:
                _assign(target.fluid, columns, _on_trend(line, target.fluid))
            return np.concatenate([*(misfit(target, columns) for target in targets), line / 0.3])

        start = np.zeros(4 * len(_FREEDOM[columns[0]]))
        start[len(start) // 2 + 1] = -0.75 if columns == _SHAPES else 0.0  # Leach's slope of θ
        trend[columns] = least_squares(residuals, start, loss="soft_l1", x_scale=0.1, ftol=1e-6).x
        residuals(trend[columns])
    return trend


def fit_species(name: str, trend: dict[tuple[str, ...], Array], model: str = species.PUBLISHED) -> Records:
    """Stage 2, and the zero of enthalpy and entropy."""
    target = own_target(name, model)
    fluid = target.fluid
    for columns, line in trend.items():
        expected, freedom = _on_trend(line, fluid), np.concatenate([_FREEDOM[column] for column in columns])

        def residuals(
            moves: Array, columns: tuple[str, ...] = columns, base: Array = expected, step: Array = freedom
        ) -> Array:
            _assign(fluid, columns, base + moves * step)
            return np.concatenate([misfit(target, columns), moves])

        residuals(least_squares(residuals, np.zeros(len(freedom)), loss="soft_l1", ftol=1e-8).x)
    zero = evaluate(fluid, np.array([REFERENCE_TEMPERATURE]), np.array([ATMOSPHERE]), True)
    fluid["ideal"][0, 7:] = -np.array([zero["enthalpy"][0], zero["entropy"][0]]) * fluid["molar_mass"] / GAS_CONSTANT
    return fluid


def main() -> None:
    trend, rows = fit_trend(), []
    changed = [(row["model"], row["id"]) for row in read_table("species_models.csv")]
    for model, name in (*((species.PUBLISHED, name) for name in SPECIES), *changed):
        fluid = fit_species(name, trend, model)[0]
        row: dict[str, object] = {"id": name, "model": model}
        for column in kernels.FLUID.names or ():
            values = np.ravel(fluid[column]).tolist()
            row |= (
                {f"{column}_{k}": value for k, value in enumerate(values)} if len(values) > 1 else {column: values[0]}
            )
        rows.append(row)
    write_table("shape_factors.csv", HEADING, rows, digits=12)


if __name__ == "__main__":
    main()
