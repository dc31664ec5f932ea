"""The commands that show a fuel's composition, or design one."""

import argparse
import math
from typing import Any

import thermo
from thermo.base.errors import InputError
from thermo.cli import arguments
from thermo.cli.output import Report
from thermo.fuel import SPECIES, Fuel
from thermo.reading.numbers import shares


def add_commands(commands: Any) -> None:
    arguments.add_fuel(arguments.add_command(commands, "fuel", "the composition of a fuel, as it was read", _fuel))
    parser = arguments.add_command(
        commands, "surrogate", "design a blend of a few species that matches a fuel", _surrogate
    )
    arguments.add_fuel(parser, "jet-a")
    parser.add_argument("--components", type=int, help="how many species to pick (default: 4)")
    parser.add_argument("--palette", nargs="+", metavar="ID", help="the species that may be used")
    parser.add_argument(
        "--targets", help="SI values to match in place of a fuel, such as density=800,hydrogen_to_carbon=1.9"
    )
    parser = arguments.add_command(
        commands, "specification", "whether a fuel would pass as jet fuel: an estimate", _specification
    )
    arguments.add_fuel(parser, "jet-a")
    parser.add_argument("--standard", choices=("Jet A", "Jet A-1", "RP-3"), default="Jet A-1", help="default: Jet A-1")


def _specification(options: argparse.Namespace) -> Report:
    specification, (base, other), fuel = thermo.specification, arguments.fuels_of(options), arguments.fuel_of(options)
    found = specification.check(fuel, options.standard, synthetic=other is not None)
    values, notes = {"verdict": found.verdict}, found.notes
    if other is not None:
        limit = specification.blending(base, other, options.standard, options.blend_basis)
        values, notes = (
            values | {"most_share": limit.most, "sure_share": limit.surely, "ended_by": limit.ended_by},
            (*notes, *limit.notes[1:]),
        )
    table = {
        "property": [item.label for item in found.items.values()],
        "unit": [specification.standards.PROPERTIES[name].unit for name in found.items],
    }
    for key in ("value", "uncertainty", "low", "high", "verdict"):
        table[key] = [math.nan if (value := getattr(item, key)) is None else value for item in found.items.values()]
    return Report(
        f"{fuel.name or options.fuel}, against {found.standard}",
        values,
        {"properties": table},
        notes,
        csv_table="properties",
    )


def _composition(fuel: Fuel) -> dict[str, Any]:
    fractions = {f"{basis}_fraction": list(fuel.fractions(basis).values()) for basis in ("mass", "mole")}
    return {"species": fuel.ids, "name": [SPECIES[name].name for name in fuel.ids], **fractions}


def _fuel(options: argparse.Namespace) -> Report:
    fuel = arguments.fuel_of(options)
    values = {
        "carbons": fuel.formula["C"],
        "hydrogens": fuel.formula["H"],
        "molar_mass": fuel.molar_mass,
        "formation_enthalpy": fuel.formation_enthalpy,
    }
    tables = {"composition": _composition(fuel)}
    if lines := arguments.recipe_named(options.fuel, options.basis, options.encoding).account:
        tables["rows"] = {
            "row": [line.row for line in lines],
            "written": [line.written for line in lines],
            "read_as": [line.meaning if line.used else f"skipped: {line.meaning}" for line in lines],
        }
    return Report(fuel.name or options.fuel, values, tables, fuel.notes, csv_table="composition")


def _surrogate(options: argparse.Namespace) -> Report:
    surrogate = thermo.surrogate
    if options.targets:
        typed = shares(options.targets)
        for name in typed.keys() - {"temperature", *surrogate.targets.TARGETS}:
            raise InputError(f"There is no target {name!r}; the targets are {', '.join(surrogate.targets.TARGETS)}.")
    target = surrogate.Targets(**typed) if options.targets else arguments.fuel_of(options)
    found = surrogate.design(target, options.palette, options.components)
    misses = {key: [getattr(miss, key) for miss in found.misses] for key in ("name", "target", "value", "relative")}
    return Report(
        "Surrogate",
        tables={"composition": _composition(found.fuel), "misses": misses},
        notes=found.notes,
        csv_table="composition",
    )
