"""The inputs for an engine's geometry and cooling jacket. Their ids, limits and defaults are those of the library."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

from pages.ui.case import units
from pages.ui.case.fields import Choice, Field, Number
from thermo.rocket import Geometry, Jacket
from thermo.rocket.jacket import CORRELATIONS, MATERIALS

# For the settings that have no default of their own
_STARTS = {"channels": 200, "channel_height": 4e-3, "inlet_temperature": 300.0, "inlet_pressure": 15e6}


def _fields(prefix: str, kind: Any, looks: Mapping[str, tuple[str, Any]]) -> dict[str, Any]:
    """`looks` gives each setting its label, and either its options' labels or the keywords of its `Number`."""
    defaults = {item.name: _STARTS[item.name] if item.default is MISSING else item.default for item in fields(kind)}
    made: dict[str, Field] = {}
    for name, (label, look) in looks.items():
        key, default = f"{prefix}_{name}", defaults[name]
        if isinstance(default, str):
            made[name] = Choice(key, label, default, options=look)
        else:
            made[name] = Number(key, label, float(default), limits=kind.allowed(name), **look)
    return made


GEOMETRY = _fields(
    "shape",
    Geometry,
    {
        "nozzle": ("Nozzle", {"bell": "Rao bell", "conical": "Cone"}),
        "length_fraction": ("Length against a 15° cone", {"quantity": units.PERCENT}),
        "cone_angle": ("Cone half-angle", {"quantity": units.ANGLE}),
        "contraction_ratio": ("Contraction ratio", {"span": (1.2, 10.0)}),
        "characteristic_length": ("Characteristic length L*", {"quantity": units.LENGTH, "span": (0.3, 3.0)}),
        "converging_angle": ("Converging half-angle", {"quantity": units.ANGLE}),
        "upstream_arc": ("Arc before the throat / its radius", {}),
        "downstream_arc": ("Arc after the throat / its radius", {}),
    },
)
JACKET = _fields(
    "jacket",
    Jacket,
    {
        "channel_height": ("Channel height", {"quantity": units.SMALL_LENGTH, "span": (5e-4, 0.02)}),
        "channels": ("Channels", {"whole": True, "span": (20.0, 1000.0)}),
        "coating_resistance": (
            "Coating or soot resistance",
            {"quantity": units.THERMAL_RESISTANCE, "span": (0.0, 4e-4)},
        ),
        "inlet_pressure": ("Coolant inlet pressure", {"quantity": units.HIGH_PRESSURE, "span": (1e6, 60e6)}),
        "inlet_temperature": ("Coolant inlet temperature", {"quantity": units.TEMPERATURE, "span": (20.0, 450.0)}),
        "coolant_share": ("Share of the fuel", {"quantity": units.PERCENT}),
        "cooled_fraction": ("Cooled share of the length", {"quantity": units.PERCENT}),
        "wall_thickness": ("Wall thickness", {"quantity": units.SMALL_LENGTH, "span": (2e-4, 5e-3)}),
        "rib_thickness": ("Rib thickness", {"quantity": units.SMALL_LENGTH, "span": (2e-4, 5e-3)}),
        "roughness": ("Channel roughness", {"quantity": units.ROUGHNESS, "span": (0.0, 3e-5)}),
        "material": ("Wall material", {key: material.name for key, material in MATERIALS.items()}),
        "direction": ("Direction", {"counterflow": "Counterflow", "parallel": "Parallel to the gas"}),
        "correlation": ("Coolant correlation", CORRELATIONS),
    },
)
JACKET_KIND = Choice("jacket", "Jacket", "suggested", options={"own": "As set here", "suggested": "Suggest one"})
COLOR_BY = Choice(
    "color",
    "Colour by",
    "mach",
    display=True,
    options={"mach": "Mach", "temperature": "Temperature", "pressure": "Pressure"},
)

FIELDS = (*GEOMETRY.values(), JACKET_KIND, *JACKET.values(), COLOR_BY)


def settings_of(case: Mapping[Field, Any]) -> dict[str, Any]:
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
