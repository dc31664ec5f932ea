"""The NASA Glenn species, and the tables of candidate products that kernels take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import groupby

import numpy as np

from thermo.base.checks import Records
from thermo.base.constants import ELEMENTS
from thermo.base.tables import read_table
from thermo.kernels.rocket import records, transport
from thermo.rocket.propellants.thermo_inp import Interval, SpeciesFile, Substance

_COEFFICIENTS = ("a1", "a2", "a3", "a4", "a5", "a6", "a7", "b1", "b2")
_COLD_END = 300.0  # K; a solid whose data begin at or below this is the phase that exists at any lower temperature


@dataclass(frozen=True, eq=False)
class Products:
    """Every species that can form from a set of elements."""

    names: tuple[str, ...]
    substances: tuple[Substance, ...]
    positions: Mapping[str, int]
    table: Records  # of PRODUCT
    molecules: Records  # of MOLECULE
    fits: Records  # of FIT
    pair_fits: Records  # the position in `fits` of each pair's viscosity
    condensed: tuple[int, ...]


@cache
def built_in() -> Mapping[str, Substance]:
    substances = {}
    for name, group in groupby(read_table("nasa_species.csv"), key=lambda row: row["name"]):
        rows = list(group)
        intervals = tuple(
            Interval(float(row["low"]), float(row["high"]), tuple(float(row[column]) for column in _COEFFICIENTS))
            for row in rows
            if row["low"]
        )
        head = rows[0]
        substances[name] = Substance(
            name=name,
            atoms=tuple(float(head[element]) for element in ELEMENTS),
            molar_mass=float(head["molar_mass"]),
            condensed=head["condensed"] == "1",
            product=head["product"] == "1",
            assigned_enthalpy=float(head["enthalpy"]),
            assigned_temperature=float(head["temperature"]),
            intervals=intervals,
        )
    return substances


def substances(own: SpeciesFile | None = None) -> Mapping[str, Substance]:
    """The built-in species, with the user's `own` laid over them."""
    return built_in() if own is None else {**built_in(), **{item.name: item for item in own.substances}}


def new_species(own: SpeciesFile) -> SpeciesFile | None:
    """Those of `own` that add to the built-in species or differ from them; None if there are none."""
    changed = tuple(item for item in own.substances if built_in().get(item.name) != item)
    return SpeciesFile(changed, own.notes) if changed else None


@cache
def transport_fits() -> tuple[Records, Mapping[tuple[str, str, str], int]]:
    """NASA's fits, and the position of each by (first species, second species or "", "V" or "C")."""
    rows = read_table("nasa_transport.csv")
    groups = {key: list(group) for key, group in groupby(rows, lambda row: (row["first"], row["second"], row["kind"]))}
    fits = np.zeros(len(groups), transport.FIT)
    for fit, intervals in zip(fits, groups.values(), strict=True):
        fit["coldest"] = float(intervals[0]["low"])
        fit["upper"][: len(intervals)] = [*(float(row["high"]) for row in intervals[:-1]), math.inf]
        fit["terms"][: len(intervals)] = [[float(row[term]) for term in "abcd"] for row in intervals]
    return fits, {key: position for position, key in enumerate(groups)}


@cache
def _lennard_jones() -> Mapping[str, tuple[float, ...]]:
    columns = ("diameter", "well_depth", "dipole")
    return {row["name"]: tuple(float(row[column]) for column in columns) for row in read_table("lennard_jones.csv")}


def _molecule(substance: Substance) -> tuple[float, ...]:
    # Wang and Frenklach's (1994) estimate from the molar mass, for species that GRI-Mech lacks
    estimate = (1.234 * substance.molar_mass**0.33, 37.15 * substance.molar_mass**0.58, 0.0)
    positions = transport_fits()[1]
    fits = (positions.get((substance.name, "", kind), transport.NO_FIT) for kind in "VC")
    return (*_lennard_jones().get(substance.name, estimate), *fits)


def _product(substance: Substance, present: tuple[bool, ...], candidates: list[Substance]) -> Records:
    row = np.zeros((), records.PRODUCT)
    intervals = substance.intervals
    row["atoms"][: sum(present)] = np.array(substance.atoms)[list(present)]
    row["upper"][: len(intervals)] = [*(interval.high for interval in intervals[:-1]), math.inf]
    row["coefficients"][: len(intervals)] = [interval.coefficients for interval in intervals]
    row["molar_mass"], row["condensed"] = substance.molar_mass, substance.condensed
    row["seed"] = records.SEEDS.index(substance.name) if substance.name in records.SEEDS else records.NO_SEED
    row["hottest"] = intervals[-1].high
    if substance.condensed:
        first = min(item.intervals[0].low for item in candidates if item.condensed and item.atoms == substance.atoms)
        row["coldest"] = 0.0 if intervals[0].low == first <= _COLD_END else intervals[0].low
    return row


@lru_cache(maxsize=32)
def products(present: tuple[bool, ...], own: SpeciesFile | None = None) -> Products:
    """The products of the elements marked `present`, in the order of `ELEMENTS`."""
    candidates = [
        item
        for item in substances(own).values()
        if item.product and all(here or count == 0.0 for here, count in zip(present, item.atoms, strict=True))
    ]
    return _table(candidates, present)


@cache
def without_reactions(present: tuple[bool, ...]) -> Products:
    """Ammonia, hydrogen and nitrogen in fixed amounts. Ammonia takes carbon's place as an element, so nothing can
    react.
    """
    data = built_in()
    gases = replace(data["NH3"], atoms=(1.0, 0.0, 0.0, 0.0)), data["H2"], None, data["N2"]
    return _table([gas for gas, here in zip(gases, present, strict=True) if gas and here], present)


def _table(candidates: list[Substance], present: tuple[bool, ...]) -> Products:
    positions = {item.name: position for position, item in enumerate(candidates)}
    fits, keys = transport_fits()
    pair_fits = np.full((len(candidates),) * 2, transport.NO_FIT, np.int64)
    for (first, second, _), position in keys.items():
        if first in positions and second in positions:
            pair_fits[positions[first], positions[second]] = pair_fits[positions[second], positions[first]] = position
    return Products(
        names=tuple(positions),
        substances=tuple(candidates),
        positions=positions,
        table=np.array([_product(item, present, candidates) for item in candidates]),
        molecules=np.array([_molecule(item) for item in candidates], transport.MOLECULE),
        fits=fits,
        pair_fits=pair_fits,
        condensed=tuple(positions[item.name] for item in candidates if item.condensed),
    )
