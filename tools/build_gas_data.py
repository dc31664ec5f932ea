"""Rebuilds the gas tables: NASA Glenn thermodynamics and transport, Lennard-Jones constants, and propellant heating.

Usage: pip download --no-deps --no-binary cea cea==3.3.4 && tar xf cea-3.3.4.tar.gz
       python -m tools.build_gas_data cea-3.3.4/data
"""

import math
import sys
from dataclasses import replace
from pathlib import Path

import cantera
import numpy as np
from chemicals import heat_capacity
from CoolProp.CoolProp import PropsSI

from thermo import rocket
from thermo.base.constants import AIR_MOLAR_MASS, ELEMENTS
from thermo.rocket.propellants.thermo_inp import Substance, check, entries, formula_mass
from tools.writing import write_table

NASA = "Source: NASA CEA 3.3.4 (Apache-2.0, see NOTICE), reformatted by tools/build_gas_data.py."
SPECIES_HEADING = f"""
Every neutral C/H/O/N product and reactant of the NASA Glenn database (NASA TP-2002-211556), one row an interval.
{NASA}
molar_mass: kg/kmol. enthalpy: J/kmol at `temperature` (K). a1 to b2 hold from `low` to `high` (K); standard state 1
bar. One correction: ADN's molar mass is that of its formula, not 630, with the same enthalpy per kilogram.
"""
TRANSPORT_HEADING = f"""
Fits of viscosity (V, Pa s) and conductivity (C, W/(m K)) for gases and pairs (Svehla, NASA TM-4647), converted to SI:
ln(value) = a ln T + b/T + c/T^2 + d, from `low` to `high` (K).
{NASA}
"""
MOLECULE_HEADING = """
Lennard-Jones diameter (angstrom), well depth (K) and reduced dipole moment, for kinetic theory at any temperature.
Source: GRI-Mech 3.0 as shipped with Cantera (BSD-3), by tools/build_gas_data.py.
"""
HEATING_HEADING = """
Heat capacity of liquid propellants that NASA gives at one temperature alone: cp = c0 + c1 T + c2 T^2 + c3 T^3 in
J/(kg K), from `low` to `high` (K). Sources as named: CoolProp (slope of the saturated liquid's enthalpy), the CRC
Handbook as tabulated in `chemicals` (at 298.15 K, held constant), or NASA's Jet-A(L). Built by tools/build_gas_data.py.
"""
CARRIER_HEADING = """
Air and nitrogen as dilute gases, 220 to 2500 K: ln(property in SI) as a polynomial in ln(T / 1000 K); molar_mass in
kg/kmol. Fitted by tools/build_gas_data.py to N2 and O2: NASA's heat capacities, and for transport the
mean of NASA's fits and kinetic theory, whose conductivities differ by up to 7%.
"""
GRI_NAMES = {"C2H2": "C2H2,acetylene", "C2H3": "C2H3,vinyl", "CH2CO": "CH2CO,ketene", "CH2O": "HCHO,formaldehy"}
COOLPROP_LIQUIDS = {
    "H2(L)": "ParaHydrogen",
    "O2(L)": "Oxygen",
    "N2(L)": "Nitrogen",
    "CH4(L)": "Methane",
    "C2H4(L)": "Ethylene",
    "C2H6(L)": "Ethane",
    "C3H6(L),propyle": "Propylene",
    "C3H8(L)": "n-Propane",
    "C4H10(L),n-buta": "n-Butane",
    "C4H10(L),isobut": "IsoButane",
    "C5H12(L),n-pent": "n-Pentane",
    "NH3(L)": "Ammonia",
}
# name -> CAS number, and a range from the melting point to a little past the boiling point
CRC_LIQUIDS = {
    "CH6N2(L)": ("60-34-4", 221.0, 370.0),
    "C2H8N2(L),UDMH": ("57-14-7", 216.0, 350.0),
    "N2O4(L)": ("10544-72-6", 262.0, 330.0),
    "HNO3(L)": ("7697-37-2", 232.0, 360.0),
    "CH3NO2(L)": ("75-52-5", 245.0, 380.0),
}
KEROSENES = ("RP-1", "JP-4", "JP-5", "JP-7")


def species_rows(substance: Substance) -> list[dict[str, object]]:
    head: dict[str, object] = {
        "name": substance.name,
        **dict(zip(ELEMENTS, substance.atoms, strict=True)),
        "molar_mass": substance.molar_mass,
        "condensed": int(substance.condensed),
        "product": int(substance.product),
        "enthalpy": substance.assigned_enthalpy,
        "temperature": substance.assigned_temperature,
    }
    columns = ["low", "high", "a1", "a2", "a3", "a4", "a5", "a6", "a7", "b1", "b2"]
    fits = [dict(zip(columns, (fit.low, fit.high, *fit.coefficients), strict=True)) for fit in substance.intervals]
    return [head | fit for fit in fits] or [head]


def transport_rows(path: Path, known: set[str]) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    first = second = ""
    for line in path.read_text().splitlines()[1:]:
        if not line.startswith(" "):
            first, second = line[:16].strip(), line[16:32].strip()
        elif first in known and (not second or second in known):
            a, b, c, d = (float(line[20 + 15 * i : 35 + 15 * i].replace("E ", "E+")) for i in range(4))
            to_si = math.log(1e-7 if line[1] == "V" else 1e-4)  # from µP and µW/(cm K)
            limits = {"low": float(line[2:11]), "high": float(line[11:20])}
            rows.append(
                {"first": first, "second": second, "kind": line[1], **limits, "a": a, "b": b, "c": c, "d": d + to_si}
            )
    return rows


def molecule_rows(known: set[str]) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for species in cantera.Solution("gri30.yaml").species():
        name, data = GRI_NAMES.get(species.name, species.name), species.transport
        if name in known:
            dipole = data.dipole**2 / (8.0 * math.pi * cantera.epsilon_0 * data.well_depth * data.diameter**3)
            depth = data.well_depth / cantera.boltzmann
            rows.append({"name": name, "diameter": data.diameter * 1e10, "well_depth": depth, "dipole": dipole})
    return rows


def heating_rows(substances: dict[str, Substance]) -> list[dict[str, object]]:
    def row(name: str, temperatures: np.ndarray, enthalpies: object, source: str) -> dict[str, object]:
        slope = np.polynomial.Polynomial.fit(temperatures, np.asarray(enthalpies), 4).convert().deriv()
        terms = {f"c{i}": float(value) for i, value in enumerate(slope.coef)}
        return {"name": name, "low": float(temperatures[0]), "high": float(temperatures[-1]), **terms, "source": source}

    rows = []
    for name, fluid in COOLPROP_LIQUIDS.items():
        span = np.linspace(math.ceil(PropsSI("Tmin", fluid)), math.floor(0.92 * PropsSI("Tcrit", fluid)), 40)
        rows.append(row(name, span, PropsSI("H", "T", span, "Q", 0, fluid), "CoolProp"))
    for name, (cas, low, high) in CRC_LIQUIDS.items():
        constant = float(1000.0 * heat_capacity.CRC_standard_data.loc[cas, "Cpl"] / substances[name].molar_mass)
        rows.append(
            {"name": name, "low": low, "high": high, "c0": constant, "c1": 0, "c2": 0, "c3": 0, "source": "CRC"}
        )
    jet, span = substances["Jet-A(L)"], np.linspace(220.0, 550.0, 40)
    return rows + [row(n, span, [jet.molar_enthalpy(t) / jet.molar_mass for t in span], "Jet-A(L)") for n in KEROSENES]


def carrier_rows() -> list[dict[str, object]]:
    """Air is taken as nitrogen and oxygen, its argon counted as nitrogen, and scaled to its own molar mass."""
    temperatures, rows = np.geomspace(220.0, 2500.0, 40), []
    for gas, mass, shares in (
        ("air", AIR_MOLAR_MASS, {"N2": 0.7905, "O2": 0.2095}),
        ("nitrogen", 28.0134, {"N2": 1.0}),
    ):
        models = [(name, model) for name in shares for model in ("nasa", "kinetic")]
        pure = [
            [rocket.equilibrium({name[0]: 1.0}, t, 2e8, transport=model) for t in temperatures]
            for name, model in models
        ]
        weights = [0.5 * shares[name] for name, _ in models]
        row: dict[str, object] = {"gas": gas, "molar_mass": mass}
        for column in ("heat_capacity_frozen", "viscosity", "conductivity_frozen"):
            per_mole = column == "heat_capacity_frozen"
            values = [
                [getattr(s, column) * (s.molar_mass / mass if per_mole else 1.0) for s in states] for states in pure
            ]
            terms = np.polynomial.polynomial.polyfit(np.log(temperatures / 1000.0), np.log(np.dot(weights, values)), 4)
            row |= {f"{column.removesuffix('_frozen')}_{k}": float(term) for k, term in enumerate(terms)}
        rows.append(row)
    return rows


def corrected(substance: Substance) -> Substance:
    """NASA gives ADN a molar mass of 630 and an enthalpy to match; both are scaled to its formula, H4N4O4."""
    if substance.name == "ADN":
        mass = formula_mass(substance.atoms)
        enthalpy = substance.assigned_enthalpy * mass / substance.molar_mass
        substance = replace(substance, molar_mass=mass, assigned_enthalpy=enthalpy)
    check(substance)
    return substance


def main(folder: Path) -> None:
    text = (folder / "thermo.inp").read_text(encoding="utf-8")
    substances = {item.name: corrected(item) for item, ours in entries(text) if ours}
    gases = {name for name, item in substances.items() if item.product and not item.condensed}
    write_table(
        "nasa_species.csv", SPECIES_HEADING, [row for item in substances.values() for row in species_rows(item)]
    )
    write_table("nasa_transport.csv", TRANSPORT_HEADING, transport_rows(folder / "trans.inp", gases))
    write_table("lennard_jones.csv", MOLECULE_HEADING, molecule_rows(gases))
    write_table("propellant_heating.csv", HEATING_HEADING, heating_rows(substances))
    write_table("carrier_gases.csv", CARRIER_HEADING, carrier_rows())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
