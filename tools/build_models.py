"""Rebuilds the rows of the `refined` and `cut` models, and the heats of fusion. Then run tools.fit_realfluid.

Only pure compounds' data enter. Usage: python -m tools.build_models
"""

import chemicals
import numpy as np
from scipy.optimize import brentq, least_squares

from thermo import liquid
from thermo.base.checks import Array
from thermo.fuel import SPECIES, species
from tools import homologues
from tools.homologues import DENSITY_TEMPERATURE
from tools.recipe_species import published_conductivity
from tools.writing import write_table

HEADING = """
The columns in which the `refined` and `cut` models differ from the published rows, in their units. A cut starts from
the refined row. docs/liquids.md gives each change and its source. Built by tools/build_models.py.
"""
FUSION_HEADING = """
Heats of fusion from `chemicals`, and of the solid transition of the odd n-alkanes (CRC Handbook), in J/kmol, with that
transition's temperature in K. Built by tools/build_models.py.
"""
TRANSITIONS = {
    9: (6.28, 217.2),
    11: (6.86, 236.6),
    13: (7.66, 255.0),
    15: (9.17, 270.9),
    17: (10.94, 284.3),
    19: (13.8, 296.0),
}
# A bin against the table's compound: K of boiling point, and factors on density and viscosity at 20 °C. They are
# medians over the handbook's C8 to C12 isomers that have no quaternary carbon.
ISOMERS = {"IA": (-3.9, 1.013, 0.961), "CA": (-7.4, 0.991, 0.892), "AR": (1.8, 1.012, 0.926)}
_DENSITY = [f"density_mole_{name}" for name in ("base", "c1", "c2", "c3", "c4")]
_CONDUCTIVITY, _VISCOSITY = (
    [f"thermal_conductivity_c{k}" for k in range(1, 5)],
    [f"viscosity_c{k}" for k in range(1, 6)],
)
COLUMNS = ("tc", "t_boiling", *_DENSITY, "h_vap_c1", *_CONDUCTIVITY, "viscosity_type", *_VISCOSITY)
_ROOM = 300.0  # K

Row = dict[str, float]


def _at_room(name: str) -> float:
    return float(liquid.pure(name, _ROOM).conductivity)


def _conductivity_at_room(family: str, carbons: int) -> float | None:
    """For the rows past a step in their family, where the source went from measurements to estimates."""
    if family == "IA" and carbons > 8:  # one branch counts for less in a longer chain
        octane, straight = (float(published_conductivity(SPECIES[f"NA{n}"].cas)(np.array(_ROOM))) for n in (8, carbons))
        return straight * (1.0 - (1.0 - _at_room("IA8") / octane) * 8.0 / carbons)
    if family == "CA" and carbons > 9:
        return _at_room("CA9") + 0.5 * (_at_room("CA9") - _at_room("CA7")) * (carbons - 9)
    if family == "DC":  # Latini's method, which is good for two rings but falls wrongly along a side chain
        item = SPECIES[f"DC{min(carbons, 11)}"]
        scale, tr = 0.031 * item.boiling_temperature**1.2 / item.molar_mass, _ROOM / item.critical_temperature
        return float(scale * item.critical_temperature**-0.167 * (1.0 - tr) ** 0.38 / tr ** (1.0 / 6.0))
    return _at_room("AR12") if family == "AR" and carbons > 12 else None


def _smoothed(family: str, carbons: int, t: Array) -> Array:
    """ln μ(T)/μ(20 °C), from a robust parabola through the family."""
    counts = np.arange(8.0, 17.0) - 12.0
    curves = np.log([liquid.pure(f"{family}{n}", [*t, DENSITY_TEMPERATURE]).viscosity for n in range(8, 17)])
    fits = (
        least_squares(
            lambda c, y=y: np.polyval(c, counts) - y, np.polyfit(counts, y, 2), loss="soft_l1", f_scale=0.02
        ).x
        for y in (curves[:, :-1] - curves[:, -1:]).T
    )
    return np.array([np.polyval(c, carbons - 12.0) for c in fits])


def _temperatures(name: str) -> Array:
    return 1.0 / np.linspace(1.0 / 220.0, 1.0 / (0.95 * SPECIES[name].critical_temperature), 60)


def _log_viscosity(name: str, t: Array) -> Array:
    """Past C10 the rows are estimates, and extrapolate badly into the cold."""
    item, logs, cold = SPECIES[name], np.log(liquid.pure(name, t).viscosity), t < DENSITY_TEMPERATURE
    if item.carbons > 10 and cold.any():
        room = np.log(liquid.pure(name, DENSITY_TEMPERATURE).viscosity)
        logs[cold] = room + _smoothed(item.family, item.carbons, t[cold])
    return logs


def _viscosity_row(name: str, factor: float = 1.0) -> Row:
    """A thinner liquid is like the same one warmer (Lewis and Squires, 1934), so `factor` shifts the temperature."""
    t, room = _temperatures(name), liquid.pure(name, DENSITY_TEMPERATURE).viscosity
    shift = brentq(lambda dt: liquid.pure(name, DENSITY_TEMPERATURE + dt).viscosity - factor * room, 0.0, 30.0)
    fitted = homologues.fit("viscosity", [t**0, 1.0 / t, t**-2, t**-3], _log_viscosity(name, t + shift))
    return fitted | {"viscosity_type": 0.0, "viscosity_c5": 0.0}


def refined(name: str) -> Row:
    item, row = SPECIES[name], dict(zip(COLUMNS, species.rows_of([name])[list(COLUMNS)].item(), strict=True))
    if name != f"{item.family}{item.carbons}" or not 7 <= item.carbons <= 16:
        return row
    t = _temperatures(name)
    if item.family == "NA":
        row |= homologues.fit("thermal_conductivity", [t**0, t, t**2, t**3], published_conductivity(item.cas)(t))
    elif value := _conductivity_at_room(item.family, item.carbons):
        row |= {column: row[column] * value / _at_room(name) for column in _CONDUCTIVITY}
    if item.family in ISOMERS and item.carbons > 10:
        row |= _viscosity_row(name)
    return row


def cut(name: str) -> Row | None:
    """Every temperature of the vapour pressure scales with the boiling point."""
    item, row = SPECIES[name], refined(name)
    if item.family not in ISOMERS or name != f"{item.family}{item.carbons}" or item.carbons < 8:
        return None
    warmer, denser, thicker = ISOMERS[item.family]
    stretch, powers = 1.0 + warmer / row["t_boiling"], np.array([0.0, 0.35, 1.0, 2.0, 3.0])
    before, after = (
        np.array([row[c] for c in _DENSITY]) @ (1.0 - DENSITY_TEMPERATURE / (s * row["tc"])) ** powers
        for s in (1.0, stretch)
    )
    row |= {column: row[column] * denser * before / after for column in _DENSITY}
    row |= _viscosity_row(name, thicker)
    return row | {
        "tc": stretch * row["tc"],
        "t_boiling": stretch * row["t_boiling"],
        "h_vap_c1": row["h_vap_c1"] + np.log(stretch),
    }


def fusion() -> list[dict[str, object]]:
    """For the n-alkanes, and for any other compound that is solid at −40 °C."""
    rows: list[dict[str, object]] = []
    for item in SPECIES.values():
        if item.family == "NA" or (
            item.melting_temperature > 233.0
            and item.id in ("CA6", "AR6", "OXYL", "PXYL", "TMB123", "NP10", "NP11", "TE10")
        ):
            heat, t = TRANSITIONS.get(item.carbons, (0.0, 0.0)) if item.family == "NA" else (0.0, 0.0)
            rows.append(
                {"id": item.id, "fusion": 1e3 * chemicals.Hfus(item.cas), "transition": 1e6 * heat, "temperature": t}
            )
    return rows


def main() -> None:
    rows = []
    for model, build in ((species.REFINED, refined), (species.CUT, cut)):
        for name in SPECIES:
            if (row := build(name)) and tuple(row.values()) != species.rows_of([name])[list(COLUMNS)].item():
                rows.append({"model": model, "id": name, **{column: float(row[column]) for column in COLUMNS}})
    write_table("species_models.csv", HEADING, rows)
    write_table("fusion.csv", FUSION_HEADING, fusion())


if __name__ == "__main__":
    main()
