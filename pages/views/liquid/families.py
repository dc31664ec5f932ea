"""One property across families and carbon numbers."""

import math
from functools import lru_cache
from operator import attrgetter

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.ui.widgets.controls import Controls
from pages.views.liquid import curves
from pages.views.liquid.inputs import BESIDE, PROPERTIES, PROPERTY, TEMPERATURE
from thermo import Fuel, liquid
from thermo.fuel import FAMILIES, SPECIES

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "triangle-down", "star")


_pure = lru_cache(maxsize=512)(lambda name, model: curves.pure(name).with_model(model))


def _values(key: str, temperature: float, model: str) -> dict[str, float]:
    def value(fuel: Fuel) -> float:
        if key == "diffusivity":
            return liquid.diffusion(fuel, temperature).mean
        return getattr(liquid.properties(fuel, temperature), key)

    return {
        item.id: value(_pure(item.id, model)) if temperature < item.critical_temperature else math.nan
        for item in SPECIES.values()
    }


def controls(inputs: Controls) -> None:
    inputs.select(PROPERTY)
    inputs.select(BESIDE)


def fill(case: Case, sheet: Sheet) -> None:
    key, temperature, model = case[PROPERTY], case[TEMPERATURE], case[FUEL].model
    axis, now = PROPERTIES[key], curves.headline(case, sheet)[0]
    found = _values(key, temperature, model)
    other = _values(key, temperature, case[BESIDE]) if case[BESIDE] not in ("none", model) else {}
    if any(map(math.isnan, found.values())):
        sheet.note("Species above their critical temperature are left out.")
    plot = sheet.plot(f"{axis.name} of each species", Axis("Carbon number"), axis, wide=True, height=440)
    plot.layout["xaxis"]["dtick"] = 1
    for (family, name), symbol in zip(FAMILIES.items(), _SYMBOLS, strict=False):
        members = sorted(
            (item for item in SPECIES.values() if item.id == f"{family}{item.carbons}"), key=attrgetter("carbons")
        )
        trace = plot.line(
            [item.carbons for item in members],
            [found[item.id] for item in members],
            name,
            colors.FAMILY[family],
            compare=True,
        )
        trace |= {"mode": "lines+markers", "marker": {"symbol": symbol, "size": 8}}
        if other:
            beside = [other[item.id] for item in members]
            plot.line(
                [item.carbons for item in members],
                beside,
                f"Dotted: {case[BESIDE]}",
                colors.FAMILY[family],
                dash="dot",
                width=1.5,
            )
    plot.present(case[FUEL].fuel.formula["C"], now[key], "Present fuel")
    sheet.table(
        f"{axis.name} of each species",
        [
            Column("Species", list(SPECIES)),
            Column("Name", [item.name for item in SPECIES.values()]),
            Column(axis.name, list(found.values()), axis.quantity),
            *[Column(f"{axis.name}, {case[BESIDE]}", list(other.values()), axis.quantity)] * bool(other),
            Column("Boiling point", [item.boiling_temperature for item in SPECIES.values()], units.TEMPERATURE),
            Column("Critical temperature", [item.critical_temperature for item in SPECIES.values()], units.TEMPERATURE),
        ],
    )


VIEW = View("Across families", fill, curves.METHOD, controls)
