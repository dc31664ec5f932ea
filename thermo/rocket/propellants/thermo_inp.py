"""Species in the format of NASA's thermo.inp (NASA TP-2002-211556, appendix A)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from os import PathLike

from thermo.base.constants import ATOMIC_MASSES, ELEMENTS, REFERENCE_TEMPERATURE
from thermo.base.errors import InputError, listed, shown
from thermo.kernels import nasa
from thermo.kernels.jit import interpreted
from thermo.kernels.rocket.records import MAX_INTERVALS
from thermo.reading import files

MAX_SPECIES = 500
_EXPONENTS = [-2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0]
_MASS_TOLERANCE = 2e-3
_JOIN_TOLERANCE = 0.02  # in h/RT and s/R; NASA's own rows join to 1e-3 or better


@dataclass(frozen=True)
class Interval:
    low: float  # K
    high: float
    coefficients: tuple[float, ...]  # a1 to a7, b1, b2


@dataclass(frozen=True)
class Substance:
    """One entry of the database. Without intervals it is a reactant known at one temperature alone."""

    name: str
    atoms: tuple[float, ...]  # in the order of ELEMENTS
    molar_mass: float  # kg/kmol
    condensed: bool
    product: bool
    assigned_enthalpy: float  # J/kmol at `assigned_temperature`
    assigned_temperature: float
    intervals: tuple[Interval, ...] = ()

    def interval_at(self, temperature: float) -> Interval:
        """The interval that holds `temperature`, or the nearest."""
        return next((item for item in self.intervals if temperature <= item.high), self.intervals[-1])

    def molar_enthalpy(self, temperature: float) -> float:
        """J/kmol."""
        return nasa.GAS_CONSTANT * temperature * _reduced(self.interval_at(temperature), temperature)[0]


@dataclass(frozen=True)
class SpeciesFile:
    """The C/H/O/N species of a user's file. They join the built-in ones, and replace any of the same name."""

    substances: tuple[Substance, ...]
    notes: tuple[str, ...] = field(default=(), compare=False)

    @cached_property
    def _hash(self) -> int:
        return hash(self.substances)

    def __hash__(self) -> int:
        return self._hash  # it is a cache key in every solve


def formula_mass(atoms: tuple[float, ...]) -> float:
    """kg/kmol."""
    return sum(count * weight for count, weight in zip(atoms, ATOMIC_MASSES, strict=True))


def _reduced(interval: Interval, t: float) -> tuple[float, float]:
    arguments = (interval.coefficients, t, math.log(t))
    return interpreted(nasa.enthalpy)(*arguments), interpreted(nasa.entropy)(*arguments)


class _Lines:
    """The lines that carry data, with their numbers for messages."""

    def __init__(self, text: str) -> None:
        numbered = enumerate(text.splitlines(), start=1)
        self._rest = ((n, line) for n, line in numbered if line.strip() and line.lstrip()[0] not in "!#")
        self.number, self.text = 0, ""

    def advance(self) -> bool:
        self.number, self.text = next(self._rest, (self.number, ""))
        return bool(self.text)

    def require(self, name: str) -> None:
        if not self.advance():
            raise InputError(f"The species file ends in the middle of {shown(name)}.")

    def value(self, start: int, stop: int, what: str, blank: float | None = None, last: bool = False) -> float:
        text = self.text[start:stop].strip()
        if last and self.text[stop - 1 : stop + 1].strip()[1:]:
            raise self.fault(f"{what} runs past column {stop}, where its field ends")
        try:
            number = float(text.upper().replace("D", "E").replace("E ", "E+")) if text or blank is None else blank
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise self.fault(f"columns {start + 1} to {stop} hold {shown(text)}, where {what} belongs")
        return number

    def fault(self, what: str) -> InputError:
        return InputError(f"Line {self.number} of the species file: {what}.")


def _interval(lines: _Lines, name: str) -> tuple[Interval, bool]:
    """The next interval, and whether it has the standard powers of T."""
    lines.require(name)
    low, high = lines.value(0, 11, "a temperature"), lines.value(11, 22, "a temperature")
    standard = [lines.value(23 + 5 * i, 28 + 5 * i, "an exponent", 0.0) for i in range(7)] == _EXPONENTS
    lines.require(name)
    terms = [lines.value(16 * i, 16 * i + 16, "a coefficient", last=i == 4) for i in range(5)]
    lines.require(name)
    terms += [lines.value(16 * i, 16 * i + 16, "a coefficient", last=i == 4) for i in (0, 1, 3, 4)]
    return Interval(low, high, tuple(terms)), standard


def _entry(lines: _Lines, product: bool) -> tuple[Substance, bool]:
    """The entry that begins on the present line, and whether it is made of C, H, O and N alone."""
    name = lines.text[:18].split()[0] if lines.text[:18].strip() else lines.text.split()[0]
    lines.require(name)
    count = int(lines.value(0, 2, "the number of intervals"))
    formula: dict[str, float] = {}
    for start in range(10, 50, 8):
        if atoms := lines.value(start + 2, start + 8, "a number of atoms", 0.0):
            symbol = lines.text[start : start + 2].strip().upper()
            formula[symbol] = formula.get(symbol, 0.0) + atoms
    condensed = lines.value(50, 52, "the phase", 0.0) != 0.0
    mass, enthalpy = (
        lines.value(52, 65, "the molar mass"),
        round(1000.0 * lines.value(65, 80, "the enthalpy", last=True), 3),
    )
    temperature = REFERENCE_TEMPERATURE
    if count == 0:
        lines.require(name)
        temperature = lines.value(0, 11, "a temperature", last=True)
    intervals = [_interval(lines, name) for _ in range(count)]
    ours = set(formula) <= set(ELEMENTS)
    if ours and not all(standard for _, standard in intervals):
        raise lines.fault(f"{shown(name)} does not use the standard exponents −2 to 4")
    fits = tuple(interval for interval, _ in intervals)
    atoms_in_order = tuple(formula.get(element, 0.0) for element in ELEMENTS)
    return Substance(name, atoms_in_order, mass, condensed, product and count > 0, enthalpy, temperature, fits), ours


def check(substance: Substance) -> None:
    """Refuse an entry with the marks of a typing error."""
    name, intervals = shown(substance.name), substance.intervals
    mass = formula_mass(substance.atoms)
    if min(substance.atoms) < 0.0 or mass <= 0.0 or abs(substance.molar_mass / mass - 1.0) > _MASS_TOLERANCE:
        raise InputError(f"{name} has a molar mass of {substance.molar_mass:g}, but its formula gives {mass:g}.")
    if len(intervals) > MAX_INTERVALS or not all(0.0 < item.low <= item.high < 1e6 for item in intervals):
        raise InputError(f"{name} must have at most {MAX_INTERVALS} intervals, each from a lower to a higher T.")
    for below, above in pairwise(intervals):
        jumps = (a - b for a, b in zip(_reduced(below, below.high), _reduced(above, below.high), strict=True))
        if abs(above.low - below.high) > 0.01 or not all(abs(jump) < _JOIN_TOLERANCE for jump in jumps):
            raise InputError(f"The fits of {name} do not join at {below.high:g} K.")


def entries(text: str) -> Iterator[tuple[Substance, bool]]:
    """Each entry of a file, and whether it is made of C, H, O and N alone."""
    lines, product, seen = _Lines(text), True, set()
    while lines.advance():
        heading = lines.text.strip().upper()
        if heading.startswith("THERMO") and len(heading.split()) <= 2:
            lines.advance()  # the common temperature ranges
        elif heading.split()[0] == "END":
            product = False
        else:
            substance, ours = _entry(lines, product)
            if substance.name in seen and substance.condensed:  # NASA lists n-Butanol as a gas and as a liquid
                substance = replace(substance, name=f"{substance.name}(L)")
            seen.add(substance.name)
            yield substance, ours


def parse_species(data: bytes | str) -> SpeciesFile:
    """The species in the text of a thermo.inp file. Those before `END PRODUCTS` may form as products."""
    found, foreign, faults = {}, [], []
    for substance, ours in entries(files.decode(data)):
        if not ours:
            foreign.append(substance.name)
            continue
        try:
            check(substance)
            found[substance.name] = substance
        except InputError as error:
            faults.append(str(error))
    if not found:
        raise InputError(faults[0] if faults else "The species file holds no species made of C, H, O and N alone.")
    if len(found) + len(faults) > MAX_SPECIES:
        raise InputError(
            f"The species file holds {len(found) + len(faults)} C/H/O/N species; the limit is {MAX_SPECIES}."
        )
    notes = [f"{fault} It was left out of the species file." for fault in faults]
    notes += [f"Species with elements other than C, H, O and N were left out: {listed(foreign)}."] if foreign else []
    return SpeciesFile(tuple(found.values()), tuple(notes))


def read_species(path: str | PathLike[str]) -> SpeciesFile:
    """The species in a file in NASA's thermo.inp format, to pass to `solve` as `species=`."""
    return parse_species(files.read_bytes(path))


def format_species(species: SpeciesFile) -> str:
    """The text of a thermo.inp file that holds `species`."""
    lines = []
    for product in (True, False):
        for item in (item for item in species.substances if item.product == product):
            formula = "".join(f"{e:<2}{f'{n:.4f}'[:6]}" for e, n in zip(ELEMENTS, item.atoms, strict=True))
            numbers = f"{int(item.condensed):2d}{item.molar_mass:13.7f}{item.assigned_enthalpy / 1000.0:15.3f}"
            lines += [item.name, f"{len(item.intervals):2d}{'':8}{formula}{'':8}{numbers}"]
            lines += [] if item.intervals else [f"{item.assigned_temperature:11.3f}"]
            for interval in item.intervals:
                a = [f"{value:16.9E}" for value in interval.coefficients]
                exponents = "".join(f"{power:5.1f}" for power in _EXPONENTS)
                lines += [f"{interval.low:11.3f}{interval.high:11.3f}7{exponents}", "".join(a[:5])]
                lines += ["".join((a[5], a[6], " " * 16, a[7], a[8]))]
        lines.append("END PRODUCTS" if product else "END REACTANTS")
    return "\n".join(lines) + "\n"
