"""Picks promising sets of species, from a model in which every miss is linear in the mole fractions."""

from collections.abc import Sequence

import numpy as np

from thermo import liquid
from thermo.base.checks import Array, Records
from thermo.fuel import species
from thermo.surrogate.targets import DISTILLED, TARGETS, Targets

_BEAM = 400  # sets kept at each size; all pairs are kept
_RIDGE = 1e-9


def linear_misses(names: Sequence[str], targets: Targets) -> dict[str, Array]:
    """For each target, a value for each species whose mean by mole is about the blend's scaled miss.

    The means are zero exactly where the mixing rules meet the target, but for the distillation and critical points.
    """
    rows, pure = species.rows_of(names), [liquid.pure(name, targets.temperature) for name in names]
    masses = rows["molecular_weights"]
    volumes = masses / [item.density for item in pure]
    values_and_weights = {
        "density": (masses / volumes, volumes),
        "heat_capacity": (np.array([item.heat_capacity for item in pure]), masses),
        "hydrogen_to_carbon": (rows["hydrogens"] / rows["carbons"], rows["carbons"]),
        "molar_mass": (masses, np.ones(len(names))),
        "critical_temperature": (rows["tc"], volumes),  # Li's rule
        "critical_pressure": (np.exp(rows["vapor_pressure_c5"]), np.ones(len(names))),
        **dict.fromkeys(DISTILLED, (rows["t_boiling"], volumes)),
    }
    misses = {}
    for name, target in targets.given().items():
        if name == "viscosity":
            misses[name] = np.log([item.viscosity / target for item in pure]) / TARGETS[name][1]
        else:
            values, weights = values_and_weights[name]
            misses[name] = weights / weights.mean() * (values / target - 1.0) / TARGETS[name][1]
    return misses


def best_sets(misses: Array, size: int, count: int) -> list[tuple[Records, Array]]:
    """The `count` best sets of up to `size` species and their mole fractions, by a beam search on least squares.

    `misses` has a row for each target and a column for each species.
    """
    gram, total = misses.T @ misses, misses.shape[1]
    sets, found = np.empty((1, 0), np.int64), []
    for members in range(1, min(size, total) + 1):
        grown = np.column_stack([np.repeat(sets, total, axis=0), np.tile(np.arange(total), len(sets))])
        grown = np.sort(grown[(grown[:, :-1] != grown[:, -1:]).all(axis=1)], axis=1)
        sets = grown[np.unique(grown @ total ** np.arange(members), return_index=True)[1]]
        blocks = gram[sets[:, :, None], sets[:, None, :]]
        x = np.linalg.solve(blocks + _RIDGE * np.eye(members), np.ones((len(sets), members, 1)))[..., 0]
        x = (x / x.sum(axis=1, keepdims=True)).clip(min=0.0)
        x /= x.sum(axis=1, keepdims=True)
        costs = np.einsum("si,sij,sj->s", x, blocks, x)
        order = np.argsort(costs, kind="stable")
        found += [(costs[k], sets[k], x[k]) for k in order[(x[order] > 0.0).all(axis=1)][:count]]
        sets = sets if members <= 2 else sets[order[:_BEAM]]
    return [(members, x) for _, members, x in sorted(found, key=lambda item: item[0])[:count]]
