"""The family and the carbon number that a hydrocarbon's systematic name gives."""

import re
from typing import NamedTuple

STEMS = (  # noqa: SIM905
    "meth eth prop but pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec heptadec octadec nonadec "
    "eicos heneicos docos tricos tetracos"
).split()
_CARBONS = {stem: count for count, stem in enumerate(STEMS, start=1)} | {"icos": 20, "am": 5}
_STEM = "|".join(sorted(_CARBONS, key=len, reverse=True))
_TIMES = {"": 1, "di": 2, "tri": 3, "tetra": 4, "penta": 5, "hexa": 6, "hepta": 7}
# What a name can end in, and that one's family and carbons
RINGS = {
    **{"benzene": ("AR", 6), "toluene": ("AR", 7), "xylene": ("AR", 8), "cumene": ("AR", 9), "cymene": ("AR", 10)},
    **{"decalin": ("DC", 10), "decahydronaphthalene": ("DC", 10), "naphthalene": ("NP", 10)},
    **{"tetralin": ("TE", 10), "tetrahydronaphthalene": ("TE", 10), "indane": ("TE", 9), "indan": ("TE", 9)},
    **{f"cyclo{stem}ane": ("CA", _CARBONS[stem]) for stem in STEMS[4:12]},
}
_POSITIONS = r"(?:(\d{1,2}(?:,\d{1,2})*)-)?"
_STYLE = r"(?:(?:cis|trans|ortho|meta|para|alpha|beta|[omp])-|ortho|meta|para)*"
_BRANCH = re.compile(
    rf"{_STYLE}{_POSITIONS}(di|tri|tetra|penta|hexa|hepta)??(?:n-|iso-?|i-|sec-|s-|tert-|t-|neo)?({_STEM})yl-?"
)
_PARENT = re.compile(rf"{_STYLE}{_POSITIONS}(?:({'|'.join(RINGS)})|(n-|i-|iso-?|neo)?({_STEM})-?(?:\d-)?(ane|ene))s?")


class Structure(NamedTuple):
    family: str
    carbons: int


def uninverted(name: str) -> str:
    """An index name, "Benzene, 1,2-dimethyl-", in the usual order."""
    parent, comma, branches = name.partition(",")
    if not comma or not parent.strip().isalpha() or not branches.strip().endswith("-"):
        return name
    return re.sub(r",\s*(cis|trans)-$", "", branches.strip()).removesuffix("-") + parent.strip().lower()


def structure_of(name: str) -> Structure | None:
    """None unless `name` is a whole and consistent name of an alkane, an alkene, or a ring with alkyl branches."""
    text, branches = re.sub(r"\s+", "", name.lower()), 0
    while branch := _BRANCH.match(text):
        times = _TIMES[branch[2] or ""]
        if branch[1] and len(branch[1].split(",")) != times:
            return None
        text, branches = text[branch.end() :], branches + times * _CARBONS[branch[3]]
    if (parent := _PARENT.fullmatch(text)) is None:
        return None
    if parent[2]:
        return Structure(RINGS[parent[2]][0], RINGS[parent[2]][1] + branches)
    if parent[5] == "ene":
        return Structure("OL", _CARBONS[parent[4]] + branches)
    if parent[1]:
        return None
    return Structure("IA" if branches or parent[3] not in (None, "n-") else "NA", _CARBONS[parent[4]] + branches)
