"""Reactants as NASA CEA's input lists them (RP-1311, part II, section 2.3). RocketCEA's propellant cards are such
lists.
"""

import re
from dataclasses import dataclass, field

from thermo.base.constants import ELEMENTS
from thermo.base.errors import InputError, shown
from thermo.reading import quantities
from thermo.rocket.propellants.forms import OTHER_ELEMENTS, outside

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?")
_WORD = re.compile(r"(?:\([^()\n]*\)|[^\s=])+")
_CARD = re.compile(r"(?:^|[\s\"'])(fuel|oxid\w*|name)[\s=]+\S+.*\s(wt?%?|h,\S+|t\(k\))\s*=", re.IGNORECASE | re.DOTALL)
ROLES = {"fu": "fuel", "ox": "oxidizer", "na": "name"}

Token = str | float


@dataclass
class Entry:
    role: str
    name: str
    amount: float | None = None
    in_moles: bool = False
    temperature: float | None = None  # K
    enthalpy: float | None = None  # J/kmol
    atoms: dict[str, float] = field(default_factory=dict)


def tokens(line: str) -> list[Token]:
    """As in CEA, `=` is a blank, and so is a comma after a number; a comma after a letter is part of the word."""
    found: list[Token] = []
    for word in _WORD.findall(line.replace("−", "-")):
        while (number := _NUMBER.match(word)) and word[number.end() : number.end() + 1] in ("", ","):
            found.append(float(number[0].lower().replace("d", "e")))
            word = word[number.end() :].lstrip(",")
        if word := word.strip(","):
            found.append(word)
    return found


def unit_in(word: str) -> str:
    """What follows the first letter of a keyword such as `t(k)` or `h,kj/mol`."""
    return re.sub(r"^[a-z]+(?=[,(.])|^[a-z]|[,().]", "", word.lower())


def _temperature(word: str, value: float) -> float:
    unit = unit_in(word)
    return quantities.TEMPERATURE.unit(unit[:1] or "k", f"The keyword {shown(word)}").si(value)


def _enthalpy(word: str, value: float) -> float:
    energy, _, amount = unit_in(word).partition("/")
    scales = {"": 1.0, "j": 1.0, "kj": 1e3, "c": 4.184, "cal": 4.184, "kc": 4184.0, "kcal": 4184.0}
    if energy not in scales or amount not in ("", "m", "mol", "mole"):
        raise InputError(
            f"The keyword {shown(word)} has a unit that CEA would misread: it takes an enthalpy per mole, in j, kj, "
            "cal or kcal."
        )
    return 1e3 * scales[energy] * value


def _take(entry: Entry, word: str, value: float | None, ignored: list[str]) -> None:
    key = word.lower()
    if word[0].isupper() and len(word) <= 2 and word.isalpha():
        if word.upper() not in ELEMENTS and value != 0.0:
            raise outside("A reactant", entry.name, [OTHER_ELEMENTS.get(word.title(), word)])
        entry.atoms[word.upper()] = entry.atoms.get(word.upper(), 0.0) + (1.0 if value is None else value)
    elif value is None:
        raise InputError(f"The reactant {shown(entry.name)} has the word {shown(word)}, with no number after it.")
    elif key[0] in "wm":
        entry.amount, entry.in_moles = value, key[0] == "m"
    elif key[0] == "t":
        entry.temperature = _temperature(word, value)
    elif key[0] == "h":
        entry.enthalpy = _enthalpy(word, value)
    elif key.startswith(("rho", "den")):
        ignored.append(word)
    else:
        raise InputError(f"The reactant {shown(entry.name)} has the keyword {shown(word)}, which we cannot honour.")


def entries(words: list[Token], ignored: list[str]) -> list[Entry]:
    """The reactants in the words of a dataset. Keywords that have no bearing on the result go into `ignored`."""
    found: list[Entry] = []
    rest = words[::-1]
    while rest:
        word = rest.pop()
        if isinstance(word, str) and word[:2].lower() in ROLES and (word[0].islower() or len(word) > 2) and rest:
            found.append(Entry(ROLES[word[:2].lower()], str(rest.pop())))
        elif isinstance(word, float) or not found:
            raise InputError(
                f"Among the reactants, {shown(word)} belongs to no keyword; each begins with fuel, oxid or name."
            )
        else:
            value = rest.pop() if rest and isinstance(rest[-1], float) else None
            _take(found[-1], word, value, ignored)  # type: ignore[arg-type]
    if not found:
        raise InputError("There are no reactants; each begins with fuel, oxid or name.")
    return found


def is_card(text: str) -> bool:
    return len(text) < 20_000 and bool(_CARD.search(text))


def in_card(text: str) -> list[Entry]:
    """A card may be pasted with the Python around it."""
    quoted = re.findall(r'"""(.*?)"""|\'\'\'(.*?)\'\'\'', text, re.DOTALL)
    if len(quoted) > 1:
        raise InputError("The text holds several cards; give one propellant at a time.")
    body = "".join(quoted[0]) if quoted else text.strip("\"' \n")
    return entries([word for line in body.splitlines() for word in tokens(line.partition("#")[0])], [])
