"""Newton's method for two phases in equilibrium.

The unknowns hold the phases' densities, so no root of the equation of state has to be chosen, and the contrast between
the densities can be specified: that rules out the trivial solution and carries a trace through the critical point.
"""

import math

import numpy as np

from thermo.base.checks import Array, Records
from thermo.kernels.realfluid import fluid as fluid_kernels
from thermo.kernels.realfluid import mixture as kernels
from thermo.kernels.realfluid.mixture import LOG_DELTA_A, LOG_DELTA_B, LOG_P, LOG_T, SPLIT

MAX_ITERATIONS = 25
TOLERANCE = 1e-7  # on the last step; the error that it leaves is far smaller
_SPECIFIABLE = 6

Specification = tuple[int, float]  # a row of the kernel's conditions, and its value


class Coexistence:
    """The solver for one feed. It holds scratch space, so each thread needs its own."""

    def __init__(self, rows: Records, feed: Array) -> None:
        count = len(feed)
        scratch = (
            np.empty((2, count)),
            np.empty((2, count)),
            np.zeros(2, fluid_kernels.FLUID),
            np.zeros(2, fluid_kernels.PHASE),
        )
        self.split = kernels.Split(rows, np.cbrt(rows["volume"]), feed, *scratch)
        self._table = np.empty((count + 6, count + 3 + _SPECIFIABLE))

    def evaluate(self, unknowns: Array) -> Array:
        """The conditions at `unknowns`. `split` then holds that state's compositions and phases."""
        kernels.conditions(self.split, unknowns.copy(), False, self._table)
        return self._table[-1].copy()

    def solve(self, guess: Array, first: Specification, second: Specification) -> Array | None:
        """The unknowns that meet both specifications, or None if they are not found from `guess`."""
        unknowns, equations = guess.copy(), len(guess) - 2
        used = np.array([*range(equations), first[0], second[0]])
        for _ in range(MAX_ITERATIONS):
            kernels.conditions(self.split, unknowns, True, self._table)
            system = self._table[:, used]
            system[-1, equations:] -= first[1], second[1]
            try:
                change = np.linalg.solve(system[:-1].T, -system[-1])
            except np.linalg.LinAlgError:
                return None
            largest = float(np.abs(change).max())
            if not math.isfinite(largest):
                return None
            dense = LOG_DELTA_A if unknowns[LOG_DELTA_A] > unknowns[LOG_DELTA_B] else LOG_DELTA_B
            unknowns += change / max(
                1.0, largest / 1.5, abs(change[LOG_T]) / 0.04, abs(change[dense]) / 0.08, abs(change[SPLIT]) / 0.25
            )
            if largest < TOLERANCE or (largest < 1e-3 and np.abs(system[-1, :equations]).max() < 1e-11):
                return unknowns
        return None


def contrast(unknowns: Array) -> float:
    return float(unknowns[LOG_DELTA_A] - unknowns[LOG_DELTA_B])


def liquid_first(unknowns: Array) -> Array:
    """The same state with the denser phase as phase a."""
    if contrast(unknowns) > 0.0:
        return unknowns
    densities = unknowns[LOG_DELTA_B], unknowns[LOG_DELTA_A]
    return np.array([*-unknowns[:LOG_DELTA_A], *densities, unknowns[LOG_T], unknowns[LOG_P], 1.0 - unknowns[SPLIT]])
