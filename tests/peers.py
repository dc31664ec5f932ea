"""NASA CEA behind the keywords and units of `rocket.solve`."""

from functools import cache
from types import SimpleNamespace

import cea
import numpy as np

cea.set_log_level(cea.LOG_NONE)

INLET = {"H2(L)": 20.27, "O2(L)": 90.17, "CH4(L)": 111.643, "NH3(L)": 239.72}


@cache
def solver_for(names, transport):
    reactants = cea.Mixture(list(names))
    products = cea.Mixture(list(names), products_from_reactants=True)
    return reactants, cea.RocketSolver(products, reactants=reactants, transport=transport)


def cea_rocket(fuel, oxidizer, mixture_ratio, chamber_pressure, area_ratio=None, transport=False, **keywords):
    """CEA's solution, or None where it does not converge. Propellants are NASA names, or mappings of them."""
    sides = [side if isinstance(side, dict) else {side: 1.0} for side in (fuel, oxidizer)]
    weights = {}
    for side, total in zip(sides, (1.0, mixture_ratio), strict=True):
        for name, share in side.items():
            weights[name] = weights.get(name, 0.0) + total * share / sum(side.values())
    reactants, solver = solver_for(tuple(weights), transport)
    masses = np.array(list(weights.values())) / (1.0 + mixture_ratio)
    temperatures = np.array([INLET.get(name, 298.15) for name in weights])
    enthalpy = reactants.calc_property(cea.ENTHALPY, masses, temperatures) / cea.R
    solution = cea.RocketSolution(solver)
    if area_ratio is not None:
        keywords["supar"] = [area_ratio]
    try:
        solver.solve(solution, masses, chamber_pressure / 1e5, hc=enthalpy, **keywords)
    except RuntimeError:
        return None
    if not solution.converged or solution.last_error or not solution.Isp_vacuum[-1] > 0.0:
        return None
    return SimpleNamespace(
        raw=solution,
        chamber_temperature=solution.T[0],
        c_star=solution.c_star[-1],
        isp_vacuum=solution.Isp_vacuum[-1] / 9.80665,
        exit_temperature=solution.T[-1],
    )


def cea_of_feeds(fuel, oxidizer, mixture_ratio, chamber_pressure, area_ratio):
    """The chamber temperature and vacuum Isp for these atoms and this enthalpy, given to CEA as its elements."""
    sides, shares = (fuel, oxidizer), np.array([1.0, mixture_ratio]) / (1.0 + mixture_ratio)
    masses = shares @ np.array([side.elements for side in sides]) * [12.0107, 1.00794, 15.9994, 14.0067]
    _, solver = solver_for(tuple(name for name, m in zip(("C", "H", "O", "N"), masses, strict=True) if m), False)
    solution, enthalpy = cea.RocketSolution(solver), shares @ [side.enthalpy for side in sides] / cea.R
    solver.solve(solution, masses[masses > 0], chamber_pressure / 1e5, hc=enthalpy, supar=[area_ratio])
    return solution.T[0], solution.Isp_vacuum[-1] / 9.80665


def is_sound(theirs, ours):
    """False where CEA reports convergence at an exit that is not an equilibrium within its own data.

    It does that in two ways: far below its 160 K limit, and below 300 K with the graphite dropped, because its table
    for graphite begins there.
    """
    return theirs.exit_temperature > (
        300.0 if "C(gr)" in ours.exit.condensed and not theirs.raw.mole_fractions["C(gr)"][-1] else 160.0
    )


# fuel, oxidizer, stoichiometric O/F
PAIRS = [
    ("H2(L)", "O2(L)", 7.94),
    ("CH4(L)", "O2(L)", 3.99),
    ("RP-1", "O2(L)", 3.41),
    ("CH6N2(L)", "N2O4(L)", 2.50),
    ("C2H8N2(L),UDMH", "N2O4(L)", 3.06),
    ({"C2H5OH(L)": 75, "H2O(L)": 25}, "O2(L)", 1.56),
    ("Jet-A(L)", {"H2O2(L)": 90, "H2O(L)": 10}, 8.02),
    ("C2H5OH(L)", "N2O", 5.73),
    ("NH3(L)", "O2(L)", 1.41),
    ("N2H4(L)", "N2O4(L)", 1.44),
]


def random_engines(count, seed):
    """From a tenth of the stoichiometric O/F to four times it, 0.5 to 35 MPa, area ratios 2 to 200."""
    generator = np.random.default_rng(seed)
    for i in range(count):
        fuel, oxidizer, stoichiometric = PAIRS[i % len(PAIRS)]
        richness, pressure, area_ratio = np.exp(generator.uniform(np.log([0.1, 0.5e6, 2]), np.log([4, 35e6, 200])))
        yield fuel, oxidizer, stoichiometric * richness, pressure, area_ratio
