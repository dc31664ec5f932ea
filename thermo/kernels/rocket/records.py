"""The records and codes that the rocket kernels share. Amounts are kmol per kg of products."""

from typing import Any, NamedTuple

import numpy as np

from thermo.base.checks import Records
from thermo.kernels.jit import Record

LOWEST_TEMPERATURE = 160.0  # K; like CEA, we stretch the fits to 0.8 of their 200 K
HIGHEST_TEMPERATURE = 6600.0  # K; and to 1.1 of their 6000 K
MAX_ELEMENTS = 4
MAX_INTERVALS = 5
MAX_UNKNOWNS = 2 * MAX_ELEMENTS + 1  # element potentials, total moles, and by the phase rule as many condensed phases


def _codes(count: int) -> list[Any]:
    """0, 1, 2 … as NumPy integers. Numba would compile a callee once for each plain integer that is passed to it."""
    return list(np.arange(count, dtype=np.int64))


# Status of a station
SOLVED, TOO_COLD, TOO_HOT, NOT_CONVERGED, PHASE_DATA_END, FLUX_TOO_HIGH, NOT_REACHED = _codes(7)

# What fixes a station. The last four lie on an isentrope.
AT_TEMPERATURE, AT_ENTHALPY, AT_PRESSURE, SONIC, SUBSONIC, SUPERSONIC = _codes(6)

# The stations of an engine. With an infinite chamber the first three are one state.
CHAMBER, STAGNATION, CHAMBER_END, THROAT, FREEZE, EXIT = _codes(6)
STATIONS = 6

# Where the composition freezes
SHIFTING, FROZEN_AT_CHAMBER, FROZEN_AT_THROAT, FROZEN_AT_AREA = _codes(4)

# Gases that are always solved for, so that the elements can always be placed; `seed` is a species' position here.
SEEDS = (
    "CO",
    "CO2",
    "H2O",
    "H2",
    "O2",
    "N2",
    "C(gr)",
    "OH",
    "H",
    "O",
    "NO",
    "CH4",
    "C",
    "N",
    "NH3",
    "HO2",
    "H2O2",
    "O3",
)
NO_SEED = -1


def _floats(*names: str) -> list[tuple[str, type]]:
    return [(name, np.float64) for name in names]


PRODUCT = np.dtype(
    [
        ("atoms", np.float64, MAX_ELEMENTS),  # of the elements present, then zeros
        ("upper", np.float64, MAX_INTERVALS),  # K at which each interval ends; infinite for the last
        ("coefficients", np.float64, (MAX_INTERVALS, 9)),
        *_floats("molar_mass", "coldest", "hottest"),  # a condensed phase exists from `coldest` to `hottest`
        ("condensed", np.int64),
        ("seed", np.int64),
    ]
)

CASE = np.dtype(
    [
        *_floats("carbon", "hydrogen", "oxygen", "nitrogen", "enthalpy", "pressure"),
        ("temperature", np.float64),  # if not 0, only the chamber is solved, and at this temperature
        *_floats("contraction_ratio", "chamber_flux"),  # 0 unless it defines a finite chamber
        ("freeze", np.int64),
        ("freeze_area_ratio", np.float64),
        ("exit_kind", np.int64),
        ("exit_value", np.float64),  # a pressure or an area ratio
    ]
)

STATE = np.dtype(
    [
        *_floats("temperature", "pressure", "gas_moles", "enthalpy", "entropy", "velocity", "mass_flux"),
        *_floats("heat_capacity", "heat_capacity_frozen", "gamma_s"),
        *_floats("expansion", "compression"),  # ∂ln v/∂ln T and ∂ln v/∂ln p
        ("frozen", np.int64),
        ("status", np.int64),
    ]
)

# A species that is being solved for. Its properties are divided by R or RT.
SLOT = np.dtype(
    [
        ("species", np.int64),
        ("condensed", np.int64),
        ("atoms", np.float64, MAX_ELEMENTS + 1),  # after the elements present comes 1 for a gas, for the total moles
        *_floats("moles", "log_moles", "heat_capacity", "enthalpy", "entropy", "affinity"),
        *_floats(
            "change", "by_temperature", "by_pressure"
        ),  # Newton's step in ln n (in n if condensed), and its slopes
    ]
)

SYSTEM = np.dtype(
    [
        ("matrix", np.float64, (MAX_UNKNOWNS, MAX_UNKNOWNS + 3)),
        ("totals", np.float64, MAX_ELEMENTS + 1),
        ("potentials", np.float64, MAX_ELEMENTS + 1),
        *_floats("carbon", "hydrogen", "oxygen", "nitrogen"),
        ("elements", np.int64),
        ("count", np.int64),  # slots in use
    ]
)


class Work(NamedTuple):
    """The candidate products, and scratch space for solving one station."""

    products: Records
    slots: Records
    system: Record


class Goal(NamedTuple):
    """What a station must meet, beside the temperature or pressure that it starts with."""

    kind: int
    enthalpy: float  # J/kg, of stagnation
    entropy: float  # J/(kg K)
    mass_flux: float  # kg/(m² s)
