"""Graphite against Cantera, and the gases around a droplet against CoolProp."""

import cantera
import numpy as np
from CoolProp.CoolProp import PropsSI

from thermo import droplet, rocket
from thermo.base.checks import Array

CODES = {"heat_capacity": "C", "viscosity": "V", "conductivity": "L"}
TEMPERATURES = np.linspace(250.0, 2000.0, 36)


def carrier_errors(gas: str) -> dict[str, Array]:
    """Ours over CoolProp's, less 1, at 1 bar and each of `TEMPERATURES`."""
    ours = droplet.gas_properties(gas, TEMPERATURES)
    return {
        key: getattr(ours, key) / PropsSI(code, "T", TEMPERATURES, "P", 1e5, gas.capitalize()) - 1.0
        for key, code in CODES.items()
    }


def graphite_errors(steps: int = 40) -> Array:
    """Our mole fraction of graphite less Cantera's, at 923 K and 1 atm, over a grid on the C-H-O triangle."""
    mixture = cantera.Mixture([(cantera.Solution("gri30.yaml"), 1.0), (cantera.Solution("graphite.yaml"), 0.0)])
    errors = []
    for carbon in range(steps):
        for hydrogen in range(steps + 1 - carbon):
            atoms = {"C": carbon, "H": hydrogen, "O": steps - carbon - hydrogen}
            mixture.species_moles = ", ".join(f"{name}:{count}" for name, count in atoms.items())
            mixture.T, mixture.P = 923.0, 101_325.0
            mixture.equilibrate("TP", solver="gibbs", max_steps=5000)
            ours = rocket.equilibrium(atoms, 923.0, 101_325.0).mole_fractions.get("C(gr)", 0.0)
            errors.append(ours - mixture.phase_moles(1) / sum(mixture.phase_moles()))
    return np.array(errors)
