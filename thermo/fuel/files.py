"""Reads fuel files and presets."""

from os import PathLike

from thermo import files
from thermo.fuel import json_format
from thermo.fuel.recipe import Recipe
from thermo.paths import FUEL_PRESETS


def parse(data: bytes | str) -> Recipe:
    return json_format.from_document(files.parse_json(data))


def read(path: str | PathLike[str]) -> Recipe:
    return parse(files.read_bytes(path))


PRESETS = files.Presets("fuel", FUEL_PRESETS, parse)
preset = PRESETS.load
