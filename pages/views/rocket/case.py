"""Between the page's inputs and an `Engine`."""

from collections.abc import Mapping
from typing import Any

from pages.ui.case.fields import Case, Field
from pages.ui.case.fuel_field import FUEL, SECOND_FUEL, exact
from pages.views.rocket import fields as f
from pages.views.rocket import hardware_fields
from thermo import Fuel, InputError
from thermo.fuel.recipe import recipe_of
from thermo.reading.schema import MAX_TEXT
from thermo.rocket import Engine


def _counts(case: Case, name: str) -> bool:
    return name not in f.CHOSEN_BY or case[f.CHOSEN_BY[name][0]] == f.CHOSEN_BY[name][1]


def engine_of(case: Case) -> Engine:
    flow = case[f.FLOW]
    return Engine(
        fuel=case[FUEL].fuel if case[f.BURNT] == f.MIXED_FUEL else case[f.BURNT],
        freeze_at=case[f.FREEZE_AREA] if flow == "area" else None if flow == "shifting" else flow,
        **{name: case[field] for name, field in f.OF.items() if _counts(case, name)},
        **hardware_fields.hardware_of(case),
    )


def values_of(engine: Engine) -> dict[Field, Any]:
    """The inputs that describe `engine`."""
    frozen_at_area = isinstance(engine.freeze_at, float | int)
    given = {name: value for name in f.OF if (value := getattr(engine, name)) is not None}
    values: dict[Field, Any] = {field: given.get(name, field.default) for name, field in f.OF.items()}
    values |= {choice: choice.default for choice, _ in f.CHOSEN_BY.values()}
    values |= dict(chosen for name, chosen in f.CHOSEN_BY.items() if name in given)
    values |= {
        f.BURNT: engine.fuel,
        f.SPECIES: f.own_species(engine.species),
        f.FLOW: "area" if frozen_at_area else engine.freeze_at or "shifting",
        f.FREEZE_AREA: engine.freeze_at if frozen_at_area else f.FREEZE_AREA.default,
        f.PUBLISHED_FOR: engine.design_digest(),
        f.OF["source"]: " ".join((engine.source, *engine.notes)).strip()[:MAX_TEXT],
    }
    values |= hardware_fields.geometry_values(engine.geometry) | hardware_fields.jacket_values(engine.jacket)
    if isinstance(engine.fuel, Fuel):
        values |= {f.BURNT: f.MIXED_FUEL, FUEL: exact(recipe_of(engine.fuel)), SECOND_FUEL: None}
    return values


def preset(name: str) -> dict[Field, Any]:
    return {f.ENGINE: name} | ({} if name == f.OWN_ENGINE else values_of(Engine.preset(name)))


def implied(name: str) -> Mapping[Field, Any]:
    """What a link that names a preset need not give."""
    try:
        return preset(name)
    except InputError:
        return {}
