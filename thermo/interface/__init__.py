"""Equilibrium between a liquid fuel and an ideal gas above it."""

from thermo.interface.boiling import (
    ACTIVITIES,
    PRESSURE,
    Activity,
    Saturation,
    activity_coefficients,
    bubble_map,
    bubble_point,
    bubble_pressure,
    bubble_temperature,
    pressure_notes,
)
from thermo.interface.surface import (
    GUARD_MARGIN,
    Equilibrium,
    compute_interface_equilibrium_multiliq,
    equilibrium,
)

__all__ = [
    "ACTIVITIES",
    "GUARD_MARGIN",
    "PRESSURE",
    "Activity",
    "Equilibrium",
    "Saturation",
    "activity_coefficients",
    "bubble_map",
    "bubble_point",
    "bubble_pressure",
    "bubble_temperature",
    "compute_interface_equilibrium_multiliq",
    "equilibrium",
    "pressure_notes",
]
