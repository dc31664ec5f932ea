"""Regenerative cooling: the jacket, its coolants and correlations, the march along it, and the search for one."""

from thermo.rocket.cooling.result import Cooling

__all__ = ["Cooling"]
