"""The JSON format of a fuel; docs/files.md describes it."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from thermo.base.checks import choice, normalised
from thermo.fuel import names
from thermo.fuel.formats import headings
from thermo.fuel.mixture import BASES
from thermo.fuel.recipe import FORMAT_VERSION, Recipe
from thermo.reading.schema import Section, Text, to_number, validated, version_up_to


class FuelFile(Section):
    version: Annotated[int, version_up_to(FORMAT_VERSION)] = FORMAT_VERSION
    name: Text = ""
    source: Text = ""
    basis: Annotated[str, BeforeValidator(lambda value: headings.basis_in(str(value)) or choice("", value, BASES))] = ""
    composition: dict[str, Annotated[Any, BeforeValidator(to_number)]]


def from_document(document: object, basis: str | None = None, name: str = "") -> Recipe:
    file = validated(FuelFile, document, "The fuel")
    normalised("the composition", file.composition)
    entries = []
    for label, share in file.composition.items():
        if (found := names.match(label)) is None:
            raise names.unknown(label, "In the composition")
        entries.append((found, float(share)))
    return Recipe.of(file.name or name, headings.settled(file.basis, basis), entries, file.source)
