"""The JSON format of an engine; docs/files.md describes it."""

import json
from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, create_model, model_validator

from thermo import files
from thermo.checks import Limits, choice
from thermo.errors import InputError, shown
from thermo.fuel import Fuel
from thermo.fuel import json_format as fuel_format
from thermo.rocket import problem, reactants, thermo_inp
from thermo.rocket.engine import PUBLISHED_ISP
from thermo.rocket.geometry import Geometry
from thermo.rocket.jacket import Jacket
from thermo.rocket.reactants import ENTHALPY, INLET_TEMPERATURE, Blend, Propellant, Reactant
from thermo.schema import Section, Text, to_number, validated, version_up_to, within
from thermo.units import PRESSURE_UNITS

FORMAT_VERSION = 1
PROPELLANT_TYPES = {
    "LOX_LH2": ("LH2", "LOX"),
    "LOX_CH4": ("methane", "LOX"),
    "LOX_RP1": ("RP-1", "LOX"),
    "NTO_MMH": ("MMH", "NTO"),
    "NTO_UDMH": ("UDMH", "NTO"),
}
_KILO = 1000.0
_IN_KILO = ("thrust", "enthalpy", "fuel_enthalpy", "oxidizer_enthalpy")  # the file has kN and kJ/kg

Enthalpy = Annotated[float, within(ENTHALPY, _KILO, "kJ/kg")]
Temperature = Annotated[float, within(INLET_TEMPERATURE)]
Efficiency = Annotated[float, within(problem.EFFICIENCY)]


def _unit(value: object) -> str:
    spellings = {name.lower(): name for name in PRESSURE_UNITS}
    return choice("", spellings.get(str(value).strip().lower(), value), PRESSURE_UNITS)


class Pressure(Section):
    value: Annotated[float, within(Limits(0.0, 1e12))]
    units: Annotated[str, BeforeValidator(_unit)]

    def pascals(self, field: str, limits: Limits) -> float:
        scale = PRESSURE_UNITS[self.units]
        return scale * Limits(limits.low / scale, limits.high / scale, self.units).number(field, self.value)


class Formula(Section):
    formula: Text
    enthalpy: Enthalpy = Field(alias="enthalpy_kJ_kg")


class Part(Section):
    reactant: Any
    share: Annotated[float, within(Limits(0.0, 1e300))]


def propellant_from(value: Any, nested: bool = False) -> Propellant:
    """A propellant from its JSON form: a name, a blend, a formula, or a fuel of our species."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, list) and not nested:
        shares: dict[Any, float] = {}
        for part in (validated(Part, item, "A part of the blend") for item in value[: reactants.MAX_BLEND + 1]):
            key = propellant_from(part.reactant, nested=True)
            shares[key] = shares.get(key, 0.0) + part.share
        return Blend(shares)
    if not isinstance(value, dict):
        raise InputError(f" is {shown(value)}; it must be a name, a blend, a formula or a fuel.")
    keys = {key.strip().lower() for key in value}
    if "composition" in keys:
        return fuel_format.from_document(value).fuel
    if "formula" in keys:
        custom = validated(Formula, value, "The custom reactant")
        return Reactant(custom.formula, _KILO * custom.enthalpy)
    return Blend({name: to_number(share) for name, share in value.items()})  # type: ignore[misc]


def propellant_to(propellant: Propellant) -> Any:
    """The JSON form of a propellant."""
    if isinstance(propellant, str):
        return propellant
    if isinstance(propellant, Fuel):
        return {"name": propellant.name, "basis": "mole", "composition": dict(propellant.composition)}
    if isinstance(propellant, Reactant):
        return {"formula": propellant.formula, "enthalpy_kJ_kg": propellant.enthalpy / _KILO}
    if all(isinstance(part, str) for part in propellant):
        return dict(propellant)
    return [{"reactant": propellant_to(part), "share": share} for part, share in propellant.items()]


def _freeze_point(value: object) -> object:
    if isinstance(value, str) and value.strip().lower() in ("chamber", "throat"):
        return value.strip().lower()
    return Limits(1.0, problem.AREA_RATIO.high, "or 'chamber' or 'throat'").number("", to_number(value))


def _lower_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


class Definition(Section):
    name: Text = ""
    source: Text = ""
    thrust: Annotated[float, within(problem.THRUST, _KILO, "kN")] | None = Field(None, alias="thrust_kN")
    throat_diameter: Annotated[float, within(problem.THROAT_DIAMETER)] | None = Field(None, alias="throatDiameter_m")
    published_isp: Annotated[float, within(PUBLISHED_ISP)] | None = Field(None, alias="specificImpulse_vac_s")


class Combustor(Section):
    chamber_pressure: Pressure = Field(alias="chamberPressure")
    mixture_ratio: Annotated[float, within(problem.MIXTURE_RATIO)] = Field(alias="mixtureRatio")
    enthalpy: Enthalpy | None = Field(None, alias="initialEnthalpy_kJ_kg")
    contraction_ratio: Annotated[float, within(problem.CONTRACTION_RATIO)] | None = Field(
        None, alias="contractionRatio"
    )
    mass_flux: Annotated[float, within(problem.MASS_FLUX)] | None = Field(None, alias="massFlux_kg_m2_s")
    c_star_efficiency: Efficiency = Field(1.0, alias="cStarEfficiency")
    transport: Annotated[Literal["nasa", "kinetic"], BeforeValidator(_lower_case)] = "nasa"


class Propellants(Section):
    type: Annotated[str, BeforeValidator(lambda value: choice("", str(value).strip().upper(), PROPELLANT_TYPES))] = ""
    fuel: Annotated[Any, BeforeValidator(lambda value: propellant_from(value))] = None
    oxidizer: Annotated[Any, BeforeValidator(lambda value: propellant_from(value))] = None
    fuel_temperature: Temperature | None = Field(None, alias="fuelTemperature_K")
    oxidizer_temperature: Temperature | None = Field(None, alias="oxidizerTemperature_K")
    fuel_enthalpy: Enthalpy | None = Field(None, alias="fuelEnthalpy_kJ_kg")
    oxidizer_enthalpy: Enthalpy | None = Field(None, alias="oxidizerEnthalpy_kJ_kg")
    species: list[str] | None = Field(None, alias="thermoInp")

    @model_validator(mode="after")
    def _one_way(self) -> "Propellants":
        named = [side is not None for side in (self.fuel, self.oxidizer)]
        if any(named) if self.type else not all(named):
            raise ValueError("must have either a type, or both a fuel and an oxidizer")
        return self


class Nozzle(Section):
    area_ratio: Annotated[float, within(problem.AREA_RATIO)] | None = Field(None, alias="areaRatio")
    exit_pressure: Pressure | None = Field(None, alias="exitPressure")
    freeze_at: Annotated[Any, BeforeValidator(_freeze_point)] = Field(None, alias="freezeAt")
    nozzle_efficiency: Efficiency = Field(1.0, alias="efficiency")


def _section_for(kind: Any) -> Any:
    """The section of a file that holds the settings `kind`, each under the key that its field names."""

    def entry(item: Any) -> tuple[Any, Any]:
        allowed, default = item.metadata["allowed"], ... if item.default is MISSING else item.default
        check = (
            within(allowed)
            if isinstance(allowed, Limits)
            else BeforeValidator(lambda value: choice("", _lower_case(value), allowed))
        )
        return Annotated[Any, check], Field(default, alias=item.metadata["key"])

    entries: dict[str, Any] = {item.name: entry(item) for item in fields(kind)}
    return create_model(f"{kind.__name__}Section", __base__=Section, **entries)


_SETTINGS = {"geometry": Geometry, "jacket": Jacket}
GeometrySection, JacketSection = map(_section_for, _SETTINGS.values())


class EngineFile(Section):
    version: Annotated[int, version_up_to(FORMAT_VERSION)] = FORMAT_VERSION
    definition: Definition | None = Field(None, alias="engineDefinition")
    combustor: Combustor = Field(alias="combustorConditions")
    propellant: Propellants
    nozzle: Nozzle | None = None
    geometry: GeometrySection | None = None  # type: ignore[valid-type]
    jacket: JacketSection | None = None  # type: ignore[valid-type]


_SECTIONS: dict[str, type[Section]] = {
    "engineDefinition": Definition,
    "combustorConditions": Combustor,
    "propellant": Propellants,
    "nozzle": Nozzle,
}


def parse(data: bytes | str) -> dict[str, Any]:
    """The fields of an `Engine`, in SI."""
    file = validated(EngineFile, files.parse_json(data))
    sections = (file.definition, file.combustor, file.propellant, file.nozzle)
    values = {name: value for section in sections for name, value in section or () if value is not None}
    values |= {name: kind(**dict(section)) for name, kind in _SETTINGS.items() if (section := getattr(file, name))}
    if pair := values.pop("type"):
        values["fuel"], values["oxidizer"] = PROPELLANT_TYPES[pair]
    values |= {name: _KILO * values[name] for name in _IN_KILO if name in values}
    for name, place in (
        ("chamber_pressure", "combustorConditions.chamberPressure"),
        ("exit_pressure", "nozzle.exitPressure"),
    ):
        if name in values:
            values[name] = values[name].pascals(place, problem.LIMITS[name])
    if "species" in values:
        values["species"] = thermo_inp.parse_species("\n".join(values["species"]))
    if not values.keys() & {"area_ratio", "exit_pressure"}:
        values |= {"area_ratio": problem.DEFAULT_AREA_RATIO, "notes": (problem.NO_NOZZLE,)}
    return values


def dump(engine: Mapping[str, Any]) -> str:
    """The text of a file for the fields of an `Engine`. A field at its default is left out."""
    values = {name: value for name, value in engine.items() if value is not None}
    values |= {name: values[name] / _KILO for name in _IN_KILO if name in values}
    values |= {
        name: {"value": values[name], "units": "Pa"} for name in ("chamber_pressure", "exit_pressure") if name in values
    }
    values |= {side: propellant_to(values[side]) for side in ("fuel", "oxidizer")}
    if "species" in values:
        values["species"] = thermo_inp.format_species(values["species"]).splitlines()
    document: dict[str, Any] = {"version": FORMAT_VERSION}
    for key, section in _SECTIONS.items():
        wanted = ((name, item) for name, item in section.model_fields.items() if name in values)
        document[key] = {item.alias or name: values[name] for name, item in wanted if values[name] != item.default}
    for name in _SETTINGS:
        if name in values:
            document[name] = {item.metadata["key"]: getattr(values[name], item.name) for item in fields(values[name])}
    return json.dumps(document, indent=2, ensure_ascii=False, default=float) + "\n"
