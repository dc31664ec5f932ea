"""Our speed beside each peer's, in one run, on one thread. Usage: make bench"""

import os
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import cea
import numpy as np
from CoolProp import CoolProp

from benchmarks import jet_fuels, real_fluids
from tests import peers
from thermo import Fuel, droplet, interface, liquid, realfluid, rocket, surrogate
from thermo.fuel import SPECIES

Work = Callable[[], object]
Row = tuple[str, str, float, float]  # work, peer, our seconds, theirs

_REPEATS = 7
_TERNARY = {"NA8": 0.3, "NA9": 0.3, "NA10": 0.4}


def best(work: Work, repeats: int = _REPEATS) -> float:
    return side_by_side(work, lambda: None, repeats)[0]


def side_by_side(ours: Work, theirs: Work, repeats: int = _REPEATS) -> tuple[float, float]:
    """The best time of each. They take turns, so that a busy spell of the machine hits both."""
    times = np.empty((repeats + 1, 2))
    for row in times:
        for k, work in enumerate((ours, theirs)):
            started = time.perf_counter()
            work()
            row[k] = time.perf_counter() - started
    return times[1:, 0].min(), times[1:, 1].min()


def _engines(count: int, ratio: float) -> dict[str, Any]:
    dice = np.random.default_rng(0)
    return {
        "mixture_ratio": ratio * dice.uniform(0.6, 1.3, count),
        "chamber_pressure": dice.uniform(2e6, 3e7, count),
        "area_ratio": dice.uniform(5.0, 150.0, count),
    }


def _rocket(fuel: str, ratio: float, products: list[str] | None = None) -> Iterator[Row]:
    """CEA's solver and its inputs are made beforehand, and it computes no transport; our `solve` does all of that."""
    many, few = _engines(20_000, ratio), np.column_stack(list(_engines(100, ratio).values())).tolist()
    reactants, solver = peers.solver_for((fuel, "O2(L)"), False)
    peer = "cea"
    if products:
        solver, peer = (
            cea.RocketSolver(cea.Mixture(products), reactants=reactants),
            f"cea, given {len(products)} species",
        )
    inlets, solution = np.array([peers.INLET[fuel], peers.INLET["O2(L)"]]), cea.RocketSolution(solver)
    masses = [np.array([1.0, case[0]]) / (1.0 + case[0]) for case in few]
    enthalpies = [reactants.calc_property(cea.ENTHALPY, mass, inlets) / cea.R for mass in masses]

    def theirs() -> None:
        for (_, pressure, area_ratio), mass, enthalpy in zip(few, masses, enthalpies, strict=True):
            solver.solve(solution, mass, pressure / 1e5, supar=[area_ratio], hc=enthalpy)

    ours, other = side_by_side(lambda: rocket.sweep(fuel, "O2(L)", **many), theirs)
    yield f"Rocket sweep, LOX/{fuel}", peer, ours / 20_000, other / len(few)
    ours, other = side_by_side(lambda: [rocket.solve(fuel, "O2(L)", *case).isp_vacuum for case in few], theirs)
    yield f"One rocket solve, LOX/{fuel}", peer, ours / len(few), other / len(few)


def _that_matter(fuel: str, ratio: float) -> list[str]:
    """Graphite and the 16 most abundant gases of such engines, to which an expert would restrict CEA."""
    chambers = [
        rocket.solve(fuel, "O2(L)", scale * ratio, 1e7, 40.0).chamber.mole_fractions for scale in (0.6, 1.0, 1.3)
    ]
    return ["C(gr)", *sorted(chambers[0], key=lambda name: -max(chamber[name] for chamber in chambers))[:16]]


def _liquid() -> Row:
    fuel, temperatures = Fuel.preset("jet-a"), np.linspace(240.0, 450.0, 10_000)
    few = temperatures[::500].tolist()
    ours, theirs = side_by_side(
        lambda: liquid.properties(fuel, temperatures),
        lambda: [jet_fuels.their_value("jet-a", name, t) for t in few for name in jet_fuels.PROPERTIES],
    )
    return "Jet A liquid properties", "FuelLib", ours / len(temperatures), theirs / len(few)


def _mixtures() -> Iterator[Row]:
    fuel, state, dice = Fuel.from_moles(_TERNARY), real_fluids.mixture_state(_TERNARY), np.random.default_rng(0)
    pressures = dice.uniform(1e4, 5e5, 10_000)
    ours, theirs = side_by_side(
        lambda: interface.bubble_temperature(fuel, pressures),
        lambda: [state.update(CoolProp.PQ_INPUTS, p, 0.0) for p in pressures[:50]],
    )
    yield "Bubble points, three components", "CoolProp", ours / len(pressures), theirs / 50
    t, p = dice.uniform(620.0, 750.0, 10_000), dice.uniform(3e6, 1e7, 10_000)

    def coolprop() -> None:
        for k in range(30):
            state.update(CoolProp.PT_INPUTS, p[k], t[k])
            state.rhomass(), state.cpmass(), state.speed_sound()

    ours, theirs = side_by_side(lambda: realfluid.state(fuel, t, p), coolprop)
    yield "Supercritical states, three components", "CoolProp", ours / len(t), theirs / 30
    state.specify_phase(CoolProp.iphase_supercritical)
    ours, theirs = side_by_side(lambda: realfluid.state(fuel, t, p), coolprop)
    yield "The same, with CoolProp told the phase", "CoolProp", ours / len(t), theirs / 30


def _budgets() -> None:
    forty, engine = Fuel.from_moles(dict.fromkeys(list(SPECIES)[:40], 1.0)), rocket.Engine.preset("rs-25")
    works: dict[str, tuple[Work, float]] = {
        "40-species droplet, well mixed": (lambda: droplet.evaporate(forty, 1e-4, 300.0, 800.0, 1e5), 50),
        "40-species droplet, finite": (lambda: droplet.evaporate(forty, 1e-4, 300.0, 800.0, 1e5, model="finite"), 1000),
        "Cooling of RS-25, 200 stations": (engine.cooling, 150),
        "Four-component surrogate of Jet A": (lambda: surrogate.design(Fuel.preset("jet-a")), 5000),
    }
    print("\n| Work | ms | Budget |\n|---|---|---|")
    for name, (work, budget) in works.items():
        print(f"| {name} | {1e3 * best(work, 3):.0f} | {budget} |")


def _scaling() -> None:
    print("\n| Engines | Threads | s | Peak MB | Same values as on one |\n|---|---|---|---|---|")
    for count in (100_000, 1_000_000):
        cases, first = _engines(count, 6.0), None
        for threads in sorted({1, os.cpu_count() or 1}):
            tracemalloc.start()
            started = time.perf_counter()
            table = rocket.sweep("LH2", "LOX", **cases, threads=threads)
            seconds, peak = time.perf_counter() - started, tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            first = table if first is None else first
            print(f"| {count:,} | {threads} | {seconds:.2f} | {peak / 1e6:.0f} | {table.equals(first)} |")


def main() -> None:
    os.environ["PROPELLANT_LAB_THREADS"] = "1"
    warnings.simplefilter("ignore")
    print("| Work | Peer | Ours, µs | Theirs, µs | Ratio |\n|---|---|---|---|---|")
    for work, peer, ours, theirs in (
        *_rocket("H2(L)", 6.0),
        *_rocket("CH4(L)", 3.4),
        *_rocket("CH4(L)", 3.4, _that_matter("CH4(L)", 3.4)),
        _liquid(),
        *_mixtures(),
    ):
        print(f"| {work} | {peer} | {1e6 * ours:.3g} | {1e6 * theirs:.0f} | {theirs / ours:.1f} |")
    _budgets()
    _scaling()


if __name__ == "__main__":
    main()
