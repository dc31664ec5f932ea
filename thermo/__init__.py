"""Thermodynamics of liquid fuels and rocket engines. SI units throughout, per kilogram unless a name says molar."""

from importlib import import_module
from types import ModuleType

from thermo.errors import InputError, SolveError
from thermo.fuel import Fuel

_TOPICS = ("correlations", "droplet", "interface", "liquid", "realfluid", "rocket", "surrogate")

__all__ = ["Fuel", "InputError", "SolveError", *_TOPICS]


def __getattr__(name: str) -> ModuleType:
    """Import a topic on first use, so that a program pays only for those that it needs."""
    if name in _TOPICS:
        return import_module(f"thermo.{name}")
    raise AttributeError(f"module 'thermo' has no attribute {name!r}")
