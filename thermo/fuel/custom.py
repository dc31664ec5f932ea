"""Species lists with coefficients that the caller supplies, for the `compute_*` functions."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, Limits, Records, normalised
from thermo.base.errors import InputError, listed, nearest, shown
from thermo.fuel import species
from thermo.fuel.names import find
from thermo.kernels.liquid import LOWEST_TEMPERATURE

Parameters: TypeAlias = Mapping[str, Mapping[str, float]]

_FINITE = Limits(-1e300, 1e300)
_BOUNDS = {"tc": Limits(LOWEST_TEMPERATURE + 100.0, 2000.0, "K"), "molecular_weights": Limits(1.0, 1e4, "kg/kmol")}
_CORRELATIONS = ("molecular_weights", "tc", "density_", "h_vap_", "vapor_", "cp_", "thermal_", "viscosity_", "sigma_")
_ROUNDING = 1e-9  # a solver's fractions may undershoot zero by this much


def _row(name: str, given: Mapping[str, float]) -> np.void:
    if not isinstance(given, Mapping):
        raise InputError(f"params_db[{shown(name)}] is {shown(given)}; it must map column names to numbers.")
    columns = {str(column).lower(): value for column, value in given.items() if column not in ("id", "name")}
    try:
        row = species.rows_of([find(name).id])[0]
    except InputError:
        missing = [c for c in species.COLUMNS if c.startswith(_CORRELATIONS) and c not in columns]
        if missing:
            raise InputError(f"params_db[{shown(name)}] is a new species, so it needs {listed(missing)}.") from None
        row = np.zeros(1, species.TABLE.dtype)[0]
    for column, value in columns.items():
        if column not in species.COLUMNS:
            raise InputError(
                f"params_db has no column {shown(column)}; the nearest are {nearest(column, species.COLUMNS)}."
            )
        row[column] = _BOUNDS.get(column, _FINITE).number(f"params_db[{shown(name)}][{column!r}]", value)
    return row


def rows_and_fractions(
    field: str, fractions: ArrayLike, names: Sequence[str], params_db: Parameters | None
) -> tuple[Records, Array]:
    """The table rows of `names`, with `params_db` laid over them, and `fractions` normalised."""
    if isinstance(names, str) or not hasattr(names, "__len__") or len(names) == 0:
        raise InputError(f"The species list is {shown(names)}; it must be a list of one or more ids.")
    if params_db is not None and not isinstance(params_db, Mapping):
        raise InputError(f"params_db is {shown(params_db)}; it must be None or map species ids to their columns.")
    shares = Limits(-_ROUNDING, 1e300).array(field, fractions).clip(min=0.0)
    if shares.shape != (len(names),):
        raise InputError(f"{field} has shape {shares.shape}; it must hold one value for each of {len(names)} species.")
    normalised(field, dict(enumerate(shares)))
    own = params_db or {}
    rows = [_row(name, own[name]) if name in own else species.rows_of([find(name).id])[0] for name in names]
    return np.array(rows, dtype=species.TABLE.dtype), shares / shares.sum()
