"""Thermodynamics of liquid fuels and rocket engines. SI units throughout, per kilogram unless a name says molar."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from thermo.errors import InputError, SolveError

if TYPE_CHECKING:
    from thermo.fuel import Fuel

_TOPICS = ("correlations", "droplet", "interface", "liquid", "realfluid", "rocket", "surrogate")

__all__ = ["Fuel", "InputError", "SolveError", *_TOPICS]


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command starts without loading Numba."""
    if name == "Fuel":
        return import_module("thermo.fuel").Fuel
    """Import a topic on first use, so that a program pays only for those that it needs."""
    if name in _TOPICS:
        return import_module(f"thermo.{name}")
    raise AttributeError(f"module 'thermo' has no attribute {name!r}")
