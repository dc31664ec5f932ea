"""Between the page's inputs and an `Engine`."""

from collections.abc import Mapping
from typing import Any

from pages.ui.case.fields import Case, Field
from pages.ui.case.fuel_field import FUEL, SECOND_FUEL, exact
from pages.views.rocket import fields as f
from pages.views.rocket import hardware_fields
from thermo import Fuel, InputError
from thermo.fuel.recipe import recipe_of
from thermo.rocket import Engine
from thermo.schema import MAX_TEXT


def engine_of(case: Case) -> Engine:
    by_area, flow = case[f.EXIT_BY] == "area", case[f.FLOW]
    return Engine(
        fuel=case[FUEL].fuel if case[f.BURNT] == f.MIXED_FUEL else case[f.BURNT],
        area_ratio=case[f.AREA_RATIO] if by_area else None,
        exit_pressure=None if by_area else case[f.EXIT_PRESSURE],
        freeze_at={"shifting": None, "area": case[f.FREEZE_AREA]}.get(flow, flow),
        contraction_ratio=case[f.CONTRACTION] if case[f.CHAMBER] == "ratio" else None,
        mass_flux=case[f.MASS_FLUX] if case[f.CHAMBER] == "flux" else None,
        **{field.key: case[field] for field in f.DIRECT},
        **hardware_fields.settings_of(case),
    )


def values_of(engine: Engine) -> dict[Field, Any]:
    """The inputs that describe `engine`."""
    frozen_at_area = isinstance(engine.freeze_at, float | int)
    optional = {
        f.AREA_RATIO: engine.area_ratio,
        f.EXIT_PRESSURE: engine.exit_pressure,
        f.FREEZE_AREA: engine.freeze_at if frozen_at_area else None,
        f.CONTRACTION: engine.contraction_ratio,
        f.MASS_FLUX: engine.mass_flux,
    }
    values: dict[Field, Any] = {field: getattr(engine, field.key) for field in f.DIRECT}
    values |= {field: field.default if value is None else value for field, value in optional.items()}
    values |= {
        f.BURNT: engine.fuel,
        f.SPECIES: f.own_species(engine.species),
        f.EXIT_BY: "area" if engine.exit_pressure is None else "pressure",
        f.FLOW: "area" if frozen_at_area else engine.freeze_at or "shifting",
        f.CHAMBER: "ratio" if engine.contraction_ratio else "flux" if engine.mass_flux else "infinite",
        f.PUBLISHED_FOR: engine.design_digest(),
        f.SOURCE: " ".join((engine.source, *engine.notes)).strip()[:MAX_TEXT],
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
