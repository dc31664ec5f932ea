"""The forms in which a propellant is given: a name, a blend, a formula with its enthalpy, or a fuel of our species."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from thermo.base.checks import Limits, normalised
from thermo.base.constants import ELEMENTS
from thermo.base.errors import InputError, listed, shown
from thermo.fuel import Fuel
from thermo.rocket.propellants.thermo_inp import formula_mass

ENTHALPY = Limits(-1e8, 3e8, "J/kg")  # atomic hydrogen has 2.2e8
INLET_TEMPERATURE = Limits(1.0, 20_000.0, "K")
MAX_BLEND = 20

OTHER_ELEMENTS = {
    **{"Al": "aluminium", "Mg": "magnesium", "B": "boron", "Li": "lithium", "Be": "beryllium", "Ti": "titanium"},
    **{
        "Zr": "zirconium",
        "Fe": "iron",
        "Na": "sodium",
        "K": "potassium",
        "Si": "silicon",
        "S": "sulfur",
        "Ar": "argon",
    },
    **{"F": "fluorine", "Cl": "chlorine", "Br": "bromine", "I": "iodine", "He": "helium", "Zn": "zinc", "Cu": "copper"},
}
_TERM = re.compile(r"([CHON])(\d+\.?\d*|\.\d+)?")
_SYMBOL = re.compile(
    "|".join(sorted((*OTHER_ELEMENTS, *(name.upper() for name in OTHER_ELEMENTS), *ELEMENTS), key=len, reverse=True))
)


def outside(field: str, name: str, elements: list[str]) -> InputError:
    return InputError(
        f"{field} is {shown(name)}, which holds {listed(elements)}. Metals and halogens are outside this tool, which "
        "takes only C, H, O and N; NASA CEA takes them."
    )


def other_elements(formula: str) -> list[str]:
    """The names of the elements besides ours, if `formula` is a formula."""
    bare = re.sub(r"\((?:[LGlg]|cr|a|b|I+V?)\)|[\d.()\s]", "", formula)
    symbols = [] if _SYMBOL.sub("", bare) else _SYMBOL.findall(bare)
    return list(dict.fromkeys(OTHER_ELEMENTS[symbol.title()] for symbol in symbols if symbol not in ELEMENTS))


def atoms_of(formula: object) -> tuple[float, ...]:
    text = formula.replace(" ", "") if isinstance(formula, str) and len(formula) <= 60 else ""
    if others := other_elements(text):
        raise outside("formula", text, others)
    counts = dict.fromkeys(ELEMENTS, 0.0)
    for element, count in _TERM.findall(text):
        counts[element] += float(count or 1.0)
    if _TERM.sub("", text) or not any(counts.values()):
        raise InputError(f"formula is {shown(formula)}; it must be made of C, H, O and N, such as C2H5OH or CH1.95.")
    return tuple(counts.values())


@dataclass(frozen=True)
class Reactant:
    """A reactant of your own: a formula such as `"CH1.95"`, and its enthalpy at the inlet [J/kg].

    The enthalpy is on NASA's scale, where the elements have none at 298.15 K: there it is the enthalpy of formation.
    """

    formula: str
    enthalpy: float

    def __post_init__(self) -> None:
        ENTHALPY.number("The reactant's enthalpy", self.enthalpy)
        atoms_of(self.formula)

    @classmethod
    def from_molar(cls, formula: str, molar_enthalpy: float) -> "Reactant":
        """The same, from an enthalpy per kmol of `formula` [J/kmol]."""
        return cls(
            formula,
            Limits(-1e12, 1e12, "J/kmol").number("molar_enthalpy", molar_enthalpy) / formula_mass(atoms_of(formula)),
        )

    @property
    def molar_mass(self) -> float:
        return formula_mass(atoms_of(self.formula))


class Blend(Mapping[Any, float]):
    """Shares by mass, as an immutable and hashable mapping."""

    def __init__(self, shares: Mapping[Any, float]) -> None:
        if not 0 < len(shares) <= MAX_BLEND:
            raise InputError(f"The blend has {len(shares)} parts; it must have 1 to {MAX_BLEND}.")
        normalised("the blend", shares)
        self._shares = {part: float(share) for part, share in shares.items()}

    def __getitem__(self, part: Any) -> float:
        return self._shares[part]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._shares)

    def __len__(self) -> int:
        return len(self._shares)

    def __hash__(self) -> int:
        return hash(frozenset(self._shares.items()))

    def __repr__(self) -> str:
        return repr(self._shares)


Propellant: TypeAlias = str | Fuel | Reactant | Mapping[Any, float]


def not_a_propellant(field: str, value: object) -> InputError:
    return InputError(
        f"{field} is {shown(value)}; it must be a name, a mapping of names to mass shares, a Reactant or a Fuel."
    )


def frozen(field: str, propellant: object) -> Propellant:
    """`propellant` in a hashable form."""
    if isinstance(propellant, str | Fuel | Reactant | Blend):
        return propellant
    if isinstance(propellant, Mapping):
        return Blend(propellant)
    raise not_a_propellant(field, propellant)
