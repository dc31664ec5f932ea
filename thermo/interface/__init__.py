"""Equilibrium between a liquid fuel and an ideal gas above it."""

from thermo.interface.binary import Azeotrope, BinaryDiagram, binary_diagram
from thermo.interface.boiling import (
    ACTIVITIES,
    IDEAL_VAPOR_LIMIT,
    PRESSURE,
    Activity,
    Saturation,
    activity_coefficients,
    bubble_map,
    bubble_point,
    bubble_pressure,
    bubble_temperature,
    dew_point,
    dew_temperature,
    pressure_notes,
)
from thermo.interface.separation import Distillation, Flash, distillation, flash, flash_point
from thermo.interface.surface import (
    GUARD_MARGIN,
    Equilibrium,
    compute_interface_equilibrium_multiliq,
    equilibrium,
)

__all__ = [
    "ACTIVITIES",
    "GUARD_MARGIN",
    "IDEAL_VAPOR_LIMIT",
    "PRESSURE",
    "Activity",
    "Azeotrope",
    "BinaryDiagram",
    "Distillation",
    "Equilibrium",
    "Flash",
    "Saturation",
    "activity_coefficients",
    "binary_diagram",
    "bubble_map",
    "bubble_point",
    "bubble_pressure",
    "bubble_temperature",
    "compute_interface_equilibrium_multiliq",
    "dew_point",
    "dew_temperature",
    "distillation",
    "equilibrium",
    "flash",
    "flash_point",
    "pressure_notes",
]
