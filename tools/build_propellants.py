"""Builds the tables of the propellants that NASA's database lacks, and of liquids in their tanks.

Usage: python -m tools.build_propellants
"""

import numpy as np
from chemicals import heat_capacity, miscdata
from CoolProp.CoolProp import PropsSI

from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.rocket.propellants import database
from thermo.rocket.propellants.forms import atoms_of
from thermo.rocket.propellants.thermo_inp import formula_mass
from tools.build_gas_data import COOLPROP_LIQUIDS
from tools.writing import write_table

ADDED_HEADING = """
Reactants that NASA's database lacks. `enthalpy` is that of formation at 298.15 K, in J/kg; `heat_capacity`, in J/(kg
K), is held from `low` to `high` (K). Each row gives its source. Built by tools/build_propellants.py.
"""
TANK_HEADING = """
Propellants in their tanks: K, kg/m3, Pa, J/kg. With several rows, the saturated liquid from CoolProp; with one, the
value near room temperature from the source named. `enthalpy`, on NASA's scale, is given for the one liquid whose
enthalpy comes from here. Built by tools/build_propellants.py.
"""
CRC = "the CRC Handbook"
SATURATED = COOLPROP_LIQUIDS | {
    "C2H5OH(L)": "Ethanol",
    "CH3OH(L)": "Methanol",
    "H2O(L)": "Water",
    "N2O(L)": "NitrousOxide",
}
CRC_DENSITIES = {
    **{"C3H7OH(L),iso": "67-63-0", "N2O3(L)": "10544-73-7", "C2H8N2(L),UDMH": "57-14-7", "N2O4(L)": "10544-72-6"},
    **{"HNO3(L)": "7697-37-2", "CH3NO2(L)": "75-52-5", "N2H4(L)": "302-01-2", "H2O2(L)": "7722-84-1"},
}
# kg/m³; a kerosene's is the middle of its specification, and a solid's is typical of the cast or printed fuel
NOMINAL_DENSITIES = {
    **{"RP-1": 808.0, "Jet-A(L)": 808.0, "JP-4": 777.0, "JP-5": 817.0, "JP-7": 793.0, "CH6N2(L)": 874.0},
    **{"gasoline": 750.0, "diesel": 830.0, "HTPB": 920.0, "paraffin wax": 900.0, "ABS": 1040.0, "PMMA": 1180.0},
    **{"(CH2)x(cr)": 950.0, "Paraffin": 900.0},
}


def _burnt(formula: str, water: str) -> float:
    """J/kg: the enthalpy of a fuel's products at 298.15 K."""
    (carbon, hydrogen, *_), data = (atoms := atoms_of(formula)), database.built_in()
    return (carbon * data["CO2"].assigned_enthalpy + 0.5 * hydrogen * data[water].assigned_enthalpy) / formula_mass(
        atoms
    )


def added_rows() -> list[dict[str, object]]:
    def row(name: str, formula: str, phase: str, enthalpy: float, source: str, *heating: float) -> dict[str, object]:
        columns = dict(zip(("heat_capacity", "low", "high"), heating or ("", "", ""), strict=True))
        return {
            "name": name,
            "formula": formula,
            "phase": phase,
            "enthalpy": float(enthalpy),
            **columns,
            "source": source,
        }

    def per_kg(formula: str, per_mole: float) -> float:
        return 1e3 * float(per_mole) / formula_mass(atoms_of(formula))

    crc, kerosene = heat_capacity.CRC_standard_data, (2000.0, 230.0, 400.0)
    alcohol = (
        per_kg("C3H8O", crc.loc["67-63-0", "Hfl"]),
        f"−318.1 kJ/mol, from {CRC}",
        per_kg("C3H8O", crc.loc["67-63-0", "Cpl"]),
    )
    return [
        row("C3H7OH(L),iso", "C3H8O", "liquid", *alcohol, 230.0, 355.0),
        row(
            "N2O3(L)",
            "N2O3",
            "liquid",
            per_kg("N2O3", crc.loc["10544-73-7", "Hfl"]),
            f"+50.3 kJ/mol, from {CRC}",
            1550.0,
            262.0,
            330.0,
        ),
        row(
            "gasoline",
            "CH1.87",
            "liquid",
            _burnt("CH1.87", "H2O") + 44.0e6,
            "Heywood's (1988) lower heating value of 44.0 MJ/kg",
            *kerosene,
        ),
        row(
            "diesel",
            "CH1.8",
            "liquid",
            _burnt("CH1.8", "H2O") + 43.2e6,
            "Heywood's (1988) lower heating value of 43.2 MJ/kg",
            *kerosene,
        ),
        row(
            "HTPB",
            "C0.662HO0.00662",
            "solid",
            per_kg("C0.662HO0.00662", -271.96 * 4.184),
            "−271.96 cal/mol, an entry in common use with CEA",
        ),
        row(
            "paraffin wax",
            "C32H66",
            "solid",
            per_kg("C32H66", crc.loc["544-85-4", "Hfs"]),
            f"−968.3 kJ/mol for n-dotriacontane, from {CRC}",
        ),
        row(
            "ABS",
            "C3.85H4.85N0.43",
            "solid",
            per_kg("C3.85H4.85N0.43", 62.63e3),
            "+62.63 kJ/mol, Whitmore's estimate by group additivity",
        ),
        row(
            "PMMA",
            "C5H8O2",
            "solid",
            _burnt("C5H8O2", "H2O(L)") + 26.75e6,
            "a gross heat of combustion of 26.75 MJ/kg (Walters and others, 2000)",
        ),
    ]


def tank_rows() -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    gas = database.built_in()["N2O"]
    offset = gas.assigned_enthalpy / gas.molar_mass - PropsSI("H", "T", REFERENCE_TEMPERATURE, "P", 1.0, "NitrousOxide")
    for name, fluid in SATURATED.items():
        low, critical, nitrous = np.ceil(PropsSI("Tmin", fluid)), PropsSI("Tcrit", fluid), name == "N2O(L)"
        # Closer together toward the critical point, where a tank of nitrous oxide stands
        span = (
            critical - np.linspace((critical - low) ** 0.5, 0.7, 60) ** 2
            if nitrous
            else np.linspace(low, 0.93 * critical, 14)
        )
        for t in np.round(span, 2).tolist():
            density, pressure, enthalpy = (PropsSI(key, "T", t, "Q", 0, fluid) for key in "DPH")
            values = {"density": density, "vapor_pressure": pressure, "enthalpy": enthalpy + offset if nitrous else ""}
            rows.append({"name": name, "temperature": t, **values, "source": "CoolProp"})
    tables = miscdata.CRC_organic_data, miscdata.CRC_inorganic_data
    single = {
        name: (next(float(t.loc[cas, "rho"]) for t in tables if cas in t.index), "CRC")
        for name, cas in CRC_DENSITIES.items()
    }
    for name, (density, source) in (
        single | {name: (value, "nominal") for name, value in NOMINAL_DENSITIES.items()}
    ).items():
        rows.append(
            {
                "name": name,
                "temperature": 293.15,
                "density": density,
                "vapor_pressure": "",
                "enthalpy": "",
                "source": source,
            }
        )
    return rows


if __name__ == "__main__":
    write_table("added_reactants.csv", ADDED_HEADING, added_rows())
    write_table("propellant_tanks.csv", TANK_HEADING, tank_rows(), digits=8)
