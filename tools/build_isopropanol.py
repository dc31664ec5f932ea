"""Builds the table of liquid isopropanol as a coolant. Usage: python -m tools.build_isopropanol"""

import numpy as np
from chemicals import dippr, heat_capacity, thermal_conductivity, vapor_pressure, viscosity, volume

from tools.writing import write_table

HEADING = """
Saturated liquid isopropanol, in SI, from the `chemicals` package: vapour pressure and density from Perry's tables, heat
capacity from Zabransky and others (held past 473 K), and viscosity and conductivity from the VDI Heat Atlas. The last
row is at the critical point, and serves only for its pressure. Built by tools/build_isopropanol.py.
"""
CAS, MOLAR_MASS, CRITICAL = "67-63-0", 0.060095, 508.3


def rows() -> list[dict[str, float]]:
    boiling, dense = vapor_pressure.Psat_data_Perrys2_8.loc[CAS], volume.rho_data_Perry_8E_105_l.loc[CAS]
    thick, conducting = viscosity.mu_data_VDI_PPDS_7.loc[CAS], thermal_conductivity.k_data_VDI_PPDS_9.loc[CAS]
    models = (
        heat_capacity.zabransky_dict_sat_s,
        heat_capacity.zabransky_dict_const_s,
        heat_capacity.zabransky_dict_iso_s,
    )
    capacity = max((model[CAS] for model in models if CAS in model), key=lambda model: model.Tmax)
    found: list[dict[str, float]] = []
    for t in [*np.arange(220.0, 501.0, 5.0).tolist(), CRITICAL]:
        cp, before = capacity.calculate(min(t, capacity.Tmax)) / MOLAR_MASS, found[-1] if found else None
        found.append(
            {
                "temperature": t,
                "vapor_pressure": dippr.EQ101(t, *(boiling[f"C{k}"] for k in range(1, 6))),
                "density": MOLAR_MASS * dippr.EQ105(t, *(dense[f"C{k}"] for k in range(1, 5))),
                "enthalpy": before["enthalpy"] + 0.5 * (cp + before["heat_capacity"]) * (t - before["temperature"])
                if before
                else 0.0,
                "heat_capacity": cp,
                "viscosity": viscosity.PPDS9(t, *(thick[name] for name in "ABCDE")),
                "conductivity": sum(conducting[name] * t**k for k, name in enumerate("ABCDE")),
            }
        )
    return [{name: float(value) for name, value in row.items()} for row in found]


if __name__ == "__main__":
    write_table("isopropanol.csv", HEADING, rows())
