"""The inputs for an engine's geometry and cooling jacket. Their ids, limits and defaults are those of the library."""

from collections.abc import Mapping
from typing import Any

from pages.ui.case import units
from pages.ui.case.fields import Choice, Field
from pages.views.rocket.declared import field_of
from thermo.rocket import Geometry, Jacket, Supply
from thermo.rocket.settings import settings_of


def _fields(prefix: str, kind: type, looks: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """A field for each setting: first those that `looks` names, in its order."""
    declared = settings_of(kind)
    return {name: field_of(declared[name], prefix, **looks.get(name, {})) for name in {**looks, **declared}}


GEOMETRY = _fields(
    "shape_",
    Geometry,
    {
        "contraction_ratio": {"span": (1.2, 10.0)},
        "characteristic_length": {"quantity": units.LENGTH, "span": (0.3, 3.0)},
    },
)
JACKET = _fields(
    "jacket_",
    Jacket,
    {
        "channel_height": {"start": 4e-3, "span": (5e-4, 0.02)},
        "channels": {"start": 200, "span": (20.0, 1000.0)},
        "coating_resistance": {"span": (0.0, 4e-4)},
        "inlet_pressure": {"start": 15e6, "span": (1e6, 60e6)},
        "inlet_temperature": {"start": 300.0, "span": (20.0, 450.0)},
        "coolant_share": {},
        "cooled_fraction": {},
        "wall_thickness": {"span": (2e-4, 5e-3)},
        "rib_thickness": {"span": (2e-4, 5e-3)},
        "roughness": {"quantity": units.ROUGHNESS, "span": (0.0, 3e-5)},
    },
)
SUPPLY = _fields("supply_", Supply, {})
JACKET_KIND = Choice("jacket", "Jacket", "suggested", options={"own": "As set here", "suggested": "Suggest one"})
COLOR_BY = Choice(
    "color",
    "Colour by",
    "mach",
    display=True,
    options={"mach": "Mach", "temperature": "Temperature", "pressure": "Pressure"},
)

FIELDS = (*GEOMETRY.values(), JACKET_KIND, *JACKET.values(), COLOR_BY, *SUPPLY.values())


def hardware_of(case: Mapping[Field, Any]) -> dict[str, Any]:
    """The `geometry` and `jacket` of an `Engine`."""
    jacket = Jacket(**{name: case[field] for name, field in JACKET.items()}) if case[JACKET_KIND] == "own" else None
    return {"geometry": Geometry(**{name: case[field] for name, field in GEOMETRY.items()}), "jacket": jacket}


def _values(group: Mapping[str, Field], settings: object) -> dict[Field, Any]:
    values = {field: getattr(settings, name, field.default) for name, field in group.items()}
    return {field: float(value) if isinstance(value, int) else value for field, value in values.items()}


def jacket_values(jacket: Jacket | None) -> dict[Field, Any]:
    return _values(JACKET, jacket) | {JACKET_KIND: "own" if jacket else "suggested"}


def geometry_values(geometry: Geometry | None) -> dict[Field, Any]:
    return _values(GEOMETRY, geometry)
