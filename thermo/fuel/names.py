"""What people call species and families, and the nearest species for a hydrocarbon that is not in the table."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from thermo.base.errors import InputError, nearest, shown
from thermo.fuel.species import SPECIES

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
_STEMS = [
    "meth",
    "eth",
    "prop",
    "but",
    "pent",
    "hex",
    "hept",
    "oct",
    "non",
    "dec",
    "undec",
    "dodec",
    "tridec",
    "tetradec",
    "pentadec",
    "hexadec",
    "heptadec",
    "octadec",
    "nonadec",
    "eicos",
    "heneicos",
    "docos",
    "tricos",
    "tetracos",
]
_CHINESE_STEMS = [
    "甲",
    "乙",
    "丙",
    "丁",
    "戊",
    "己",
    "庚",
    "辛",
    "壬",
    "癸",
    "十一",
    "十二",
    "十三",
    "十四",
    "十五",
    "十六",
    "十七",
    "十八",
    "十九",
    "二十",
    "二十一",
    "二十二",
    "二十三",
    "二十四",
]
_OTHER_NAMES = {
    "cetane": "NA16",
    "MCH": "CA7",
    "methylbenzene": "AR7",
    "benzene": "AR6",
    "cyclohexane": "CA6",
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
    "isooctane": "IA8",
    "2,2,4-trimethylpentane": "IA8",
    "异辛烷": "IA8",
    "5-methylnonane": "IA10",
    "isododecane": "IA12",
    "isocetane": "IA16",
    "heptamethylnonane": "IA16",
    "1-methyldecalin": "DC11",
    "alpha-methyldecalin": "DC11",
    "2-methylnaphthalene": "NP11",
    "mesitylene": "AR9",
    "1,3,5-trimethylbenzene": "AR9",
    "1,2,4-trimethylbenzene": "AR9",
    **{f"{position}xylene": "AR8" for position in ("", "o-", "m-", "p-")},
}


class Match(NamedTuple):
    species: str  # the id of the table's species
    mapped_from: str = ""  # if that only stands in: a short code for what was named, such as IA18


def key(text: str) -> str:
    """`text` without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower().replace("α", "alpha"))


_FAMILIES = {word: family for family, words in _FAMILY_WORDS.items() for word in (family.lower(), *words.split())}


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
    for n, (stem, chinese) in enumerate(zip(_STEMS, _CHINESE_STEMS, strict=True), start=1):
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
    }
    known |= {key(name): Match(code, f"{code}i") for name, code in _ISOMERS.items()}
    return known | {
        key(label): Match(item.id) for item in SPECIES.values() for label in (item.id, item.name, item.cas) if label
    }


def _by_pattern(word: str) -> Match | None:
    if side_chain := re.fullmatch(r"c(\d{1,2})(?:alkyl)?benzenes?", word):  # counted without the ring, as GC×GC does
        return in_family("AR", int(side_chain[1]) + 6)
    if leading := re.fullmatch(r"c(\d{1,2})(\D+)", word):
        family = family_of(leading[2])
        return in_family(family, int(leading[1])) if family else None
    if trailing := re.fullmatch(r"(\D+?)c?(\d{1,2})(?:h\d{1,2})?", word):
        family = family_of(trailing[1]) or family_of(trailing[1] + "c")
        return in_family(family, int(trailing[2])) if family else None
    return None


def match(label: str) -> Match | None:
    """The species for an id, a name, a CAS number or a family with a carbon number; None if it is none of them."""
    text = label[:100]
    for form in (text, re.sub(r"\(.*?\)", "", text)):
        if found := _known().get(key(form)) or _by_pattern(key(form)):
            return found
    first, _, rest = text.strip().partition(" ")  # an id, then its name
    return found if (found := _known().get(key(first))) and found == _known().get(key(rest)) else None


def unknown(label: str, place: str) -> InputError:
    known = [*(text for item in SPECIES.values() for text in (item.id, item.name)), *filter(str.isascii, _OTHER_NAMES)]
    return InputError(f"{place}: there is no species {shown(label)}; the nearest are {nearest(label, known)}.")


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
    found = match(code) if re.fullmatch(r"[A-Z]{2}\d{1,2}", code) else None
    return found.species if found and found.mapped_from == code else None
