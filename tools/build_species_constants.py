"""Rebuilds species_constants.csv: what the 40 base species need beyond their tabulated correlations.

Usage: python -m tools.build_species_constants
"""

import chemicals
import numpy as np

from thermo.base.checks import Array
from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.base.tables import read_table
from tools import families, published
from tools.writing import write_table

HEADING = """
Constants of the 40 base species. Built by tools/build_species_constants.py from tables in `chemicals` (MIT licence).
t_melting: K. formation_enthalpy: J/kmol, of the liquid at 298.15 K; its family's trend where nothing sound is
published. sigma_0 (N/m), sigma_n: surface tension, 220 K to Tc; fitted to Mulero's or VDI's equation from 0.45 to 0.8
Tc, or anchored at 298.15 K on Jasper's value or on the parachor (scaled to its family's fits), with the family's mean
exponent. unifac_*: volume, and area in each main group. gas_cp_a*: ideal-gas cp/R in the NASA Glenn form, from TRC,
200 to 1500 K.
"""
CH2_LIQUID_ENTHALPY = -25.6e6  # J/kmol
TREND_TOLERANCE = 5e6  # J/kmol


def density_at_room(row: dict[str, str]) -> float:
    """mol/cm³."""
    tau = 1.0 - REFERENCE_TEMPERATURE / float(row["TC"])
    powers = {"BASE": 0.0, "C1": 0.35, "C2": 1.0, "C3": 2.0, "C4": 3.0}
    return sum(float(row[f"DENSITY_MOLE_{name}"]) * tau**power for name, power in powers.items()) / 1000.0


def surface_tensions(family: str, rows: list[dict[str, str]], numbers: list[str]) -> list[tuple[float, float, str]]:
    taus = [1.0 - REFERENCE_TEMPERATURE / float(row["TC"]) for row in rows]
    guesses = [1e-3 * (families.parachor(family, int(row["id"][2:])) * density_at_room(row)) ** 4 for row in rows]
    fits: dict[int, tuple[float, float, str]] = {}
    for i, (row, cas) in enumerate(zip(rows, numbers, strict=True)):
        # Two published rows fail this: Mulero's for CA8 is 13% high, and VDI's for CA11 has an exponent of 1.9.
        for scale, n, source in published.surface_tension_fits(cas, float(row["TC"])):
            if 1.1 < n < 1.5 and abs(scale * taus[i] ** n / guesses[i] - 1.0) < 0.06:
                fits.setdefault(i, (scale, n, source))
    # No 2-methylalkane has a full fit; they take the exponent of the n-alkanes and the parachor as it is.
    exponent = float(np.mean([n for _, n, _ in fits.values()] or [1.28]))
    bias = float(np.mean([scale * taus[i] ** n / guesses[i] for i, (scale, n, _) in fits.items()] or [1.0]))
    for i, cas in enumerate(numbers):
        measured = published.jasper_surface_tension(cas)
        anchor = measured or bias * guesses[i]
        fits.setdefault(i, (anchor / taus[i] ** exponent, exponent, "Jasper" if measured else "parachor"))
    return [fits[i] for i in range(len(rows))]


def gas_heat_capacities(numbers: list[str]) -> list[Array]:
    """TRC's curves, but the family's trend for the heavy members whose rows stray from it at high temperature."""
    curves = [published.gas_heat_capacity(cas) for cas in numbers]
    for i in range(6, len(curves)):
        trend = curves[5] + (i - 5) * (curves[5] - curves[3]) / 2.0
        if np.abs(curves[i] / trend - 1.0).max() > 0.01:
            curves[i] = trend
    return curves


def formation_enthalpies(numbers: list[str]) -> list[float]:
    """Published values where they agree with the family's trend, else the trend."""
    values = np.array([1000.0 * (chemicals.Hfl(cas) or np.nan) for cas in numbers])
    slope = CH2_LIQUID_ENTHALPY * np.arange(len(numbers))
    trend = slope + np.nanmedian(values - slope)
    return list(map(float, np.where(np.abs(values - trend) < TREND_TOLERANCE, values, trend)))


def family_rows(family: str, rows: list[dict[str, str]]) -> list[dict[str, object]]:
    numbers = [chemicals.CAS_from_any(row["name"]) for row in rows]
    columns = zip(rows, numbers, surface_tensions(family, rows, numbers), formation_enthalpies(numbers), strict=True)
    table = []
    gases = gas_heat_capacities(numbers)
    for row, cas, (scale, exponent, source), enthalpy in columns:
        carbons = int(row["id"][2:])
        groups = families.groups(family, carbons)
        table.append(
            {
                "id": row["id"],
                "family": family,
                "cas": cas,
                "carbons": carbons,
                "hydrogens": families.hydrogens(groups),
                "t_melting": chemicals.Tm(cas),
                "formation_enthalpy": enthalpy,
                "sigma_0": scale,
                "sigma_n": exponent,
                "sigma_source": source,
                **families.unifac_columns(groups),
                **published.gas_columns(gases[carbons - 7]),
            }
        )
    return table


def main() -> None:
    base = read_table("liquid_species.csv")
    rows = []
    for family in ("NA", "IA", "CA", "AR"):
        rows += family_rows(family, [row for row in base if row["id"].startswith(family)])
    write_table("species_constants.csv", HEADING, rows)


if __name__ == "__main__":
    main()
