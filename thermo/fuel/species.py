"""The species table: who each species is, and the coefficients that kernels read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

import numpy as np

from thermo.base.checks import Records
from thermo.base.errors import InputError, nearest, shown
from thermo.base.tables import read_table
from thermo.kernels import liquid

FAMILIES = MappingProxyType(
    {
        "NA": "n-alkanes",
        "IA": "iso-alkanes",
        "CA": "cycloalkanes",
        "AR": "alkylbenzenes",
        "DC": "decalins",
        "TE": "tetralins and indane",
        "NP": "naphthalenes",
    }
)
BASE_COUNT = 40  # the table begins with the 40 species of DropletPalette

PUBLISHED, REFINED, CUT = "published", "refined", "cut"
MODELS = MappingProxyType(
    {
        PUBLISHED: "the published rows and mixing rules",
        REFINED: "the same compounds, with their conductivity and cold viscosity mended, and a surface phase",
        CUT: "refined, with each id standing for the isomers of a GC×GC bin",
    }
)

_UNCHANGED = {"volume_shift": "0", "surface_phase": "0"}  # m³/kmol that an anchor adds; and see `kernels.liquid.mix`
_TEXT_COLUMNS = ("id", "name", "family", "cas", "sigma_source", "estimated")


@dataclass(frozen=True)
class Species:
    """One pure liquid. Molar mass in kg/kmol, temperatures in K, the liquid's enthalpy of formation in J/kmol."""

    id: str
    name: str
    family: str
    cas: str
    carbons: int
    hydrogens: int
    molar_mass: float
    critical_temperature: float
    boiling_temperature: float
    melting_temperature: float
    formation_enthalpy: float
    estimated: str  # which of its constants are estimates; empty if none
    index: int  # its row in TABLE


def _rows() -> list[dict[str, str]]:
    constants = {row["id"]: row for row in read_table("species_constants.csv")}
    rows = [row | constants[row["id"]] for row in read_table("liquid_species.csv")]
    rows += read_table("added_species.csv")
    return [{column.lower(): value for column, value in row.items()} | _UNCHANGED for row in rows]


def _species(index: int, row: Mapping[str, str]) -> Species:
    return Species(
        id=row["id"],
        name=row["name"],
        family=row["family"],
        cas=row["cas"],
        carbons=int(row["carbons"]),
        hydrogens=int(row["hydrogens"]),
        molar_mass=float(row["molecular_weights"]),
        critical_temperature=float(row["tc"]),
        boiling_temperature=float(row["t_boiling"]),
        melting_temperature=float(row["t_melting"]),
        formation_enthalpy=float(row["formation_enthalpy"]),
        estimated=row.get("estimated", ""),
        index=index,
    )


_ROWS = _rows()
COLUMNS = tuple(column for column in _ROWS[0] if column not in _TEXT_COLUMNS)
TABLE: Records = np.array(
    [tuple(float(row[column]) for column in COLUMNS) for row in _ROWS], dtype=[(name, np.float64) for name in COLUMNS]
)
TABLE.flags.writeable = False
SPECIES: Mapping[str, Species] = MappingProxyType({row["id"]: _species(i, row) for i, row in enumerate(_ROWS)})

_BY_LABEL = {label.lower(): item for item in SPECIES.values() for label in (item.id, item.name, item.cas) if label}


def find(name: object) -> Species:
    """The species with this id, name or CAS number, in any letter case."""
    found = _BY_LABEL.get(name.strip().lower()) if isinstance(name, str) else None
    if found is None:
        known = [label for item in SPECIES.values() for label in (item.id, item.name)]
        raise InputError(f"There is no species {shown(name)}; the nearest are {nearest(name, known)}.")
    return found


@cache
def _table_of(model: str) -> Records:
    table = TABLE.copy()
    table["surface_phase"] = model != PUBLISHED
    for row in read_table("species_models.csv") if model != PUBLISHED else ():
        for column in row.keys() - {"model", "id"} if row["model"] in (REFINED, model) else ():  # the cut's come last
            table[column][SPECIES[row["id"]].index] = float(row[column])
    return table


def rows_of(ids: Iterable[str], model: str = PUBLISHED) -> Records:
    """A copy of the table's rows for these species."""
    return _table_of(model)[[find(name).index for name in ids]]


@cache
def standard_volume(name: str) -> float:
    """m³/kmol of a species as a liquid at 15 °C, on which shares by volume are based."""
    out = np.empty(1, liquid.PROPERTIES)
    liquid.mixture_properties(rows_of([name]), np.ones(1), np.array([288.15]), out)
    return find(name).molar_mass / out["density"].item()
