"""Published pure-compound data, as the `chemicals` package tabulates it, in the forms that our tables use."""

import numpy as np
from chemicals import heat_capacity, interface, miscdata
from chemicals.dippr import EQ106

from thermo.base.checks import Array
from thermo.base.constants import GAS_CONSTANT, REFERENCE_TEMPERATURE

GAS_TEMPERATURES = np.linspace(200.0, 1500.0, 66)
GAS_COLUMNS = [f"gas_cp_a{i}" for i in range(1, 8)]


def surface_tension_fits(cas: str, critical: float) -> list[tuple[float, float, str]]:
    """σ0, n and the source, for each published fit that reaches to the critical point, the best source first."""
    temperatures = np.linspace(0.45, 0.8, 15) * critical
    curves = {}
    if cas in interface.sigma_data_Mulero_Cachadina.index:
        row = interface.sigma_data_Mulero_Cachadina.loc[cas]
        terms = (row.sigma0, row.n0, row.sigma1, row.n1, row.sigma2, row.n2)
        curves["Mulero"] = [interface.REFPROP_sigma(t, row.Tc, *terms) for t in temperatures]
    if cas in interface.sigma_data_VDI_PPDS_11.index:
        row = interface.sigma_data_VDI_PPDS_11.loc[cas]
        curves["VDI"] = [EQ106(t, row.Tc, row.A, row.B, row.C, row.D, row.E) for t in temperatures]
    lines = {name: np.polyfit(np.log(1.0 - temperatures / critical), np.log(v), 1) for name, v in curves.items()}
    return [(float(np.exp(intercept)), float(exponent), name) for name, (exponent, intercept) in lines.items()]


def jasper_surface_tension(cas: str) -> float | None:
    """N/m at 298.15 K."""
    if cas not in interface.sigma_data_Jasper_Lange.index:
        return None
    row = interface.sigma_data_Jasper_Lange.loc[cas]
    return float(interface.Jasper(REFERENCE_TEMPERATURE, row.a, row.b))


def handbook_density(cas: str) -> float:
    """kg/m³ near 20 °C, from the CRC Handbook."""
    return float(miscdata.CRC_organic_data.loc[cas, "rho"])


def gas_heat_capacity(cas: str, temperatures: Array = GAS_TEMPERATURES) -> Array:
    """J/(kmol K) of the ideal gas, by TRC's equation."""
    row = heat_capacity.TRC_gas_data.loc[cas]
    return np.array([1000.0 * heat_capacity.TRCCp(t, *(row[f"a{i}"] for i in range(8))) for t in temperatures])


def gas_columns(values: Array, tolerance: float = 0.015) -> dict[str, float]:
    """The NASA Glenn polynomial for cp/R that fits `values` at `GAS_TEMPERATURES`."""
    powers = np.arange(-2, 5)
    terms = (GAS_TEMPERATURES[:, None] / 1000.0) ** powers / (values / GAS_CONSTANT)[:, None]
    scaled = np.linalg.lstsq(terms, np.ones(len(values)), rcond=None)[0]
    if np.abs(terms @ scaled - 1.0).max() > tolerance:
        raise ValueError(f"The polynomial misses the gas heat capacity by more than {tolerance:.1%}.")
    return dict(zip(GAS_COLUMNS, map(float, scaled / 1000.0**powers), strict=True))
