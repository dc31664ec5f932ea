"""One property across families and carbon numbers."""

import math

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.views.liquid import curves
from pages.views.liquid.inputs import PROPERTIES, PROPERTY, TEMPERATURE
from thermo import liquid
from thermo.fuel import FAMILIES, SPECIES

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "triangle-down", "star")


def _value(name: str, key: str, temperature: float) -> float:
    if key == "diffusivity":
        return liquid.diffusion(curves.pure(name), temperature).mean
    return getattr(liquid.properties(curves.pure(name), temperature), key)


def fill(case: Case, sheet: Sheet) -> None:
    key, temperature = case[PROPERTY], case[TEMPERATURE]
    axis, now = PROPERTIES[key], curves.headline(case, sheet)[0]
    found = {
        item.id: _value(item.id, key, temperature) if temperature < item.critical_temperature else math.nan
        for item in SPECIES.values()
    }
    if any(map(math.isnan, found.values())):
        sheet.note("Species above their critical temperature are left out.")
    plot = sheet.plot(f"{axis.name} of each species", Axis("Carbon number"), axis, wide=True, height=440)
    plot.layout["xaxis"]["dtick"] = 1
    for (family, name), symbol in zip(FAMILIES.items(), _SYMBOLS, strict=False):
        members = [item for item in SPECIES.values() if item.id == f"{family}{item.carbons}"]
        trace = plot.line(
            [item.carbons for item in members],
            [found[item.id] for item in members],
            name,
            colors.FAMILY[family],
            compare=True,
        )
        trace |= {"mode": "lines+markers", "marker": {"symbol": symbol, "size": 8}}
    plot.present(case[FUEL].fuel.formula["C"], now[key], "Present fuel")
    sheet.table(
        f"{axis.name} of each species",
        [
            Column("Species", list(SPECIES)),
            Column("Name", [item.name for item in SPECIES.values()]),
            Column(axis.name, list(found.values()), axis.quantity),
            Column("Boiling point", [item.boiling_temperature for item in SPECIES.values()], units.TEMPERATURE),
            Column("Critical temperature", [item.critical_temperature for item in SPECIES.values()], units.TEMPERATURE),
        ],
    )


VIEW = View("Across families", fill, curves.METHOD, lambda inputs: inputs.select(PROPERTY))
