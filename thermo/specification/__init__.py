"""Whether a fuel would pass as jet fuel: a screening estimate from its composition, and no certificate."""

from thermo.specification.screening import Blending, Check, Item, blending, check
from thermo.specification.standards import STANDARDS

__all__ = ["STANDARDS", "Blending", "Check", "Item", "blending", "check"]
