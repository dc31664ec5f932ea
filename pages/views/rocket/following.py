"""The inputs that move with others so that they go on suiting them."""

from contextlib import suppress

from pages.ui.case.fields import Case, rounded
from pages.ui.case.fuel_field import blended
from pages.ui.widgets.controls import Changes
from pages.views.rocket import fields as f
from pages.views.rocket.case import engine_of, is_own
from pages.views.rocket.hardware_fields import GEOMETRY
from thermo import InputError, SolveError
from thermo.rocket import starting

MONOPROPELLANTS = ("90% peroxide", "98% peroxide", "peroxide", "liquid nitrous oxide", "nitrous oxide", "hydrazine")
_WHERE = (f.OF["thrust_at"], f.OF["thrust_altitude"])
_SIZING = (f.OF["thrust"], f.OF["mass_flow"], f.OF["throat_diameter"], f.OF["chamber_pressure"], *_WHERE)
_DISSOCIATION = f.OF["ammonia_dissociation"]


def _partner(old: Case, new: Case) -> tuple[Changes, list[str]]:
    """A fuel cannot burn alone, nor peroxide with an oxidizer."""
    alone, burnt = new[f.OXIDIZER] == f.NO_OXIDIZER, new[f.BURNT]
    if (
        alone != (old[f.OXIDIZER] == f.NO_OXIDIZER)
        and isinstance(burnt, str)
        and burnt != "hydrazine"
        and alone != (burnt in MONOPROPELLANTS)
    ):
        burnt = MONOPROPELLANTS[0] if alone else "ethanol"
    changes = {_DISSOCIATION: starting.USUAL_DISSOCIATION if alone and burnt in ("hydrazine", "N2H4(L)") else None}
    if burnt == new[f.BURNT]:
        return changes, []
    changes |= {f.BURNT: burnt, f.OF["fuel_temperature"]: None, f.OF["fuel_enthalpy"]: None}
    return changes, [f"The {'monopropellant' if alone else 'fuel'} is now {burnt}."]


def _nozzle(case: Case) -> Changes:
    ((name, value),) = starting.usual_nozzle(engine_of(blended(case))).items()
    return {f.EXIT_BY: f.CHOSEN_BY[name][1], f.OF[name]: rounded(value)}


def _mixture_ratio(case: Case) -> Changes:
    alone = case[f.OXIDIZER] == f.NO_OXIDIZER
    return {} if alone else {f.MIXTURE_RATIO: starting.usual_mixture_ratio(engine_of(blended(case)))}


def _chamber(case: Case) -> Changes:
    shape = starting.usual_geometry(engine_of(blended(case)).solve())
    return {GEOMETRY[name]: getattr(shape, name) for name in ("contraction_ratio", "characteristic_length")}


def _holds(case: Case, values: Changes) -> bool:
    return all(case[field] == value for field, value in values.items())


def follow(old: Case, new: Case) -> tuple[Changes, list[str]]:
    """O/F goes with the propellants. An own engine's nozzle and chamber follow too, until they are set by hand."""
    differ = {field for field in new if new[field] != old[field]}
    if differ & {f.ENGINE, f.PUBLISHED_FOR, f.MIXTURE_RATIO, f.OF["name"]}:  # a whole engine has been opened
        return {}, []
    swapped, own, case, words = bool(differ & {f.BURNT, f.OXIDIZER}), is_own(new), new, list[str]()
    if swapped:
        changes, words = _partner(old, new)
        case = case.changed(changes)
    moved = own and bool(differ.intersection(_WHERE))
    with suppress(InputError, SolveError):  # the sheet will give the reason
        if moved and _holds(old, _nozzle(old)):
            case = case.changed(_nozzle(case))
            words += ["The nozzle has changed to suit that."] * (not _holds(new, _nozzle(case)))
    with suppress(InputError, SolveError):
        if swapped or (moved and _holds(old, _mixture_ratio(old))):
            case = case.changed(_mixture_ratio(case))
        if case[f.MIXTURE_RATIO] != old[f.MIXTURE_RATIO]:
            words.append(
                f"O/F has moved from {old[f.MIXTURE_RATIO]:g} to {case[f.MIXTURE_RATIO]:g}, which suits this engine."
            )
    with suppress(InputError, SolveError):
        if own and (swapped or differ.intersection(_SIZING)) and _holds(old, _chamber(old)):
            case = case.changed(_chamber(case))
    return {field: value for field, value in case.items() if value != new[field]}, words
