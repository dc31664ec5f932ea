"""An engine as a NASA CEA input deck, so that anyone can check its numbers there."""

from collections.abc import Iterator, Mapping
from typing import Any

from thermo.base.checks import normalised
from thermo.base.constants import ELEMENTS, GAS_CONSTANT
from thermo.rocket.inputs import INPUTS
from thermo.rocket.performance import problem
from thermo.rocket.performance.solver import solve
from thermo.rocket.propellants import cards, database, naming, reactants
from thermo.rocket.propellants.reactants import Feed
from thermo.rocket.propellants.thermo_inp import Substance, formula_mass

Fields = Mapping[str, Any]  # of an `Engine`


def _named(propellant: Any, t: float | None, share: float = 100.0) -> Iterator[tuple[Substance, float] | None]:
    """Each part of a propellant with its weight; None for one that CEA would not take as we do."""
    if isinstance(propellant, str) and not cards.is_card(propellant):
        propellant = naming.meaning("", propellant).what
    if isinstance(propellant, Mapping):
        for part, weight in normalised("", propellant).items():
            yield from _named(part, t, share * weight)
    elif not isinstance(propellant, Substance) or propellant.name not in database.built_in():
        yield None
    elif propellant.intervals:
        yield (propellant, share) if t is None or propellant.intervals[0].low <= t else None
    else:
        yield (propellant, share) if t is None or abs(t - propellant.assigned_temperature) < 0.05 else None


def _side(keyword: str, side: str, engine: Fields, feed: Feed) -> Iterator[str]:
    t, is_plain = engine[f"{side}_temperature"], engine["species"] is None and engine[f"{side}_enthalpy"] is None
    parts = list(_named(engine[side], t)) if is_plain else [None]
    if all(parts):
        for item, weight in filter(None, parts):
            yield f"  {keyword}={item.name} wt%={weight:.10g} t(k)={reactants.feed(item.name, t).temperature:.10g}"
        return
    first = next(amount for amount in feed.elements if amount)
    atoms = tuple(round(amount / first, 8) for amount in feed.elements)
    formula = " ".join(
        f"{name} {count:.8f}".rstrip("0").rstrip(".") for name, count in zip(ELEMENTS, atoms, strict=True) if count
    )
    yield f"  {keyword}=own-{side} {formula}"
    enthalpy = 1e-6 * feed.enthalpy * formula_mass(atoms)
    yield f"    wt%=100 h,kj/mol={enthalpy:.8f} t(k)={feed.temperature or 298.15:.10g}"


def _nozzle(engine: Fields, finite: bool) -> Iterator[str]:
    freeze_at, area_ratio = engine["freeze_at"], engine["area_ratio"]
    if isinstance(freeze_at, int | float):  # its station must come before the exit's, and CEA puts pi/p first
        area_ratio = solve(**{name: engine[name] for name in INPUTS}).area_ratio
        if freeze_at < area_ratio:
            yield f"  equilibrium frozen nfz={3 + finite} supar={freeze_at:.10g},{area_ratio:.10g}"
            return
    if isinstance(freeze_at, str):
        yield f"  {'equilibrium ' * (freeze_at == 'throat')}frozen nfz={(2 + finite) if freeze_at == 'throat' else 1}"
    else:
        yield "  equilibrium"
    if area_ratio is None and engine["exit_pressure"] is not None:
        yield f"  pi/p={engine['chamber_pressure'] / engine['exit_pressure']:.10g}"
    else:
        yield f"  supar={area_ratio or problem.DEFAULT_AREA_RATIO:.10g}"


def body(engine: Fields) -> str:
    """The deck's datasets. The engine's exit is the last column of CEA's last table."""
    if implied := engine.get("geometry") and engine["geometry"].implied():
        engine = {**engine, "area_ratio": implied["area_ratio"], "exit_pressure": None}
    (fuel, oxidizer), alone = problem.feeds_of(engine), engine["oxidizer"] is None
    finite = {"ac/at": engine["contraction_ratio"], "mdot/ac": engine["mass_flux"]}
    lines = [
        "problem rocket" + ("" if alone else f" o/f={engine['mixture_ratio']:.10g}"),
        f"  p,bar={engine['chamber_pressure'] / 1e5:.10g}",
        *(f"  fac {keyword}={value:.10g}" for keyword, value in finite.items() if value),
        *([] if engine["enthalpy"] is None else [f"  h/r={engine['enthalpy'] / GAS_CONSTANT:.10g}"]),
        *_nozzle(engine, any(finite.values())),
        "reactants",
        *_side("name" if alone else "fuel", "fuel", engine, fuel),
        *(() if alone else _side("oxid", "oxidizer", engine, oxidizer)),
        "output siunits transport",
        "end",
    ]
    return "\n".join(lines) + "\n"


def cautions(engine: Fields) -> list[str]:
    """Where CEA cannot do as the engine does."""
    found = {
        "ammonia_dissociation": "CEA has no input for the ammonia's dissociation, and will give its equilibrium.",
        "species": "CEA needs the engine's own species in its thermo.inp, if they are products.",
    }
    return [text for name, text in found.items() if engine[name] is not None]
