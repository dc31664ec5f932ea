"""What the headings of a composition table say, in English or Chinese."""

import re
import unicodedata

from thermo.base.checks import choice
from thermo.base.errors import InputError
from thermo.fuel.mixture import BASES

_NOT_A_SHARE = re.compile(
    r"mol(ar|ecular)?[ ._]*(mass|weight|wt|volume)|\bm\.?w\b|g ?/ "
    r"?k?mol|density|boiling|\bcas\b|uncert|error|\bstd|\bsd\b|±|"
    r"分子量|分子质量|摩尔质量|摩尔体积|密度|沸点|误差"
)
_BASIS_WORDS = {
    "mass": r"mass|weight|\bwt|\bw ?/ ?w\b|\bm ?/ ?m\b|质量|重量",
    "mole": r"\bmol(e|es|ar)?\b|\bmol(e|ar)?(frac|perc|pct)|摩尔|物质的量",
    "volume": r"\bvol|\bv ?/ ?v\b|体积",
}
_SHARE = re.compile(r"frac|percent|pct|%|share|amount|content|conc|value|composition|含量|分数|比例|百分|组成|份额")
_CARBONS = re.compile(r"carbon|^c ?(no|num|#)|^n ?c$|^cn$|^c$|碳数|碳原子")
_INDEX = re.compile(r"^(no\.?|#|index|row|序号|编号|)$")
_TOTAL = re.compile(r"^(sub|grand )?totals?\b|\btotal$|^sum\b|^summe|^σ$|合计|总计|小计|总和|总量")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().replace("_", " ").strip()


def bases_in(text: str) -> list[str]:
    return [basis for basis, words in _BASIS_WORDS.items() if re.search(words, _NOT_A_SHARE.sub("", _plain(text)))]


def basis_in(text: str) -> str | None:
    """The one basis that `text` names."""
    found = bases_in(text)
    return found[0] if len(found) == 1 else None


def is_other_number(text: str) -> bool:
    """Whether a column of numbers holds something other than shares."""
    return bool(_NOT_A_SHARE.search(_plain(text)) or is_carbons(text) or (text and _INDEX.match(_plain(text))))


def is_share(text: str) -> bool:
    return bool(_SHARE.search(_plain(text)))


def is_carbons(text: str) -> bool:
    return bool(_CARBONS.search(_plain(text)))


def is_total(text: str) -> bool:
    return bool(_TOTAL.search(_plain(text)))


def settled(stated: str | None, given: str | None) -> str:
    """The basis, from what the file states and what the caller gave."""
    if given is not None and choice("basis", given, BASES) != (stated or given):
        raise InputError(
            f"The file is by {stated}, but the basis given is {given}; leave the basis out, or mend the file."
        )
    basis = stated or given
    if basis is None:
        raise InputError(
            "The file does not state its basis: whether its shares are by mass, mole or volume. Say so in a "
            "heading, such as 'mass %', or give the basis."
        )
    return basis
