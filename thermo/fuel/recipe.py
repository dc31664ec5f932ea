"""A fuel as someone stated it."""

import json
from dataclasses import dataclass, replace
from functools import cached_property

from thermo.fuel.mixture import Fuel

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Recipe:
    """Shares of species on their own scale and basis, as a file, a link or an editor holds them."""

    name: str
    basis: str
    shares: tuple[tuple[str, float], ...]
    source: str = ""
    notes: tuple[str, ...] = ()

    @cached_property
    def fuel(self) -> Fuel:
        return replace(Fuel.from_shares(dict(self.shares), self.basis, self.name), notes=self.notes, source=self.source)

    def on_basis(self, basis: str) -> "Recipe":
        """The same fuel in percent on another basis."""
        shares = tuple((name, 100.0 * share) for name, share in self.fuel.fractions(basis).items())
        return replace(self, basis=basis, shares=shares)

    def to_json(self) -> str:
        """The text of a fuel file."""
        document = {"version": FORMAT_VERSION, "name": self.name, "source": self.source, "basis": self.basis}
        return json.dumps(document | {"composition": dict(self.shares)}, indent=2, ensure_ascii=False) + "\n"
