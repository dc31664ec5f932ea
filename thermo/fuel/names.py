"""What people call species and families, and the nearest species for a hydrocarbon that is not in the table."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from thermo.base.errors import InputError, nearest, shown
from thermo.fuel.chemistry import RINGS, STEMS, structure_of, uninverted
from thermo.fuel.species import SPECIES, Species

FEWEST_CARBONS, MOST_CARBONS = 5, 30  # beyond these, no species of the table is a fair stand-in

# Families that the table lacks, and the family that stands in: tricycloalkanes, and olefins
_OUTSIDE = {"TC": "DC", "OL": "NA"}
_FAMILY_WORDS = {
    "NA": "n normal nalkane nparaffin normalalkane normalparaffin linearalkane 正构烷烃 正烷烃 正构烷 直链烷烃",
    "IA": "i iso isoalkane isoparaffin ialkane iparaffin branchedalkane methylalkane 异构烷烃 异烷烃 异构烷 支链烷烃",
    "CA": (
        "cyclo cycloalkane cycloparaffin monocycloalkane monocycloparaffin naphthene mononaphthene "
        "alkylcyclohexane 环烷烃 单环烷烃 一环烷烃 单环环烷烃"
    ),
    "AR": "aromatic alkylbenzene monoaromatic 芳香烃 芳烃 烷基苯 单环芳烃",
    "DC": "decalin alkyldecalin dicycloalkane dicycloparaffin bicycloalkane dinaphthene 双环烷烃 二环烷烃 十氢萘类",
    "TE": (
        "tetralin alkyltetralin tetralinsandindane indanesandtetralin cycloaromatic "
        "naphthenoaromatic 茚满四氢萘 四氢萘类"
    ),
    "NP": "naphthalene alkylnaphthalene diaromatic 萘类 烷基萘 双环芳烃",
    "TC": "tricycloalkane tricycloparaffin 三环烷烃",
    "OL": "alkene olefin 烯烃",
}
_CHINESE_STEMS = [
    *"甲乙丙丁戊己庚辛壬癸",
    *(f"十{n}" for n in "一二三四五六七八九"),
    *(f"二十{n}" for n in ("", *"一二三四")),
]
# A ring whose homologues GC×GC reports count by their side chains, as in "C3-benzenes"
_COUNTED_RINGS = "benzene|naphthalene|tetralin|decalin|indane|indan|cyclohexane|cyclopentane"
_FEWEST_IN_FAMILY = {"AR": 6, "NP": 10, "TE": 9}
_UNSURE = re.compile(r"\b(iso|branched|isomers?|mixed|mixture|cyclo|cyclic|olefins?)\b", re.IGNORECASE)
_OTHER_NAMES = {
    "cetane": "NA16",
    "MCH": "CA7",
    "methylbenzene": "AR7",
    **dict.fromkeys(("isooctane", "异辛烷"), "TMP"),
    **dict.fromkeys(("isododecane", "pentamethylheptane"), "PMH"),
    **dict.fromkeys(("isocetane", "heptamethylnonane"), "HMN"),
    **{
        "isopentane": "IA5",
        "isohexane": "IA6",
        "mesitylene": "TMB135",
        "pseudocumene": "TMB124",
        "hemimellitene": "TMB123",
    },
    **{f"{place}-xylene": f"{place[0].upper()}XYL" for place in ("ortho", "meta", "para")},
    **{f"1,{k}-dimethylbenzene": f"{place}XYL" for k, place in enumerate("OMP", start=2)},
    "indan": "TE9",
    "decahydronaphthalene": "DC10",
    "cis-decalin": "DC10",
    "trans-decalin": "DC10",
    "493-01-6": "DC10",
    "493-02-7": "DC10",
    "tetrahydronaphthalene": "TE10",
    "1,2,3,4-tetrahydronaphthalene": "TE10",
    "methylnaphthalene": "NP11",
    "alpha-methylnaphthalene": "NP11",
    "methyldecalin": "DC11",
    "trimethylcyclohexane": "TMCH",
    "1795-26-2": "TMCH",
    "1795-27-3": "TMCH",
    "1,3,5-三甲基环己烷": "TMCH",
    "十氢萘": "DC10",
    "四氢萘": "TE10",
    "茚满": "TE9",
    "萘": "NP10",
    "1-甲基萘": "NP11",
}
# Compounds that are not in the table, but have an isomer there
_ISOMERS = {
    "5-methylnonane": "IA10",
    "1-methyldecalin": "DC11",
    "alpha-methyldecalin": "DC11",
    "durene": "AR10",
    **dict.fromkeys(("1330-20-7", "二甲苯"), "AR8"),
}
_FIRST_RELEASE = 63  # species; a stored link may name one of the later ones as counted among these


class Match(NamedTuple):
    species: str  # the id of the table's species
    mapped_from: str = ""  # if that only stands in: a short code for what was named, such as IA18
    doubt: str = ""  # if the name could also mean something else: the question to ask


def key(text: str) -> str:
    """`text` without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower().replace("α", "alpha"))


_FAMILIES = {word: family for family, words in _FAMILY_WORDS.items() for word in (family.lower(), *words.split())}


@lru_cache(maxsize=4096)
def family_of(text: str) -> str | None:
    """The family that a heading names, such as "iso-Paraffins" or "NA n-alkanes"."""
    word = key(re.sub(r"\(.*?\)|\[.*?\]", "", text))
    if word == "cas":
        return None
    forms = (word, word.removesuffix("s"), *([word[2:].removesuffix("s")] if word[:2].upper() in _FAMILY_WORDS else ()))
    return next((_FAMILIES[form] for form in forms if form in _FAMILIES), None)


def in_family(family: str, carbons: int) -> Match | None:
    """The species of `family` with so many `carbons`, or the nearest."""
    code = f"{family}{carbons}"
    if code in SPECIES:
        return Match(code)
    if not FEWEST_CARBONS <= carbons <= MOST_CARBONS:
        return None
    members = (item for item in SPECIES.values() if item.id.startswith(_OUTSIDE.get(family, family)))
    return Match(min(members, key=lambda item: abs(item.carbons - carbons)).id, code)


@cache
def _known() -> dict[str, Match | None]:
    codes = dict(_OTHER_NAMES)
    for n, (stem, chinese) in enumerate(zip(STEMS, _CHINESE_STEMS, strict=True), start=1):
        patterns = {f"{stem}ane": f"NA{n}", f"2-methyl{stem}ane": f"IA{n + 1}", f"1-{stem}ene": f"OL{n}"}
        patterns |= {
            f"{stem}yl{ring}": f"{family}{n + 6}" for ring, family in (("cyclohexane", "CA"), ("benzene", "AR"))
        }
        patterns |= {f"{chinese}烷": f"NA{n}", f"2-甲基{chinese}烷": f"IA{n + 1}", f"{chinese}基环己烷": f"CA{n + 6}"}
        patterns |= {f"{chinese}{joint}苯": f"AR{n + 6}" for joint in ("", "基")}
        codes |= {prefix + name: code for name, code in patterns.items() for prefix in ("", "n-", "正")}
    known = {
        key(name): Match(code) if code in SPECIES else in_family(code[:2], int(code[2:]))
        for name, code in codes.items()
        if code in SPECIES or code[2:].isdecimal()  # the table's builder runs before it has every species
    }
    known |= {key(name): Match(code, f"{code}i") for name, code in _ISOMERS.items()}
    return known | {
        key(label): Match(item.id) for item in SPECIES.values() for label in (item.id, item.name, item.cas) if label
    }


def _isomer(family: str, carbons: int) -> Match | None:
    found = in_family(family, carbons)
    return found and (found if found.mapped_from or family == "NA" else found._replace(mapped_from=f"{found.species}i"))


def possible(family: str, carbons: int) -> Match | None:
    """`in_family`, unless no such compound can exist."""
    return in_family(family, carbons) if carbons >= _FEWEST_IN_FAMILY.get(family, 0) else None


class _Counted(NamedTuple):
    """A label such as "C9 alkylbenzenes" or "C3-benzenes"."""

    carbons: int
    alkyl: bool
    ring: str


def _counted(word: str) -> _Counted | None:
    found = re.fullmatch(rf"c(\d{{1,2}})(alkyl)?({_COUNTED_RINGS})s?", word)
    return found and _Counted(int(found[1]), bool(found[2]), found[3])


def _by_count(label: _Counted, series: set[int]) -> Match | None:
    """`series` holds the counts of the labels like it in the same table. One below the ring's own is of side chains."""
    (family, ring), count = RINGS[label.ring], label.carbons
    side_chain, in_all = in_family(family, count + ring), in_family(family, count)
    by_chains = any(other < ring for other in series)
    if count < ring or (count == ring and label.alkyl) or (by_chains and (not label.alkyl or ring in series)):
        return side_chain
    if (not by_chains and (label.alkyl or family != "AR")) or side_chain is None:
        return in_all
    return side_chain._replace(
        doubt=f"could have {count} carbons in all, or {count} in its side chains; "
        f"write {family}{count} or {family}{count + ring}"
    )


def _by_pattern(word: str) -> Match | None:
    if label := _counted(word):
        return _by_count(label, {label.carbons})
    if leading := re.fullmatch(r"c(\d{1,2})(\D+)", word):
        family = family_of(leading[2])
        return possible(family, int(leading[1])) if family else None
    if trailing := re.fullmatch(r"(\D+?)c?(\d{1,2})(?:h(\d{1,2}))?", word):
        family = family_of(trailing[1]) or family_of(trailing[1] + "c")
        found = possible(family, int(trailing[2])) if family else None
        unlike = (
            found and trailing[3] and not found.mapped_from and SPECIES[found.species].hydrogens != int(trailing[3])
        )
        return None if unlike else found
    return None


def _plain_match(text: str) -> Match | None:
    if re.search(r"\d[-–.]\d", text) and not re.fullmatch(r"\d+-\d\d-\d", text):
        return None  # a range or a decimal, whose digits must not be run together
    text = uninverted(text.strip())
    if found := _known().get(key(text)) or _by_pattern(key(text)):
        return found
    structure = structure_of(unicodedata.normalize("NFKC", text).replace("α", "alpha").replace("β", "beta"))
    return structure and _isomer(*structure)


def is_kind_of(kind: Match, compound: Match) -> bool:
    return kind.species == f"{SPECIES[compound.species].family}{SPECIES[compound.species].carbons}"


def is_bin(label: str) -> bool:
    """Whether `label` is a family and a carbon number in words, as in a GC×GC report, and no compound's name or id."""
    return key(label) not in _known() and _by_pattern(key(label)) is not None


def _reconciled(outer: str, inner: str) -> Match | None:
    """A label with a part in brackets: another name for the same, a formula, or a remark."""
    first, second = _plain_match(outer), _plain_match(inner)
    if (
        first
        and second
        and first.species != second.species
        and is_kind_of(first, second)
        and key(outer) not in _known()
    ):
        return second  # a bin, and the one compound in it
    if first and second and first.species != second.species:
        return first._replace(doubt=f"names both {first.species} and {second.species}; keep one")
    found = second if second and (not first or second.mapped_from or first.doubt) else first
    formula = next(filter(None, (re.fullmatch(r"c(\d+)h(\d+)", key(part)) for part in (outer, inner))), None)
    if found is None or not (first or formula):
        return None
    item = SPECIES[found.species]
    alike = not found.mapped_from or found.mapped_from.endswith("i")
    if formula and alike and (int(formula[1]), int(formula[2])) != (item.carbons, item.hydrogens):
        return found._replace(doubt=f"has a formula that is not that of {item.name}, C{item.carbons}H{item.hydrogens}")
    if not second and item.family == "NA" and _UNSURE.search(inner):
        return found._replace(doubt=f"could be {item.name} or its isomers; write {item.id} or IA{item.carbons}")
    return found


@lru_cache(maxsize=4096)
def match(label: str) -> Match | None:
    """The species for an id, a name, a CAS number or a family with a carbon number; None if it is none of them."""
    text = label.strip()
    if len(text) > 100:
        return None
    if found := _plain_match(text):
        return found
    if bracketed := re.fullmatch(r"([^()\[\]]*)[(\[](.*)[)\]]([^()\[\]]*)", text):
        return _reconciled(bracketed[1] + bracketed[3], bracketed[2])
    first, _, rest = text.partition(" ")  # an id, then its name
    return found if (found := _known().get(key(first))) and found == _known().get(key(rest)) else None


def in_table(labels: Sequence[str]) -> list[Match | None]:
    """`match` for the labels of one table, which may settle each other's way of counting."""
    counted = [_counted(key(label)) for label in labels]
    series: dict[tuple[bool, str], set[int]] = {}
    for item in filter(None, counted):
        series.setdefault(item[1:], set()).add(item.carbons)
    return [
        _by_count(item, series[item[1:]]) if item else match(label) for label, item in zip(labels, counted, strict=True)
    ]


def certain(found: Match | None, label: object, place: str = "") -> Match:
    """`found`, or an `InputError` if `label` is unknown or can mean two things."""
    start = f"{place}: " * bool(place)
    if found is None:
        known = [
            *(text for item in SPECIES.values() for text in (item.id, item.name)),
            *filter(str.isascii, _OTHER_NAMES),
        ]
        raise InputError(
            f"{start}{'t' if place else 'T'}here is no species {shown(label)}; the nearest names, which may be other "
            f"compounds, are {nearest(label, known)}."
        )
    if found.doubt:
        raise InputError(f"{start}{shown(label)} {found.doubt}.")
    return found


def all_certain(labels: Iterable[object], place: str = "") -> list[Match]:
    given = list(labels)
    found = in_table([label if isinstance(label, str) else "" for label in given])
    return [certain(item, label, place) for item, label in zip(found, given, strict=True)]


def find(label: object) -> Species:
    """The species that `label` names. Where a result has no room to say so, a stand-in is not put in unasked."""
    (found,) = all_certain([label])
    item = SPECIES[found.species]
    if found.mapped_from:
        raise InputError(
            f"{shown(label)} is not in the species table; in a fuel, {item.name} ({item.id}) stands in for it."
        )
    return item


def stand_in_notes(mapped: Sequence[tuple[str, float]]) -> tuple[str, ...]:
    """`mapped` holds each `Match.mapped_from`, with its share of a fuel's mass."""
    if not mapped:
        return ()
    parts = ", ".join(
        f"{described(code)} as {stand_in(code)} ({float(f'{100.0 * share:.2g}'):g}%)" for code, share in mapped
    )
    total = sum(share for _, share in mapped)
    return (f"{total:.1%} by mass is outside the species table, and is counted as the nearest species: {parts}.",)


def described(code: str) -> str:
    """A `Match.mapped_from` in words."""
    kinds = {"TC": "tricycloalkanes", "OL": "olefins"}
    return (
        f"isomers of {code[:-1]}"
        if code.endswith("i")
        else f"C{code[2:]} {kinds[code[:2]]}"
        if code[:2] in kinds
        else code
    )


def stand_in(code: str) -> str | None:
    """The species that stands in for a `Match.mapped_from`; None if `code` is not one."""
    if code.endswith("i"):
        return code[:-1] if code[:-1] in SPECIES else None
    parts = re.fullmatch(r"([A-Z]{2})(\d{1,2})", code)
    if parts and code in SPECIES and SPECIES[code].index >= _FIRST_RELEASE:
        return f"{parts[1]}{min(max(int(parts[2]), 7), 16)}"
    found = in_family(parts[1], int(parts[2])) if parts and parts[1] in _FAMILY_WORDS else None
    return found.species if found and found.mapped_from == code else None
