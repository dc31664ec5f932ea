"""The JSON format of a fuel; docs/files.md describes it."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from thermo.checks import choice
from thermo.fuel import species
from thermo.fuel.mixture import BASES, Fuel
from thermo.fuel.recipe import FORMAT_VERSION, Recipe
from thermo.schema import Section, Text, to_number, validated, version_up_to


class FuelFile(Section):
    version: Annotated[int, version_up_to(FORMAT_VERSION)] = FORMAT_VERSION
    name: Text = ""
    source: Text = ""
    basis: Annotated[str, BeforeValidator(lambda value: choice("", str(value).strip().lower(), BASES))]
    composition: dict[str, Annotated[Any, BeforeValidator(to_number)]]


def from_document(document: object) -> Recipe:
    file = validated(FuelFile, document, "The fuel")
    Fuel.from_shares(file.composition, file.basis)
    shares: dict[str, float] = {}
    for label, share in file.composition.items():
        shares[species.find(label).id] = shares.get(species.find(label).id, 0.0) + share
    return Recipe(file.name, file.basis, tuple(shares.items()), file.source)
