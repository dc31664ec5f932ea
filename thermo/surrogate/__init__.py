"""Designs a blend of a few species that behaves like a real fuel."""

from thermo.surrogate.designer import MAX_COMPONENTS, MAX_PALETTE, Design, Miss, design
from thermo.surrogate.targets import Targets

__all__ = ["MAX_COMPONENTS", "MAX_PALETTE", "Design", "Miss", "Targets", "design"]
