"""The commands on a rocket engine."""

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

import thermo
from thermo.base.checks import OK, Limits
from thermo.cli import arguments
from thermo.cli.output import Report, picked
from thermo.rocket.inputs import INPUTS
from thermo.rocket.settings import Setting

if TYPE_CHECKING:
    from thermo.rocket import Engine

_STATION = (
    *("temperature", "pressure", "density", "velocity", "sound_speed", "mach", "enthalpy", "entropy", "molar_mass"),
    *("molar_mass_with_condensed", "gamma_s", "gamma", "gamma_frozen", "heat_capacity", "heat_capacity_frozen"),
    *("heat_capacity_volume", "heat_capacity_volume_frozen", "viscosity", "conductivity", "conductivity_frozen"),
    *("prandtl", "prandtl_frozen"),
)
_LISTED = 1e-6  # mole fraction


def freeze_point(text: str) -> str | float:
    try:
        return float(text)
    except ValueError:
        return text


def propellant(text: str) -> Any:
    """A name, a blend such as `ethanol=75,water=25`, or `fuel:` and a preset or a file."""
    if text.startswith("fuel:"):
        return arguments.fuel_named(text.removeprefix("fuel:"))
    return arguments.shares(text) if "=" in text else text


# The inputs that are neither a number nor one of a few words: how each is read, and its help
_OWN_FORMS: dict[str, tuple[Any, str]] = {
    "fuel": (propellant, "a name, a blend by mass (ethanol=75,water=25), or fuel:PRESET or fuel:FILE"),
    "oxidizer": (propellant, "a name or a blend"),
    "freeze_at": (freeze_point, "chamber, throat or an area ratio"),
    "species": (
        lambda path: thermo.rocket.read_species(path),
        "a file of your own species, in NASA's thermo.inp format",
    ),
}


def add_setting(group: Any, name: str, item: Setting) -> None:
    if name in _OWN_FORMS:
        read: Any = str
        text = _OWN_FORMS[name][1]
    elif isinstance(item.allowed, Limits):
        read, text = arguments.quantity(item.kind), item.kind.si.after(item.label)
    else:
        read, text = str, f"{item.label}: {' or '.join(item.options)}"
    text += f", in place of --{item.instead_of.replace('_', '-')}" * bool(item.instead_of) + f". {item.help}" * bool(
        item.help
    )
    group.add_argument(f"--{name.replace('_', '-')}", type=read, help=text.replace("%", "%%"), metavar="X")


def add_engine(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("engine", nargs="?", default="rs-25", help="a preset or a JSON file (default: rs-25)")
    changes = parser.add_argument_group("changes to the engine")
    for name, item in INPUTS.items():
        add_setting(changes, name, item)


def engine_of(options: argparse.Namespace) -> "Engine":
    rocket = thermo.rocket
    engine = (
        rocket.Engine.read(options.engine)
        if arguments.is_path(options.engine)
        else rocket.Engine.preset(options.engine)
    )
    changes = {name: value for name, value in picked(options, *INPUTS).items() if value is not None}
    changed = engine.changed(
        **changes | {name: read(changes[name]) for name, (read, _) in _OWN_FORMS.items() if name in changes}
    )
    return (
        changed
        if changed.design_digest() == engine.design_digest()
        else replace(changed, name=f"{engine.name}, changed", published_isp=None)
    )


def add_commands(commands: Any) -> None:
    add_engine(arguments.add_command(commands, "rocket", "the performance of a rocket engine", _rocket))
    for name, summary, run in (
        ("contour", "the wall of an engine, as for CAD", _contour),
        ("cooling", "the regenerative cooling of an engine", _cooling),
    ):
        parser = arguments.add_command(commands, name, summary, run)
        add_engine(parser)
        parser.add_argument("--stations", type=int, default=200, help="along the wall (default: 200)")
    arguments.add_command(commands, "presets", "list the fuel and engine presets", _presets)


def _rocket(options: argparse.Namespace) -> Report:
    engine = engine_of(options)
    result = engine.solve()
    values = picked(engine, "mixture_ratio", "chamber_pressure") | {"chamber_temperature": result.chamber.temperature}
    values |= picked(
        result, "area_ratio", "c_star", "isp_vacuum", "isp_optimum", "thrust_coefficient_vacuum", "isp_vacuum_delivered"
    )
    if engine.published_isp:
        values |= {
            "published_isp": engine.published_isp,
            "published_over_ideal": engine.published_isp / result.isp_vacuum,
        }
    values |= picked(result, "mass_flow", "throat_diameter", "thrust_vacuum")
    notes = list(result.notes)
    if result.status == OK:
        ground = thermo.rocket.at_ambient(result, altitude=[0.0])
        values |= {
            "isp_sea_level": ground.isp_delivered.item(),
            "thrust_sea_level": ground.thrust.item(),
            "separated_at_sea_level": ground.separated.item(),
        }
        notes += ground.notes if ground.status[0] == OK else [f"At sea level: {ground.status[0]}"]
    stations = picked(
        result, "chamber", *["chamber_end"] * (result.chamber_end is not result.chamber), "throat", "exit"
    )
    names = list(
        dict.fromkeys(
            name for station in stations.values() for name, x in station.mole_fractions.items() if x > _LISTED
        )
    )
    tables = {
        "stations": {"station": list(stations)}
        | {key: [getattr(station, key) for station in stations.values()] for key in _STATION},
        "mole_fractions": {"species": names}
        | {key: [s.mole_fractions[name] for name in names] for key, s in stations.items() if s.mole_fractions},
    }
    title = f"{engine.name or options.engine}: {result.oxidizer.name} with {result.fuel.name}; ideal unless marked"
    return Report(title, values, tables, notes, failure="" if result.status == OK else result.status, turned=True)


def _thinned(table: dict[str, Any], options: argparse.Namespace) -> dict[str, Any]:
    """For a person, about twenty rows; for a program, all."""
    rows = np.unique(np.linspace(0, options.stations - 1, 21).round().astype(int))
    return {name: values[rows] for name, values in table.items()} if options.format == "table" else table


def _contour(options: argparse.Namespace) -> Report:
    engine = engine_of(options)
    shape = engine.contour(options.stations)
    values = {"length": shape.x[-1].item(), "throat_x": shape.throat_position} | picked(
        shape, "throat_radius", "divergence_efficiency", "isp_vacuum"
    )
    table = _thinned(picked(shape, "x", "radius", "mach", "temperature", "pressure"), options)
    return Report(
        f"The contour of {engine.name or options.engine}", values, {"contour": table}, shape.notes, csv_table="contour"
    )


def _cooling(options: argparse.Namespace) -> Report:
    engine = engine_of(options)
    found = engine.cooling(options.stations)
    values = {
        "peak_heat_flux": np.fmax.reduce(found.heat_flux).item(),
        "peak_wall_temperature": np.fmax.reduce(found.wall_temperature).item(),
    }
    values |= {
        "outlet_temperature": found.outlet_temperature,
        "lost_pressure": found.pressure_drop,
        "coolant_mass_flow": found.coolant_flow,
    }
    columns = (
        "x",
        "radius",
        "heat_flux",
        "wall_temperature",
        "cold_wall_temperature",
        "coolant_temperature",
        "coolant_pressure",
    )
    failure = "" if found.status == OK else found.status
    return Report(
        f"The cooling of {engine.name or options.engine}",
        values,
        {"stations": _thinned(picked(found, *columns), options)},
        found.notes,
        failure,
        csv_table="stations",
    )


def _presets(options: argparse.Namespace) -> Report:
    kinds = {"fuel": thermo.Fuel.presets(), "engine": thermo.rocket.Engine.presets()}
    table = {
        "preset": [name for names in kinds.values() for name in names],
        "kind": [kind for kind, names in kinds.items() for _ in names],
    }
    return Report("Presets", tables={"presets": table}, csv_table="presets")
