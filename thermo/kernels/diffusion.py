"""Diffusion in the liquid: Tyn and Calus at infinite dilution, Perkins and Geankoplis in a mixed solvent, then Vignes.

Tyn and Calus's simplified form is a factor of the solute times a factor of the solvent, so the means need no matrix.
"""

import math

from thermo.base.checks import Array, Records
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.liquid import clamped, log_viscosity, molar_density

_TYN_CALUS = 8.93e-8 * 1e-4 * 1e-3  # from cm²/s and cP to m²/s and Pa s
_PERKINS_EXPONENT = 0.8
SCRATCH_ROWS = 4


@formula
def _boiling_volume(species: Record) -> float:
    """cm³/mol at the normal boiling point."""
    return 1000.0 / molar_density(species, species.t_boiling)


@formula
def _solute_factor(species: Record) -> float:
    return _boiling_volume(species) ** -0.433


@formula
def _solvent_factor(species: Record, temperature: float) -> float:
    mobility = clamped(species, temperature) * math.exp(-log_viscosity(species, temperature))
    return _TYN_CALUS * _boiling_volume(species) ** 0.267 * mobility


@kernel
def dilute_matrix(rows: Records, temperature: float, out: Array) -> None:
    """out[i, j]: m²/s of a trace of species i in pure species j."""
    for i in range(len(rows)):
        for j in range(len(rows)):
            out[i, j] = _solute_factor(rows[i]) * _solvent_factor(rows[j], temperature)


@step
def means(rows: Records, x: Array, temperature: float, scratch: Array, out: Array) -> None:
    """out[i]: m²/s of species i in the mixture, which is taken as a binary of i and all the rest."""
    solute, solvent, ln_viscosity, perkins = scratch[0], scratch[1], scratch[2], scratch[3]
    for j in range(len(rows)):
        solute[j] = _solute_factor(rows[j])
        solvent[j] = _solvent_factor(rows[j], temperature)
        ln_viscosity[j] = log_viscosity(rows[j], temperature)
        perkins[j] = solvent[j] * math.exp(_PERKINS_EXPONENT * ln_viscosity[j])
    for i in range(len(rows)):
        rest = rest_perkins = rest_viscosity = rest_solute = 0.0
        for j in range(len(rows)):
            share = x[j] if j != i else 0.0
            rest += share
            rest_perkins += share * perkins[j]
            rest_viscosity += share * ln_viscosity[j]
            rest_solute += share * solute[j]
        if rest < 1e-200:
            out[i] = solute[i] * solvent[i]  # self-diffusion
        else:
            in_rest = solute[i] * rest_perkins / rest * math.exp(-_PERKINS_EXPONENT * rest_viscosity / rest)
            rest_in_it = rest_solute / rest * solvent[i]
            out[i] = in_rest * (rest_in_it / in_rest) ** x[i]


@kernel
def mixture_means(rows: Records, x: Array, temperatures: Array, scratch: Array, out: Array) -> None:
    for k in range(len(temperatures)):
        means(rows, x, temperatures[k], scratch, out[k])
