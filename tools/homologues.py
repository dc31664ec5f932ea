"""A full row of the species table from a few anchors, by corresponding states."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from thermo.base.checks import Array
from thermo.base.constants import ATMOSPHERE, ATOMIC_MASSES, GAS_CONSTANT, REFERENCE_TEMPERATURE
from thermo.fuel import species
from tools import families, published

Curve = Callable[[Array], Array]

DENSITY_TEMPERATURE = 293.15  # K
SIGMA_EXPONENT = 1.27  # the mean of the published fits for our one-ring species
# Ambrose and Walton (1989): Wagner's four coefficients, as the factors of 1, ω and ω²
_WAGNER = np.array(
    [
        [-5.97616, 1.29874, -0.60394, -1.06841],
        [-5.03365, 1.11505, -5.41217, -7.46628],
        [-0.64771, 2.41539, -4.26979, 3.25259],
    ]
)
_DENSITY_COLUMNS = [f"density_mole_{name}" for name in ("base", "c1", "c2", "c3", "c4")]


@dataclass(frozen=True)
class Anchors:
    """What is known or estimated of a species; SI, per kmol."""

    id: str
    name: str
    family: str
    cas: str
    carbons: int
    groups: dict[str, int]
    boiling: float
    critical: float
    critical_pressure: float
    melting: float
    formation_enthalpy: float  # of the liquid
    molar_volume: float  # at DENSITY_TEMPERATURE
    expands_like: str  # the base species whose reduced density curve it takes
    gas_heat_capacity: Array  # at published.GAS_TEMPERATURES
    surface_tension: float  # at 298.15 K
    viscosity: Curve
    conductivity: Curve
    estimated: str
    heat_capacity: float | None = None  # of the liquid at 298.15 K, if measured

    @property
    def molar_mass(self) -> float:
        return self.carbons * ATOMIC_MASSES[0] + families.hydrogens(self.groups) * ATOMIC_MASSES[1]


def fit(prefix: str, terms: list[Array], values: Array) -> dict[str, float]:
    matrix = np.column_stack(terms)
    scale = np.abs(matrix).max(axis=0)
    solution = np.linalg.lstsq(matrix / scale, values, rcond=None)[0] / scale
    return {f"{prefix}_c{i + 1}": float(value) for i, value in enumerate(solution)}


def _log_reduced_pressure(tr: Array, omega: float) -> Array:
    tau = 1.0 - tr
    return np.array([1.0, omega, omega**2]) @ _WAGNER @ np.array([tau, tau**1.5, tau**2.5, tau**5]) / tr


def _density(item: Anchors) -> dict[str, float]:
    coefficients = np.array(species.rows_of([item.expands_like])[_DENSITY_COLUMNS].item())
    at_anchor = coefficients @ (1.0 - DENSITY_TEMPERATURE / item.critical) ** np.array([0.0, 0.35, 1.0, 2.0, 3.0])
    return dict(zip(_DENSITY_COLUMNS, (coefficients / (at_anchor * item.molar_volume)).tolist(), strict=True))


def _latent_heat(item: Anchors, omega: float, tr: Array) -> dict[str, float]:
    """Clapeyron's equation, with Haggenmacher's difference of compressibility factors."""
    slope = (_log_reduced_pressure(tr + 1e-6, omega) - _log_reduced_pressure(tr - 1e-6, omega)) / 2e-6
    heat = (
        GAS_CONSTANT * item.critical * tr**2 * slope * np.sqrt(1.0 - np.exp(_log_reduced_pressure(tr, omega)) / tr**3)
    )
    log_tau = np.log(1.0 - tr)
    return fit("h_vap", [np.ones_like(tr), log_tau, tr * log_tau, tr**2 * log_tau], np.log(heat))


def _heat_capacity(item: Anchors, omega: float, tr: Array) -> dict[str, float]:
    """The ideal gas's plus Rowlinson and Poling's residual, shifted through the measured value if there is one."""

    def estimate(t: Array) -> Array:
        tau = 1.0 - t / item.critical
        residual = 1.586 + 0.49 / tau + omega * (4.2775 + 6.3 * np.cbrt(tau) / (1.0 - tau) + 0.4355 / tau)
        return np.interp(t, published.GAS_TEMPERATURES, item.gas_heat_capacity) + GAS_CONSTANT * residual

    t = tr * item.critical
    shift = item.heat_capacity - estimate(np.array(REFERENCE_TEMPERATURE)) if item.heat_capacity else 0.0
    columns = fit("cp", [t**0, t, t**2, t**3, 1.0 / (1.0 - tr)], estimate(t) + shift)
    columns["cp_b"] = columns.pop("cp_c5")
    return columns


def row(item: Anchors) -> dict[str, object]:
    """Every column of the species table."""
    at_boiling = np.array(item.boiling / item.critical)
    omega = brentq(
        lambda w: _log_reduced_pressure(at_boiling, w) - np.log(ATMOSPHERE / item.critical_pressure), 0.0, 1.5
    )
    t = np.linspace(220.0, 0.97 * item.critical, 80)
    wagner = [*(np.array([1.0, omega, omega**2]) @ _WAGNER).tolist(), float(np.log(item.critical_pressure))]
    return {
        **{"id": item.id, "name": item.name, "family": item.family, "cas": item.cas, "estimated": item.estimated},
        **{"carbons": item.carbons, "hydrogens": families.hydrogens(item.groups), "molecular_weights": item.molar_mass},
        **{"tc": item.critical, "t_boiling": item.boiling, "t_melting": item.melting},
        "formation_enthalpy": item.formation_enthalpy,
        **_density(item),
        **_latent_heat(item, omega, t / item.critical),
        **{f"vapor_pressure_c{i + 1}": value for i, value in enumerate(wagner)},
        **_heat_capacity(item, omega, t / item.critical),
        **fit("thermal_conductivity", [t**0, t, t**2, t**3], item.conductivity(t)),
        **fit("viscosity", [t**0, 1.0 / t, t**-2, t**-3], np.log(item.viscosity(t))),
        **{"viscosity_type": 0, "viscosity_c5": 0},
        "sigma_0": item.surface_tension / (1.0 - REFERENCE_TEMPERATURE / item.critical) ** SIGMA_EXPONENT,
        "sigma_n": SIGMA_EXPONENT,
        **families.unifac_columns(item.groups),
        **published.gas_columns(item.gas_heat_capacity),
    }
