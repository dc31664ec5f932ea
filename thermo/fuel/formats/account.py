"""What became of each row of a table: used, or skipped for a reason. A row that can be neither is refused."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from thermo.base.errors import InputError, listed, shown
from thermo.fuel.formats import amounts
from thermo.fuel.formats.amounts import Entry
from thermo.fuel.recipe import Line
from thermo.fuel.species import SPECIES
from thermo.reading.rows import Row

TITLE, HEADINGS, COMMENT, TOTAL, REMARK = "a title", "headings", "a comment", "a total", "a remark with no share"
_SPELT_OUT = 8  # entries of a row, in its line


@dataclass
class Found:
    """What the reader of a list or of a grid makes of a table."""

    entries: list[Entry] = field(default_factory=list)
    skipped: list[tuple[Row, str]] = field(default_factory=list)
    totals: list[tuple[Row, str, str]] = field(default_factory=list)  # each with its label and its number
    statements: list[str] = field(default_factory=list)  # the texts that may state the basis, the nearest first
    remarks: list[str] = field(default_factory=list)
    is_list: bool = True


def _sums(found: Found, shares: Sequence[float], row: int) -> list[float]:
    """What a total in this row could be the sum of: the rows just above it or below it, a family, or all."""
    pairs = list(zip(found.entries, shares, strict=True))
    families: Counter[str] = Counter()
    for entry, share in pairs:
        families[SPECIES[entry.species.species].family] += share  # type: ignore[assignment]
    kinds = (("NA", "IA"), ("CA", "DC"), ("AR", "TE", "NP"), ("NA", "IA", "CA", "DC"))
    return [
        *accumulate(share for entry, share in reversed(pairs) if entry.row < row),
        *accumulate(share for entry, share in pairs if entry.row > row),
        *families.values(),
        *(sum(families[family] for family in kind) for kind in kinds),
        math.fsum(shares),
    ]


def check_totals(found: Found, shares: Sequence[float], mark: str) -> list[str]:
    """A row that calls itself a total of something, and is the sum of nothing here, would be a share that is lost."""
    remarks = []
    for row, label, text in found.totals[:50]:
        value, sums = amounts.number(text, mark), _sums(found, shares, row.number)
        if math.isnan(value) or any(
            math.isclose(value, scale * s, rel_tol=0.01) for s in sums for scale in (1, 100, 0.01, 1e3, 1e-3)
        ):
            continue
        if not label or len(label.split()) > 1 + label.lower().startswith("grand"):
            what = (
                f"{shown(label)} is {text}, but no rows add up to that"
                if label
                else f"it has a share of {text}, but names no species"
            )
            raise InputError(f"Row {row.number}: {what}; give its species, or take the row out.")
        remarks.append(f"Row {row.number} gives a total of {text}, but the shares add up to {math.fsum(shares):.6g}.")
    return remarks


def remarks_on(found: Found) -> list[str]:
    """What a reader of the table would want to check."""
    remarks = list(found.remarks)
    for reason in (TITLE, COMMENT, TOTAL, REMARK):
        rows = [
            row
            for row, why in found.skipped
            if why == reason and any(map(amounts.may_be_share, row.cells[1:] or row.cells[0].split()[-1:]))
        ]
        if rows:
            remarks.append(f"Skipped as {reason}: {listed(f'row {row.number} ({row.text})' for row in rows)}.")
    if found.is_list:
        blank = [
            f"{entry.species.species} (row {entry.row})" for entry in found.entries if amounts.is_nothing(entry.text)
        ]
        counts = Counter(entry.species.species for entry in found.entries if not entry.species.mapped_from)
        repeated = [name for name, count in counts.items() if count > 1]
        remarks += [f"With no share given, these count as 0: {listed(blank)}."] * bool(blank)
        remarks += [f"Listed more than once, so their shares are added: {listed(repeated)}."] * bool(repeated)
    return remarks


def lines(found: Found, rows: Sequence[Row], shares: Sequence[float]) -> tuple[Line, ...]:
    """One for each row of the table, in order."""
    used: dict[int, list[str]] = {}
    for entry, share in zip(found.entries, shares, strict=True):
        if len(parts := used.setdefault(entry.row, [])) <= _SPELT_OUT:
            parts.append(amounts.meaning(entry.species, share) if len(parts) < _SPELT_OUT else "more")
    reasons = {row.number: reason for row, reason in found.skipped}
    return tuple(
        Line(row.number, row.text, True, "; ".join(used[row.number]))
        if row.number in used
        else Line(row.number, row.text, False, reasons.get(row.number, HEADINGS))
        for row in rows
    )
