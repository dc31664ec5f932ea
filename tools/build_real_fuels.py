"""Rebuilds the presets of real fuels, and the table of their measurements, from the data in the `fuellib` package.

Usage: python -m tools.build_real_fuels
"""

import csv
import json
from pathlib import Path

import fuellib

from thermo.fuel import names
from tools.writing import ROOT, write_table

HEADING = """
Measured properties of the real-fuel presets at 1 atm. Nothing is fitted to them. Built by tools/build_real_fuels.py
from FuelLib 3.0.1 (NREL, BSD-3), which compiles Edwards (2020; AFRL report AD1093317) and Vozka and others (2018). SI
units.
"""
_AIR_FORCE = "GC×GC by the U.S. Air Force (Edwards, 2020), from NREL's FuelLib."
FUELS = {
    "jet-a": ("posf10325", "Jet A (POSF 10325)", _AIR_FORCE),
    "jp-8": ("posf10264", "JP-8 (POSF 10264)", _AIR_FORCE),
    "jp-5": ("posf10289", "JP-5 (POSF 10289)", _AIR_FORCE),
    "hefa": ("hefa-tall", "HEFA from tallow", "GC×GC by Vozka and others (2018), from NREL's FuelLib."),
    "c-1": (
        "posf11498",
        "Alcohol-to-jet C-1 (POSF 11498)",
        f"{_AIR_FORCE} It is made from isobutene: C12 is taken as pentamethylheptane, and C16 and heavier as "
        f"isocetane.",
    ),
}
_ATJ = {"IA8": "TMP", "IA12": "PMH", "OL12": "PMH", **dict.fromkeys(("IA16", "IA20", "IA24", "OL16"), "HMN")}
# FuelLib's column -> our property, and its unit in SI
_COLUMNS = {
    "Density": ("density", 1e3),
    "Viscosity": ("kinematic_viscosity", 1e-6),
    "HeatCapacity": ("heat_capacity", 1e3),
    "SurfaceTension": ("surface_tension", 1.0),
    "ThermalConductivity": ("conductivity", 1.0),
    "VaporPressure": ("vapor_pressure", 1e3),
}
_UNSOUND = "c-1", "vapor_pressure"  # a seventh of what its boiling range allows, as if psi were labelled kPa


def _rows(folder: str, name: str) -> list[dict[str, str]]:
    with (Path(folder) / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_preset(key: str) -> None:
    """Lumps outside the table keep their own codes, so that the reader can say what it maps."""
    stem, name, source = FUELS[key]
    composition: dict[str, float] = {}
    rows = list(_rows(fuellib.get_fueldata_gc_dir(), f"{stem}_init.csv"))
    labels = [row["Compound"] for row in rows]
    matches = dict(zip(labels, names.in_table(labels), strict=True))
    for row in rows:
        found = names.certain(matches[row["Compound"]], row["Compound"], stem)
        if share := float(row["Weight %"]):
            code = found.mapped_from or found.species
            code = _ATJ.get(code, code) if key == "c-1" else code
            composition[code] = round(composition.get(code, 0.0) + share, 6)
    document = {
        "version": 2,
        "name": name,
        "source": source,
        "model": "cut",
        "basis": "mass",
        "composition": composition,
    }
    (ROOT / "presets" / "fuels" / f"{key}.json").write_text(
        json.dumps(document, indent=2, ensure_ascii=False) + "\n", encoding="utf-8"
    )


def measurements(key: str) -> list[tuple[str, float, float]]:
    """Property, K and value."""
    folder = fuellib.get_fueldata_props_dir()
    if key == "hefa":
        neat = _rows(folder, "hefa-jet-a-blends.csv")[-1]
        return [
            ("density", 288.15, 1e3 * float(neat["Density_TALL"])),
            ("kinematic_viscosity", 253.15, 1e-6 * float(neat["Viscosity_TALL"])),
        ]
    rows = [row for row in _rows(folder, f"{FUELS[key][0]}.csv")[1:] if row["Temperature"]]
    return [
        (name, float(row["Temperature"]) + 273.15, scale * float(row[column]))
        for column, (name, scale) in _COLUMNS.items()
        for row in rows
        if row.get(column) and (key, name) != _UNSOUND
    ]


def main() -> None:
    for key in FUELS:
        write_preset(key)
    rows = [
        {"preset": key, "property": name, "temperature": t, "value": value}
        for key in FUELS
        for name, t, value in measurements(key)
    ]
    write_table("measurements_fuels.csv", HEADING, rows, digits=6)


if __name__ == "__main__":
    main()
