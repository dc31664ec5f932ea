"""The rocket problems of a NASA CEA input deck, by the rules of RP-1311, part II, chapter 2."""

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from thermo.base.constants import GAS_CONSTANT
from thermo.base.errors import Caution, InputError, listed, shown
from thermo.reading.quantities import PRESSURE
from thermo.rocket.performance import problem
from thermo.rocket.performance.solver import solve
from thermo.rocket.propellants import cards, reactants
from thermo.rocket.propellants.cards import Token

MAX_CASES = 2000
MAX_WORDS = 20_000

_DATASETS = ("prob", "reac", "outp", "only", "omit", "inse", "ther")
_SWITCHES = {"ro": "rocket", "rkt": "rocket", "eq": "shifting", "fr": "frozen", "fz": "frozen", "fac": "finite"}
_OTHER_PROBLEMS = re.compile(r"(tp|pt|hp|ph|sp|ps|sv|vs|uv|vu|tv|vt)$|det|sh")
# By how a keyword begins; the first that fits counts
_LISTS = {
    **dict.fromkeys(("pi/p", "pc/p", "pip", "pcp"), "pressure ratio"),
    **{"sub": "subsonic", "sup": "supersonic", "ac": "contraction_ratio", "ma": "mass_flux", "mdot": "mass_flux"},
    **{"nfz": "nfz", "nfr": "nfz", "o/f": "o/f", "f/o": "f/o", "f/a": "f/o", "%f": "%f", "phi": "phi", "h/r": "h/r"},
    **dict.fromkeys(("tces", "trac", "deb", "dbg"), "idle"),
}
_RATIOS = ("o/f", "f/o", "%f", "phi", "r")
_UNITS = {"psi": "psia", "atm": "atm", "mmh": "mmHg", "bar": "bar"}

Case = dict[str, Any]  # keywords of `rocket.solve`, and a `name`


@dataclass
class _Problem:
    name: str = ""
    switches: set[str] = field(default_factory=set)
    lists: dict[str, list[float]] = field(default_factory=dict)

    def one(self, name: str) -> float | None:
        if len(values := self.lists.get(name, [])) > 1:
            raise InputError(f"The deck gives {len(values)} values of {name}; CEA takes one.")
        return values[0] if values else None


def datasets(text: str) -> list[dict[str, list[Token]]]:
    """The words of each dataset, for each problem up to its `end`."""
    found: list[dict[str, list[Token]]] = [{}]
    name, count = "", 0
    for number, line in enumerate(text.splitlines(), start=1):
        words = cards.tokens(re.split(r"(?:^|\s)[#!]", line[:2000])[0])
        if (count := count + len(words)) > MAX_WORDS or len(line) > 2000:
            raise InputError(f"The deck is past the limit of {MAX_WORDS:,} words, or of 2,000 characters in a line.")
        first = str(words[0]).lower() if words else ""
        if first == "end":
            found.append({})
            name, words = "", words[1:]
        elif first[:4] in _DATASETS:
            name, words = first[:4], words[1:]
            found[-1].setdefault(name, [])
        if words and not name:
            raise InputError(
                f"Line {number} of the deck, {shown(line.strip())}, is in no dataset; a comment begins with #."
            )
        if ends := bool(words) and str(words[-1]).lower() == "end":
            words.pop()
        if words:
            found[-1][name] += words
        if ends:
            found.append({})
            name = ""
    return [each for each in found if each]


def _pressures(word: str, values: list[float]) -> list[float]:
    unit = re.sub(r"^p[a-z]*(?=[,(.])|^p(?:c|res\w*)?$|^p(?=psi|bar|atm|mmh)|[,().]", "", word.lower()) or "bar"
    unit = "psia" if word.lower() in ("psi", "psia") else unit
    if unit[:3] not in _UNITS or (unit.endswith("g") and unit != "mmhg"):
        raise InputError(
            f"The keyword {shown(word)} has a unit that CEA would misread: it takes bar, atm, psia or mmhg."
        )
    return [PRESSURE.unit(_UNITS[unit[:3]]).si(value) for value in values]


def _problem(words: list[Token], idle: list[str], notes: list[str]) -> _Problem:
    found, rest = _Problem(), words[::-1]
    while rest:
        if isinstance(word := rest.pop(), float):
            raise InputError(f"In the problem, the number {word:g} follows no keyword that takes one.")
        key, values = word.lower(), list[float]()
        if key == "case":
            label = rest.pop() if rest else ""
            found.name = f"Case {label:g}" if isinstance(label, float) else label
            continue
        while rest and isinstance(rest[-1], float):
            values.append(float(rest.pop()))
        name = next((name for start, name in _LISTS.items() if key.startswith(start)), None)
        name = name or ("r" if re.fullmatch(r"r([,.(]?eq.*)?", key) else "p" if key[0] == "p" and values else None)
        switch = next((switch for start, switch in _SWITCHES.items() if key.startswith(start)), None)
        if name == "idle":
            idle.append(word)
        elif name and values:
            found.lists.setdefault(name, []).extend(_pressures(word, values) if name == "p" else values)
        elif switch and not values:
            found.switches.add(switch)
        elif key.startswith("ion"):
            notes.append(Caution(f"The keyword {shown(word)} is not honoured: our products have no ions."))
        elif _OTHER_PROBLEMS.match(key):
            raise InputError(f"The deck's problem is {shown(word)}; we read only rocket problems.")
        elif key[0] == "t" and values:
            raise InputError(
                f"We cannot honour {shown(word)}, which fixes the chamber's temperature; a first guess is 'tcest'."
            )
        else:
            fault = "needs a number after it" if name else "is none that we can honour"
            raise InputError(f"In the problem, the keyword {shown(word)} {fault}.")
    if "rocket" not in found.switches:
        raise InputError("The deck has no rocket problem: its dataset 'prob' lacks the keyword 'rocket'.")
    return found


def _propellants(words: list[Token], idle: list[str], notes: list[str]) -> tuple[Case, float | None]:
    """The two sides, and the O/F that their amounts give."""
    entries = cards.entries(words, idle)
    if len({entry.in_moles for entry in entries if entry.amount is not None}) > 1:
        raise InputError("The deck gives some amounts in moles and some by weight; give them alike.")
    sides = [[entry for entry in entries if (entry.role == "oxidizer") == is_oxidizer] for is_oxidizer in (False, True)]
    if not all(sides):
        fuel, temperature, _ = reactants.side_of(entries, None, notes)
        return {"fuel": fuel, "oxidizer": None, "fuel_temperature": temperature}, None
    (fuel, fuel_at, fuel_mass), (oxidizer, oxidizer_at, mass) = (reactants.side_of(side, None, notes) for side in sides)
    given = {"fuel": fuel, "oxidizer": oxidizer, "fuel_temperature": fuel_at, "oxidizer_temperature": oxidizer_at}
    return given, mass / fuel_mass if fuel_mass and all(entry.amount is not None for entry in entries) else None


def _mixture_ratios(found: _Problem, given: Case, by_amounts: float | None, notes: list[str]) -> list[float | None]:
    kinds = [kind for kind in _RATIOS if kind in found.lists]
    if len(kinds) > 1:
        raise InputError(f"The deck gives the mixture ratio as {listed(kinds)}; keep one.")
    if given["oxidizer"] is None:
        if kinds and found.lists.get("%f") != [100.0]:
            raise InputError(f"The deck gives {kinds[0]}, but its reactants are not a fuel and an oxid.")
        return [None]
    if not kinds:
        if by_amounts is None:
            raise InputError("The deck has no mixture ratio; give o/f, %f, phi or r, or each reactant's amount.")
        notes.append(f"The deck has no o/f, so, as in CEA, it is {by_amounts:.6g}, from the reactants' amounts.")
        return [by_amounts]
    fuel, oxidizer = problem.feeds_of(given)
    (fuel_plus, fuel_minus), (plus, minus) = (
        (4.0 * c + h, 2.0 * o) for c, h, o, _ in (fuel.elements, oxidizer.elements)
    )

    def ratio(value: float) -> float:
        above, below = {
            "o/f": (value, 1.0),
            "f/o": (1.0, value),
            "%f": (100.0 - value, value),
            "phi": (fuel.oxygen_demand, -value * oxidizer.oxygen_demand),
            "r": (fuel_plus - value * fuel_minus, value * minus - plus),
        }[kinds[0]]
        return above / below if below else math.inf

    return list(map(ratio, found.lists[kinds[0]]))


def _chamber(found: _Problem, idle: list[str]) -> Case:
    given: Case = {name: found.one(name) for name in ("contraction_ratio", "mass_flux") if name in found.lists}
    if "finite" not in found.switches:
        idle += [f"{'ac/at' if name[0] == 'c' else 'mdot/ac'} without fac" for name in given]
        return {}
    if len(given) != 1:
        raise InputError("With fac, the deck must give one of ac/at and mdot/ac.")
    return given


def _exits(found: _Problem, pressure: float) -> list[Case]:
    """In the order of CEA's columns."""
    if min(ratios := found.lists.get("pressure ratio", []), default=2.0) <= 1.0:
        raise InputError("Each pi/p of the deck must be above 1.")
    return [
        *({"exit_pressure": pressure / ratio} for ratio in ratios),
        *({"area_ratio": ratio, "subsonic": True} for ratio in found.lists.get("subsonic", [])),
        *({"area_ratio": ratio} for ratio in found.lists.get("supersonic", [])),
    ]


def _freezing(found: _Problem, given: Case, exits: list[Case]) -> str | float:
    """`nfz` counts CEA's columns, of which a finite chamber has two."""
    column = (found.one("nfz") or 1.0) - ("finite" in found.switches)
    if not column.is_integer() or not 0 <= column <= len(exits) + 2:
        raise InputError(f"nfz is {found.one('nfz'):g}, but the deck has no such station.")
    if column <= 2:
        return "throat" if column == 2 else "chamber"
    station = solve(**given, **exits[int(column) - 3])
    if not station.exit.mach >= 1.0:
        raise InputError(f"We cannot honour nfz={found.one('nfz'):g}, a station before the throat or with no solution.")
    return station.area_ratio


def _cases(found: _Problem, sides: Case, by_amounts: float | None, idle: list[str], notes: list[str]) -> Iterator[Case]:
    if "p" not in found.lists:
        raise InputError("The deck has no chamber pressure; give one such as p,bar=20.")
    frozen, enthalpy = "frozen" in found.switches or "nfz" in found.lists, found.one("h/r")
    flows = [False] * ("shifting" in found.switches or not frozen) + [True] * frozen
    shared = sides | _chamber(found, idle) | ({} if enthalpy is None else {"enthalpy": GAS_CONSTANT * enthalpy})
    for ratio, pressure in itertools.product(_mixture_ratios(found, sides, by_amounts, notes), found.lists["p"]):
        given, exits = shared | {"mixture_ratio": ratio, "chamber_pressure": pressure}, _exits(found, pressure)
        if all("subsonic" in each for each in exits):
            exits.append({"area_ratio": problem.DEFAULT_AREA_RATIO})
            notes.append(problem.NO_NOZZLE)
        for is_frozen in flows:
            freezing = {"freeze_at": _freezing(found, given, exits)} if is_frozen else {}
            yield from ({"name": found.name, **given, **freezing, **each} for each in exits)


def cases_in(text: str) -> tuple[list[Case], list[str]]:
    """Every case of every problem, in CEA's order, and notes on what was not honoured."""
    cases: list[Case] = []
    idle, notes, sides = list[str](), list[str](), None
    for each in datasets(text):
        if "ther" in each:
            raise InputError("We cannot honour the dataset 'thermo'; give those species as a thermo.inp file.")
        sides = _propellants(each["reac"], idle, notes) if "reac" in each else sides
        if "prob" not in each or sides is None:
            raise InputError(
                f"A problem of the deck has no dataset {'reac' if 'prob' in each else 'prob'!r} before its end."
            )
        cases += itertools.islice(_cases(_problem(each["prob"], idle, notes), *sides, idle, notes), MAX_CASES + 1)
        if len(cases) > MAX_CASES:
            raise InputError(f"The deck has more than the limit of {MAX_CASES:,} cases.")
        idle += [word for word in each.get("outp", []) if isinstance(word, str)] + ["insert"] * ("inse" in each)
        notes += [
            Caution(f"The dataset '{name}' is not honoured: every product is considered, so CEA's result may differ.")
            for name in ("only", "omit")
            if name in each
        ]
    if not cases:
        raise InputError("The deck has no problem.")
    if idle:
        notes.append(
            f"These keywords are not used, and have no bearing on the result: {listed(dict.fromkeys(idle), 40)}."
        )
    return cases, list(dict.fromkeys(notes))
