"""The properties of a fuel's certificate, from its composition."""

import math
from functools import cache

import numpy as np

from thermo import interface, liquid
from thermo.base.checks import Array
from thermo.base.constants import ATOMIC_MASSES, GAS_CONSTANT
from thermo.base.tables import read_table
from thermo.fuel import SPECIES, Fuel
from thermo.fuel.species import CUT

_ZERO = 273.15
# ASTM D2887, appendix X4, in °C: a constant, and the factors on points of the simulated distillation
_D86 = {
    "d86_10": (15.173, {0.05: 0.20149, 0.10: 0.30606, 0.20: 0.48227}),
    "d86_50": (6.3753, {0.30: 0.07763, 0.50: 0.68984, 0.70: 0.18302}),
    "d86_90": (0.09966, {0.80: 0.24335, 0.90: 0.32051, 0.95: 0.37357}),
}
_CARBON_DIOXIDE, _STEAM = -393.51e6, -241.826e6  # J/kmol of formation
_COLD = np.arange(100.0, 360.0, 0.5)  # K


def distillation(fuel: Fuel) -> dict[str, float]:
    """The species leave in the order of their boiling points, as from a gas chromatograph."""
    order = np.argsort(fuel.rows["t_boiling"])
    masses, boiling = (
        (fuel.x * fuel.rows["molecular_weights"])[order] / fuel.molar_mass,
        fuel.rows["t_boiling"][order] - _ZERO,
    )
    left = np.cumsum(masses) - 0.5 * masses
    if fuel.model != CUT or masses.max() > 0.25:  # single compounds leave each at its own point; bins are spread
        left, boiling = np.column_stack([left - 0.499 * masses, left + 0.499 * masses]).ravel(), boiling.repeat(2)
    return {
        name: _ZERO + constant + float(np.interp(list(terms), left, boiling) @ list(terms.values()))
        for name, (constant, terms) in _D86.items()
    }


@cache
def _log_solubilities() -> dict[str, Array]:
    """Of each solid at `_COLD`, in an ideal solution; with Pedersen's difference of heat capacities for an n-alkane."""
    found = {}
    for row in read_table("fusion.csv"):
        item, t = SPECIES[row["id"]], _COLD
        melting, turning = item.melting_temperature, float(row["temperature"]) or 1.0
        gibbs = float(row["fusion"]) * (1.0 - t / melting) + float(row["transition"]) * np.maximum(
            1.0 - t / turning, 0.0
        )
        a, b = (4184.0 * item.molar_mass * (item.family == "NA") * term for term in (0.3033, -4.635e-4))
        gibbs += a * (t - melting - t * np.log(t / melting)) - 0.5 * b * (t - melting) ** 2
        found[item.id] = np.minimum.accumulate((-gibbs / (GAS_CONSTANT * t))[::-1])[::-1]
    return found


def freezing_point(fuel: Fuel) -> float:
    """K at which the last crystal melts; NaN if the fuel has nothing for which we know that."""
    solids = _log_solubilities()
    return max(
        (float(np.interp(math.log(x), solids[name], _COLD)) for name, x in fuel.composition if name in solids and x),
        default=math.nan,
    )


def of(fuel: Fuel) -> dict[str, float]:
    """In SI; the viscosities are kinematic."""
    found, atoms = liquid.properties(fuel, [233.15, 253.15, 288.15, 293.15]), fuel.formula
    burnt = (atoms["C"] * _CARBON_DIOXIDE + 0.5 * atoms["H"] * _STEAM) / fuel.molar_mass
    volumes, points = fuel.fractions("volume"), distillation(fuel)
    return points | {
        "d86_50_less_10": points["d86_50"] - points["d86_10"],
        "d86_90_less_10": points["d86_90"] - points["d86_10"],
        "flash_point": interface.flash_point(fuel),
        "freezing_point": freezing_point(fuel),
        **dict(zip(("density", "density_20"), found.density[2:].tolist(), strict=True)),
        **dict(
            zip(
                ("viscosity_40", "viscosity", "warm_viscosity"),
                found.kinematic_viscosity[[0, 1, 3]].tolist(),
                strict=True,
            )
        ),
        "net_heat": fuel.formation_enthalpy - burnt,
        "aromatics": math.fsum(share for name, share in volumes.items() if SPECIES[name].family in ("AR", "TE", "NP")),
        "hydrogen": float(atoms["H"] * ATOMIC_MASSES[1] / fuel.molar_mass),
    }
