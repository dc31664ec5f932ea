"""Where the state lies: density isobars and the phase diagram."""

from dataclasses import replace

import numpy as np

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL, preset_of
from pages.ui.page import View
from pages.ui.sheet import colors, phase_diagram
from pages.ui.sheet.plot import Plot
from pages.ui.sheet.sheet import Column, Sheet
from pages.views.supercritical import common
from pages.views.supercritical.common import PROPERTIES, T_AXIS
from pages.views.supercritical.inputs import PRESSURE, TEMPERATURE
from thermo import measurements, realfluid

ISOBARS = (1e6, 2.5e6, 4e6, 5.5e6)  # Pa; the last three are those of Fan and Yu's measurements


def _against_measurements(case: Case, sheet: Sheet, plot: Plot) -> None:
    """RP-3's surrogate as it is, and anchored on the first measurement."""
    recipe = case[FUEL]
    plain = replace(recipe.fuel, anchors=())
    (anchored, with_anchor), without = measurements.rp3_anchored(plain), measurements.rp3_densities(plain)
    plot.reading = (
        f"{without.mean_deviation:.1%} from measured; {with_anchor.mean_deviation:.1%} with the first as anchor"
    )
    line = common.isobar(plain if recipe.anchors else anchored, ISOBARS[1])
    plot.line(
        line.temperature,
        line.density,
        "Not anchored" if recipe.anchors else "Anchored",
        common.SHADES[1],
        dash="dot",
        width=1.4,
    )
    sheet.fold(f"The squares are real RP-3, measured by {without.source}. Its surrogate is the lighter fuel.")
    label, measured = (
        ("Drop the anchor", ()) if recipe.anchors else ("Anchor on the first measurement", anchored.anchors)
    )
    sheet.actions[label] = {FUEL: replace(recipe, anchors=measured)}


def fill(case: Case, sheet: Sheet) -> None:
    fuel, t, p = case[FUEL].fuel, case[TEMPERATURE], case[PRESSURE]
    state, critical = common.present_state(case, sheet), realfluid.critical_point(fuel)
    for key in ("density", "heat_capacity", "viscosity"):
        sheet.metric(PROPERTIES[key].name, getattr(state, key), PROPERTIES[key].quantity)
    sheet.metric("Critical temperature", critical.temperature, units.TEMPERATURE)
    sheet.metric("Critical pressure", critical.pressure, units.HIGH_PRESSURE)

    plot = sheet.plot("Density isobars", T_AXIS, PROPERTIES["density"])
    measured = measurements.rp3_densities(fuel) if preset_of(case[FUEL]) == "rp-3" else None
    for pressure, color in zip(ISOBARS, common.SHADES, strict=True):
        line = common.isobar(fuel, pressure)
        plot.line(line.temperature, line.density, sheet.text(pressure, units.HIGH_PRESSURE, 3), color, width=1.4)
        if measured and (chosen := measured.pressure == pressure).any():
            plot.points(
                measured.temperature[chosen], measured.measured[chosen], "Measured", color, symbol="square", size=7
            )
    line = common.isobar(fuel, p)
    plot.line(line.temperature, line.density, "Present pressure", colors.INK, compare=True)
    plot.present(t, state.density)
    if measured:
        _against_measurements(case, sheet, plot)
    diagram = phase_diagram.draw(sheet, fuel, highest=p)
    for each in (plot, diagram):
        each.moves(x=TEMPERATURE, y=PRESSURE if each is diagram else None)
    diagram.present(t, p)

    rows = [Column(axis.name, [getattr(state, key)], axis.quantity) for key, axis in PROPERTIES.items()]
    limits = realfluid.boiling_range(fuel, p)
    if not np.isnan(limits[0]):
        rows += [
            Column(f"This isobar {verb} the dome at", [limit], units.TEMPERATURE)
            for verb, limit in zip(("enters", "leaves"), limits, strict=True)
        ]
    sheet.table("The present state", [Column("Property", ["Value"]), *rows], turned=True)
    sheet.offer(
        Column(T_AXIS.name, line.temperature, T_AXIS.quantity),
        Column("Phase", line.phase),
        Column("Density", line.density, units.DENSITY),
        title="Present isobar",
    )
    edge = realfluid.envelope(fuel)
    sheet.offer(
        Column("Bubble temperature", edge.bubble_temperature, units.TEMPERATURE),
        Column("Bubble pressure", edge.bubble_pressure, units.HIGH_PRESSURE),
        Column("Dew temperature", edge.dew_temperature, units.TEMPERATURE),
        Column("Dew pressure", edge.dew_pressure, units.HIGH_PRESSURE),
        title="Bubble and dew lines",
    )


VIEW = View("Density and phase", fill, common.METHOD)
