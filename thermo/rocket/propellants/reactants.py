"""What goes into an engine: named reactants, blends, custom formulas and mixed fuels, reduced to atoms and enthalpy."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, TypeAlias

from thermo import liquid
from thermo.base.checks import Limits, normalised
from thermo.base.constants import ELEMENTS, REFERENCE_TEMPERATURE
from thermo.base.errors import InputError, nearest, shown
from thermo.base.tables import read_table
from thermo.fuel import Fuel
from thermo.rocket.propellants import database
from thermo.rocket.propellants.thermo_inp import SpeciesFile, Substance, formula_mass

ENTHALPY = Limits(-1e8, 3e8, "J/kg")  # atomic hydrogen has 2.2e8
INLET_TEMPERATURE = Limits(1.0, 20_000.0, "K")
MAX_BLEND = 20
_COLDEST_GAS = 200.0  # K

EVERYDAY_NAMES: Mapping[str, str | Mapping[str, float]] = {
    "LH2": "H2(L)",
    "methane": "CH4(L)",
    "RP-1": "RP-1",
    "Jet A": "Jet-A(L)",
    "ethanol": "C2H5OH(L)",
    "75% ethanol": {"C2H5OH(L)": 75.0, "H2O(L)": 25.0},
    "methanol": "CH3OH(L)",
    "propane": "C3H8(L)",
    "UDMH": "C2H8N2(L),UDMH",
    "MMH": "CH6N2(L)",
    "hydrazine": "N2H4(L)",
    "Aerozine 50": {"N2H4(L)": 50.0, "C2H8N2(L),UDMH": 50.0},
    "ammonia": "NH3(L)",
    "LOX": "O2(L)",
    "NTO": "N2O4(L)",
    "nitrous oxide": "N2O",
    "peroxide": "H2O2(L)",
    "90% peroxide": {"H2O2(L)": 90.0, "H2O(L)": 10.0},
    "nitric acid": "HNO3(L)",
    "water": "H2O(L)",
}
_SYNONYMS = {
    "liquid hydrogen": "H2(L)",
    "hydrogen": "H2(L)",
    "LCH4": "CH4(L)",
    "liquid methane": "CH4(L)",
    "kerosene": "RP-1",
    "liquid oxygen": "O2(L)",
    "LO2": "O2(L)",
    "oxygen": "O2(L)",
    "GOX": "O2",
    "GH2": "H2",
    "nitrogen tetroxide": "N2O4(L)",
    "hydrogen peroxide": "H2O2(L)",
    "nitromethane": "CH3NO2(L)",
}
_REMARKS = {
    "N2O": "Nitrous oxide enters as a gas, the only form in NASA's database; for the liquid, give its enthalpy.",
    "N2O4": "N2O4 is the gas; the liquid is 'NTO' or 'N2O4(L)'.",
    "HAN": "NASA's enthalpy of formation for HAN, −241.8 kJ/mol, is used as listed; check it against your own source.",
}
_TERM = re.compile(r"([CHON])(\d+\.?\d*|\.\d+)?")
_SOLUTION = re.compile(r"(\d{1,3}(?:\.\d+)?) ?% ?(\S.*)")


@dataclass(frozen=True)
class Reactant:
    """A reactant of your own: a formula such as `"CH1.95"`, and its enthalpy at the inlet [J/kg].

    The enthalpy is on NASA's scale, where the elements have none at 298.15 K: there it is the enthalpy of formation.
    """

    formula: str
    enthalpy: float

    def __post_init__(self) -> None:
        ENTHALPY.number("The reactant's enthalpy", self.enthalpy)
        _atoms(self.formula)

    @classmethod
    def from_molar(cls, formula: str, molar_enthalpy: float) -> "Reactant":
        """The same, from an enthalpy per kmol of `formula` [J/kmol]."""
        return cls(
            formula,
            Limits(-1e12, 1e12, "J/kmol").number("molar_enthalpy", molar_enthalpy) / formula_mass(_atoms(formula)),
        )

    @property
    def molar_mass(self) -> float:
        return formula_mass(_atoms(self.formula))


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


@dataclass(frozen=True)
class Feed:
    """A fuel or an oxidizer as it enters the chamber."""

    name: str
    elements: tuple[float, ...]  # kmol/kg of C, H, O and N
    enthalpy: float  # J/kg, on NASA's scale
    temperature: float | None  # K; None if only the enthalpy is known, or the parts of a blend differ
    notes: tuple[str, ...] = ()

    @property
    def formula(self) -> str:
        """The atoms, for each one of the first element present."""
        first = next(amount for amount in self.elements if amount > 0.0)
        counts = (f"{amount / first:.4g}" for amount in self.elements)
        return "".join(e + (n if n != "1" else "") for e, n in zip(ELEMENTS, counts, strict=True) if n != "0")

    @property
    def oxygen_demand(self) -> float:
        """kmol/kg of oxygen atoms needed to burn it to CO2 and H2O; negative for an oxidizer."""
        carbon, hydrogen, oxygen, _ = self.elements
        return 2.0 * carbon + 0.5 * hydrogen - oxygen

    def _heat_released(self, water: str) -> float:
        data = database.built_in()
        burnt = (
            self.elements[0] * data["CO2"].assigned_enthalpy + 0.5 * self.elements[1] * data[water].assigned_enthalpy
        )
        return self.enthalpy - burnt

    @property
    def lower_heating_value(self) -> float:
        """J/kg, from its inlet state to CO2, N2 and steam at 298.15 K."""
        return self._heat_released("H2O")

    @property
    def higher_heating_value(self) -> float:
        """J/kg, the same with the water condensed."""
        return self._heat_released("H2O(L)")


def _atoms(formula: object) -> tuple[float, ...]:
    text = formula.replace(" ", "") if isinstance(formula, str) and len(formula) <= 60 else ""
    counts = dict.fromkeys(ELEMENTS, 0.0)
    for element, count in _TERM.findall(text):
        counts[element] += float(count or 1.0)
    if _TERM.sub("", text) or not any(counts.values()):
        raise InputError(f"formula is {shown(formula)}; it must be made of C, H, O and N, such as C2H5OH or CH1.95.")
    return tuple(counts.values())


def _key(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


def names(species: SpeciesFile | None = None) -> tuple[str, ...]:
    """Every reactant's name: the everyday ones first, then NASA's."""
    return tuple(dict.fromkeys((*EVERYDAY_NAMES, *database.substances(species))))


def _looked_up(field: str, name: str, species: SpeciesFile | None) -> Substance | Mapping[str, float]:
    known = database.substances(species)
    aliases = {**{item: item for item in known}, **_SYNONYMS, **EVERYDAY_NAMES}
    found = name if name in known else {_key(alias): target for alias, target in aliases.items()}.get(_key(name))
    if found is None and (solution := _SOLUTION.fullmatch(name.strip()[:80])) and float(solution[1]) <= 100.0:
        return {"H2O(L)": 100.0 - float(solution[1]), solution[2]: float(solution[1])}
    if found is None:
        raise InputError(
            f"{field} is {shown(name)}, which is no C/H/O/N reactant; the nearest are {nearest(name, aliases)}."
        )
    return known[found] if isinstance(found, str) else found


@cache
def _heating() -> Mapping[str, Mapping[str, str]]:
    return {row["name"]: row for row in read_table("propellant_heating.csv")}


def _inlet_enthalpy(field: str, item: Substance, temperature: float | None) -> tuple[float, float, list[str]]:
    """J/kg and K at the inlet, and notes."""
    if item.intervals:
        low, high = item.intervals[0].low, item.intervals[-1].high
        low = min(low, REFERENCE_TEMPERATURE if item.condensed else _COLDEST_GAS) if low <= 300.0 else low
        usual = min(max(REFERENCE_TEMPERATURE, low), high)
        t = usual if temperature is None else Limits(low, high, f"K for {item.name}").number(field, temperature)
        stretched = t < min(item.intervals[0].low, REFERENCE_TEMPERATURE)
        notes = [f"The fit for {item.name} is stretched below {item.intervals[0].low:g} K."] if stretched else []
        return item.molar_enthalpy(t) / item.molar_mass, t, notes
    usual, enthalpy = item.assigned_temperature, item.assigned_enthalpy / item.molar_mass
    if temperature is None or abs(temperature - usual) < 0.05:
        return enthalpy, usual, []
    heating = _heating().get(item.name)
    if heating is None:
        raise InputError(
            f"{field} is {temperature:g} K, but {item.name} is known only at {usual:g} K; give its enthalpy instead."
        )
    t = Limits(float(heating["low"]), float(heating["high"]), f"K for {item.name}").number(field, temperature)
    enthalpy += sum(float(heating[f"c{n - 1}"]) * (t**n - usual**n) / n for n in range(1, 5))
    return (
        enthalpy,
        t,
        [f"NASA gives {item.name} at {usual:g} K; the heat capacity to {t:g} K is that of {heating['source']}."],
    )


def _blended(
    field: str, name: str, shares: Mapping[Any, float], temperature: float | None, species: SpeciesFile | None
) -> Feed:
    parts = [(_feed(field, part, temperature, species), share) for part, share in normalised(field, shares).items()]
    temperatures = {part.temperature for part, _ in parts}
    notes = [note for part, _ in parts for note in part.notes] + ["A blend's heat of mixing is left out."] * (
        len(parts) > 1
    )
    return Feed(
        name=name or " + ".join(f"{100.0 * share:.4g}% {part.name}" for part, share in parts),
        elements=tuple(sum(part.elements[k] * share for part, share in parts) for k in range(len(ELEMENTS))),
        enthalpy=sum(part.enthalpy * share for part, share in parts),
        temperature=temperatures.pop() if len(temperatures) == 1 else None,
        notes=tuple(dict.fromkeys(notes)),
    )


@lru_cache(maxsize=256)
def _feed(field: str, propellant: object, temperature: float | None, species: SpeciesFile | None) -> Feed:
    if isinstance(propellant, Fuel):
        t = REFERENCE_TEMPERATURE if temperature is None else temperature
        Limits(liquid.LOWEST_TEMPERATURE, propellant.rows["tc"].max(), "K").number(f"{field}_temperature", t)
        heated = liquid.properties(propellant, t)
        atoms = (*propellant.formula.values(), 0.0, 0.0)
        elements = tuple(count / formula_mass(atoms) for count in atoms)
        return Feed(
            propellant.name or "mixed fuel", elements, propellant.formation_enthalpy + heated.enthalpy, t, heated.notes
        )
    if isinstance(propellant, Reactant):
        if temperature is not None:
            raise InputError(
                f"{field}_temperature is {temperature:g} K, but a custom reactant has only its enthalpy; change that."
            )
        elements = tuple(count / propellant.molar_mass for count in _atoms(propellant.formula))
        return Feed(propellant.formula, elements, float(propellant.enthalpy), None)
    if isinstance(propellant, Blend):
        return _blended(field, "", propellant, temperature, species)
    if not isinstance(propellant, str):
        raise _not_a_propellant(field, propellant)
    found = _looked_up(field, propellant, species)
    if not isinstance(found, Substance):
        return _blended(field, propellant, found, temperature, species)
    enthalpy, t, notes = _inlet_enthalpy(f"{field}_temperature", found, temperature)
    notes += [_REMARKS[found.name]] if found.name in _REMARKS else []
    return Feed(found.name, tuple(count / found.molar_mass for count in found.atoms), enthalpy, t, tuple(notes))


def _not_a_propellant(field: str, value: object) -> InputError:
    return InputError(
        f"{field} is {shown(value)}; it must be a name, a mapping of names to mass shares, a Reactant or a Fuel."
    )


def frozen(field: str, propellant: object) -> Propellant:
    """`propellant` in a hashable form."""
    if isinstance(propellant, str | Fuel | Reactant | Blend):
        return propellant
    if isinstance(propellant, Mapping):
        return Blend(propellant)
    raise _not_a_propellant(field, propellant)


def feed(
    propellant: Propellant,
    temperature: float | None = None,
    enthalpy: float | None = None,
    species: SpeciesFile | None = None,
    field: str = "fuel",
) -> Feed:
    """The atoms, enthalpy and heating value of a propellant at its inlet `temperature` [K] or `enthalpy` [J/kg].

    With neither, cryogens enter at their normal boiling points, and all else at 298.15 K.
    """
    if temperature is not None:
        if enthalpy is not None:
            raise InputError(f"Give {field}_temperature or {field}_enthalpy, not both.")
        temperature = INLET_TEMPERATURE.number(f"{field}_temperature", temperature)
    if type(propellant) is str and enthalpy is None:
        return _feed(field, propellant, temperature, species)
    found = _feed(field, frozen(field, propellant), temperature, species)
    # Equal fuels share a cache entry, whatever their names.
    name = propellant.name or "mixed fuel" if isinstance(propellant, Fuel) else found.name
    if enthalpy is None:
        return Feed(name, found.elements, found.enthalpy, found.temperature, found.notes)
    return Feed(name, found.elements, ENTHALPY.number(f"{field}_enthalpy", enthalpy), None, found.notes)
