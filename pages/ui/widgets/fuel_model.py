"""A fuel's model, and the measurements that it is anchored on."""

from dataclasses import replace
from functools import partial

from pages.ui.case import units
from pages.ui.case.fields import Number
from pages.ui.case.fuel_field import FUEL, exact
from pages.ui.widgets.controls import Changes, Controls
from thermo import InputError, liquid
from thermo.base.constants import ATMOSPHERE
from thermo.fuel import anchors
from thermo.fuel.anchors import Anchor
from thermo.fuel.recipe import Recipe
from thermo.fuel.species import MODELS

_HELP = " ".join(f"{name.capitalize()}: {text}." for name, text in MODELS.items())
_USUAL = {"density": (288.15, units.DENSITY), "viscosity": (253.15, units.VISCOSITY)}  # as on a certificate
_KINEMATIC = Number(
    "anchor-kinematic",
    "Or kinematic viscosity",
    limits=anchors.KINEMATIC,
    quantity=units.KINEMATIC_VISCOSITY,
    optional=True,
)


def _with(recipe: Recipe, **changes: object) -> Changes:
    changed = exact(replace(recipe, **changes))  # type: ignore[arg-type]
    _ = changed.fuel  # an anchor that is too far off is refused here
    return {FUEL: changed}


def _anchor_of(recipe: Recipe, name: str) -> Anchor | None:
    return next((item for item in recipe.anchors if item.name == name), None)


def _measured(controls: Controls, name: str, value: float | None) -> Changes:
    recipe = controls.case[FUEL]
    own = _anchor_of(recipe, name) or Anchor(name, 0.0, _USUAL[name][0], ATMOSPHERE)
    others = [item for item in recipe.anchors if item.name != name]
    return _with(recipe, anchors=tuple(sorted(others + ([] if value is None else [own._replace(value=value)]))))


def _kinematic(controls: Controls, value: float | None) -> Changes:
    recipe = controls.case[FUEL]
    t = own.temperature if (own := _anchor_of(recipe, "viscosity")) else _USUAL["viscosity"][0]
    return _measured(controls, "viscosity", value and value * liquid.properties(recipe.fuel, t).density)


def _at(controls: Controls, name: str, t: float) -> Changes:
    """With no measurement yet, the anchor starts on the model's own value there, for the user to replace."""
    recipe = controls.case[FUEL]
    own = _anchor_of(recipe, name) or Anchor(
        name, float(f"{getattr(liquid.properties(recipe.fuel, t), name):.4g}"), t, ATMOSPHERE
    )
    if not anchors.VALUES[name].holds(own.value):
        raise InputError(f"The fuel has no {name} as a liquid there.")
    others = [item for item in recipe.anchors if item.name != name]
    return _with(recipe, anchors=tuple(sorted([*others, own._replace(temperature=t)])))


def _anchors(controls: Controls) -> None:
    for name, (usual, quantity) in _USUAL.items():
        own = _anchor_of(controls.case[FUEL], name)
        at = Number(
            f"anchor-{name}-T",
            f"{name.capitalize()} measured at",
            limits=anchors.TEMPERATURE,
            quantity=units.TEMPERATURE,
        )
        controls.number(at, own.temperature if own else usual, partial(_at, controls, name))
        box = Number(
            f"anchor-{name}", f"Measured {name}", limits=anchors.VALUES[name], quantity=quantity, optional=True
        )
        controls.number(box, own.value if own else None, partial(_measured, controls, name), "none")
    controls.number(_KINEMATIC, None, partial(_kinematic, controls))


def draw(controls: Controls) -> None:
    labels = {name: name.capitalize() for name in MODELS}
    controls.pick(
        "fuel-model",
        "Model",
        labels,
        controls.case[FUEL].model,
        lambda name: _with(controls.case[FUEL], model=name),
        "buttons",
        help=_HELP,
    )
    controls.section("Anchor on a measurement", "fuel-anchors", _anchors)
