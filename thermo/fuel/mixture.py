"""`Fuel`: an immutable mixture of species."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

import numpy as np

from thermo.base.checks import FRACTION, Array, Records, choice, normalised
from thermo.base.constants import ATMOSPHERE
from thermo.base.errors import InputError, shown
from thermo.fuel import anchors as anchoring
from thermo.fuel import names, species
from thermo.fuel.anchors import Anchor
from thermo.fuel.species import MODELS, PUBLISHED, SPECIES

BASES = ("mole", "mass", "volume")


def _amount_per_mole(basis: str, name: str) -> float:
    if basis == "volume":
        return species.standard_volume(name)
    return SPECIES[name].molar_mass if basis == "mass" else 1.0


def mapped_shares(entries: Sequence[tuple[names.Match, float]], basis: str) -> tuple[tuple[str, float], ...]:
    """What among `entries` is outside the species table, and its share of the mass."""
    if not any(found.mapped_from for found, _ in entries):
        return ()
    masses: dict[str, float] = {}
    for found, share in entries:
        mass = share * SPECIES[found.species].molar_mass / _amount_per_mole(basis, found.species)
        masses[found.mapped_from] = masses.get(found.mapped_from, 0.0) + mass
    total = math.fsum(masses.values())
    return tuple((code, float(f"{mass / total:.6g}")) for code, mass in masses.items() if code and mass)


class Shelf(NamedTuple):
    """Where `Fuel` gets stored fuels from."""

    presets: Callable[[], tuple[str, ...]]
    preset: Callable[[str], "Fuel"]
    read: Callable[..., "Fuel"]


@dataclass(frozen=True)
class Fuel:
    """A liquid fuel. Two fuels are equal if their compositions, models and anchors are, whatever their names.

    Make one with `from_moles`, `from_masses`, `from_volumes`, `preset` or `read`.
    """

    composition: tuple[tuple[str, float], ...]  # (id, mole fraction), in the order of the species table
    name: str = field(default="", compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    source: str = field(default="", compare=False, repr=False)
    model: str = PUBLISHED
    anchors: tuple[Anchor, ...] = ()
    _shelf: ClassVar[Shelf]

    @classmethod
    def from_shares(cls, shares: Mapping[str, float], basis: str, name: str = "") -> "Fuel":
        """A fuel from amounts of species on any scale, on one of `BASES`."""
        choice("basis", basis, BASES)
        if not hasattr(shares, "items") or len(shares) == 0:
            raise InputError(f"The composition is {shown(shares)}; it must map one or more species to their shares.")
        labels = [label for label, _ in shares.items()]
        found = dict(zip(labels, names.all_certain(labels), strict=True))
        return cls._of([(found[label], share) for label, share in normalised("the fuel", shares).items()], basis, name)

    @classmethod
    def _of(cls, entries: list[tuple[names.Match, float]], basis: str, name: str) -> "Fuel":
        moles: dict[str, float] = {}
        for found, share in entries:
            moles[found.species] = moles.get(found.species, 0.0) + share / _amount_per_mole(basis, found.species)
        fractions = sorted(normalised("the fuel", moles).items(), key=lambda item: SPECIES[item[0]].index)
        return cls(tuple(fractions), name, names.stand_in_notes(mapped_shares(entries, basis)))

    @classmethod
    def from_moles(cls, shares: Mapping[str, float], name: str = "") -> "Fuel":
        """A fuel from mole amounts on any scale, such as `{"NA10": 74, "CA9": 11, "AR9": 15}`."""
        return cls.from_shares(shares, "mole", name)

    @classmethod
    def from_masses(cls, shares: Mapping[str, float], name: str = "") -> "Fuel":
        """A fuel from masses on any scale."""
        return cls.from_shares(shares, "mass", name)

    @classmethod
    def from_volumes(cls, shares: Mapping[str, float], name: str = "") -> "Fuel":
        """A fuel from liquid volumes at 15 °C, on any scale."""
        return cls.from_shares(shares, "volume", name)

    def blend(self, other: "Fuel", share: float, basis: str = "volume") -> "Fuel":
        """This fuel mixed with `other`, which makes up `share` (0 to 1) of the blend on `basis`."""
        part, mine, theirs = FRACTION.number("share", share), self.fractions(basis), checked(other).fractions(basis)
        shares = {
            name: (1.0 - part) * mine.get(name, 0.0) + part * theirs.get(name, 0.0) for name in {**mine, **theirs}
        }
        name = f"{self.name or 'Own fuel'} with {100.0 * part:.4g}% {other.name or 'of another'} by {basis}"
        notes = tuple(f"{fuel.name or 'One fuel'}: {note}" for fuel in (self, other) for note in fuel.notes)
        present = [fuel for fuel, amount in ((self, 1.0 - part), (other, part)) if amount]
        model = max((fuel.model for fuel in present), key=list(MODELS).index)
        notes += (f"The two fuels have different models, and the blend has that of one: {model}.",) * any(
            fuel.model != model for fuel in present
        )
        blend = replace(Fuel.from_shares(shares, basis, name), notes=notes, model=model)
        per_mole = [
            math.fsum(x * _amount_per_mole(basis, key) for key, x in fuel.composition) for fuel in (self, other)
        ]
        return blend._with_anchors_of(((self, (1.0 - part) / per_mole[0]), (other, part / per_mole[1])))

    def _with_anchors_of(self, parts: tuple[tuple["Fuel", float], ...]) -> "Fuel":
        """Each part, with its moles, brings its own correction to a blend."""
        found, total = self, math.fsum(moles for _, moles in parts)
        for name, t in {item.name: item.temperature for fuel, _ in parts for item in fuel.anchors}.items():
            change = 0.0
            for fuel, moles in parts:
                plain, own = (
                    anchoring.computed(rows, fuel.x, name, t)
                    for rows in (species.rows_of(fuel.ids, fuel.model), fuel.rows)
                )
                change += (
                    moles
                    / total
                    * (fuel.molar_mass * (1.0 / own - 1.0 / plain) if name == "density" else math.log(own / plain))
                )
            own = anchoring.computed(self.rows, self.x, name, t)
            value = 1.0 / (1.0 / own + change / self.molar_mass) if name == "density" else own * math.exp(change)
            found = found.anchored(**{name: value}, T=t)
        return replace(
            found,
            notes=(
                *found.notes,
                *["The blend's anchors follow from its parts', and were not measured on it."] * bool(found.anchors),
            ),
        )

    def with_model(self, model: str) -> "Fuel":
        """The same fuel as `"published"`, `"refined"` or `"cut"`; docs/liquids.md says how they differ."""
        return replace(self, model=choice("model", model, MODELS))

    def anchored(
        self,
        density: float | None = None,
        viscosity: float | None = None,
        T: float | None = None,
        P: float = ATMOSPHERE,
    ) -> "Fuel":
        """The same fuel, corrected everywhere by a `density` [kg/m³] or a `viscosity` [Pa s] measured at `T`
        [K] and `P` [Pa].
        """
        given = {name: value for name, value in (("density", density), ("viscosity", viscosity)) if value is not None}
        if not given or T is None:
            raise InputError("Give a density or a viscosity, and the temperature T at which it was measured.")
        kept = (item for item in self.anchors if item.name not in given)
        found = replace(
            self, anchors=tuple(sorted((*kept, *(anchoring.anchor(*item, T, P) for item in given.items()))))
        )
        _ = found.rows  # an anchor that is too far off is refused here
        return found

    @classmethod
    def preset(cls, name: str) -> "Fuel":
        """One of `Fuel.presets()`."""
        return cls._shelf.preset(name)

    @classmethod
    def presets(cls) -> tuple[str, ...]:
        """The names of the files in `presets/fuels`."""
        return cls._shelf.presets()

    @classmethod
    def read(cls, path: str | PathLike[str], basis: str | None = None, encoding: str | None = None) -> "Fuel":
        """A fuel from a CSV, TSV, xlsx or JSON file. `basis` and `encoding` are for a file that leaves them open."""
        return cls._shelf.read(path, basis, encoding)

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.composition)

    def fractions(self, basis: str) -> Mapping[str, float]:
        """Each species' fraction on one of `BASES`."""
        choice("basis", basis, BASES)
        amounts = {name: x * _amount_per_mole(basis, name) for name, x in self.composition}
        total = math.fsum(amounts.values())
        return MappingProxyType({name: amount / total for name, amount in amounts.items()})

    @property
    def mole_fractions(self) -> Mapping[str, float]:
        return MappingProxyType(dict(self.composition))

    @property
    def mass_fractions(self) -> Mapping[str, float]:
        return self.fractions("mass")

    def is_close(self, other: "Fuel") -> bool:
        """Whether the two compositions differ by no more than rounding."""
        return self.ids == other.ids and bool(np.abs(self.x - other.x).max() < 1e-9)

    def _mean(self, column: str) -> float:
        return float(self.x @ self.rows[column])

    @property
    def molar_mass(self) -> float:
        """kg/kmol."""
        return self._mean("molecular_weights")

    @property
    def mean_critical_temperature(self) -> float:
        """K: the mean by mole (Kay's rule), about where the mixture stops being a liquid at any pressure."""
        return self._mean("tc")

    @property
    def formula(self) -> Mapping[str, float]:
        """Atoms in the mean molecule."""
        return {"C": self._mean("carbons"), "H": self._mean("hydrogens")}

    @property
    def formation_enthalpy(self) -> float:
        """J/kg, of the liquid at 298.15 K, with no heat of mixing."""
        return self._mean("formation_enthalpy") / self.molar_mass

    @cached_property
    def rows(self) -> Records:
        """The species' rows of the table, for kernels."""
        rows = species.rows_of(self.ids, self.model)
        for item in self.anchors:
            anchoring.apply(item, rows, self.x)
        return rows

    @cached_property
    def x(self) -> Array:
        """The mole fractions in the order of `ids`, for kernels."""
        return np.array([x for _, x in self.composition])

    def __reduce__(self) -> tuple[Any, ...]:
        return Fuel, (self.composition, self.name, self.notes, self.source, self.model, self.anchors)


def checked(fuel: object) -> Fuel:
    """`fuel`, or an `InputError` if it is not a `Fuel`."""
    if not isinstance(fuel, Fuel):
        raise InputError(f"fuel is {shown(fuel)}; it must be a Fuel, such as Fuel.preset('decane').")
    return fuel
