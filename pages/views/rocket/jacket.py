"""Regenerative cooling."""

from functools import lru_cache

import numpy as np

from pages.ui.case import units
from pages.ui.case.fields import Case, Number
from pages.ui.case.fuel_field import blended
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis, Plot
from pages.ui.sheet.sheet import Column, Sheet, columns_of
from pages.ui.widgets.controls import Changes, Controls
from pages.views.rocket import headline
from pages.views.rocket.case import engine_of
from pages.views.rocket.hardware_fields import JACKET, JACKET_KIND, jacket_values
from pages.views.rocket.shape import X_AXIS
from thermo import rocket
from thermo.rocket.cooling.jacket import MATERIALS

METHOD = r"""
**A preliminary-design estimate.** At each station the gas film, any coating, the wall and the coolant's film conduct in
series, $q = (T_r - T_{cool})/\sum R$, with no conduction along the wall, no radiation and no film cooling.

**Gas side:** Bartz (1957),
$h = 0.026\,D_t^{-0.2}\,\mu^{0.2}c_p\,Pr^{-0.6}\,(p_c/c^*)^{0.8}(D_t/r_c)^{0.1}(A_t/A)^{0.9}\,\sigma$,
on the chamber's frozen properties, toward a recovery temperature with a factor of $Pr^{1/3}$. It is commonly **20 to
30% off** at the throat, usually high, and more beside the injector.

**Coolant side:** rectangular channels whose ribs are fins. Gnielinski's correlation holds for Re from 3,000 to
5·10⁶ and Pr from 0.5 to 2,000; Taylor's, $0.023\,Re^{0.8}Pr^{0.4}(T_w/T_b)^{-0.57}$, for hydrogen with walls up to 23
times as hot as the bulk. Neither knows of boiling, of curvature, or of the fall in heat transfer near the
pseudo-boiling line. Pressure is lost to friction (Haaland) and to expansion. Temperatures and pressures shown are
those at rest.

Kerosenes come from the Supercritical Fuel page's model, and other coolants from CoolProp. Material and coking limits
are nominal. The jackets of the presets are **illustrative**, not those of the real engines.
"""
_MAIN = 5  # of the jacket's inputs, always in sight
_TEMPERATURE, _PRESSURE = Axis("Temperature", units.TEMPERATURE), Axis("Pressure", units.HIGH_PRESSURE)
_FLUX = Axis("Heat flux", units.WALL_HEAT_FLUX)
_STATIONS = 120


@lru_cache(maxsize=32)
def _suggested(engine: rocket.Engine) -> rocket.Jacket:
    return engine.suggest_jacket()


def _more(inputs: Controls) -> None:
    for field in list(JACKET.values())[_MAIN:]:
        (inputs.slider if isinstance(field, Number) else inputs.select)(field)


def controls(inputs: Controls) -> None:
    def suggested() -> Changes:
        return jacket_values(_suggested(engine_of(blended(inputs.case)).changed(jacket=None)))

    def switched(kind: str) -> Changes:
        """One's own jacket starts as the suggested one, and is kept while that is looked at."""
        unset = all(inputs.case[field] == field.default for field in JACKET.values())
        return suggested() if kind == "own" and unset else {JACKET_KIND: kind}

    inputs.buttons(JACKET_KIND, switched)
    if inputs.case[JACKET_KIND] == "own":
        for field in list(JACKET.values())[:_MAIN]:
            inputs.slider(field)
        inputs.section("More of the jacket", "jacket-more", _more)
        inputs.button("Start again from the suggested jacket", suggested)
    inputs.add("divider", "jacket-end")


def _along(sheet: Sheet, found: rocket.Cooling, title: str, axis: Axis) -> Plot:
    plot = sheet.plot(title, X_AXIS, axis, height=280)
    plot.rule("throat", x=found.throat_position if found.throat_position <= found.x[-1] else None)
    return plot


def _plots(sheet: Sheet, found: rocket.Cooling, chamber_pressure: float) -> None:
    _along(sheet, found, "Heat flux", _FLUX).line(found.x, found.heat_flux, color=colors.RED, compare=True)
    plot = _along(sheet, found, "Wall temperatures", _TEMPERATURE)
    plot.line(found.x, found.wall_temperature, "Gas side", colors.RED, compare=True)
    plot.line(found.x, found.cold_wall_temperature, "Coolant side", colors.BLUE, dash="dash")
    plot.rule("limit of the wall", y=MATERIALS[found.jacket.material].limit)
    _along(sheet, found, "Coolant temperature", _TEMPERATURE).line(
        found.x, found.coolant_temperature, color=colors.BLUE, compare=True
    )
    plot = _along(sheet, found, "Coolant pressure", _PRESSURE)
    plot.line(found.x, found.coolant_pressure, "At rest", colors.BLUE, compare=True)
    plot.line(found.x, found.coolant_static_pressure, "Static", colors.SKY, dash="dash")
    plot.rule("chamber", y=chamber_pressure)
    edge, jacket = found.boundary, found.jacket
    span = 0.02 * edge.critical_pressure, 1.6 * max(jacket.inlet_pressure, edge.critical_pressure)
    plot = sheet.plot(
        "The coolant's path on its phase diagram", _TEMPERATURE, _PRESSURE._replace(log=True, span=span), height=300
    )
    plot.line(edge.temperature, edge.pressure, "Two-phase edge", colors.GREY)
    plot.points(edge.critical_temperature, edge.critical_pressure, "Critical point", colors.INK, symbol="star")
    plot.line(found.coolant_temperature, found.coolant_pressure, "Coolant", colors.BLUE, width=3.5, compare=True)
    plot.points(jacket.inlet_temperature, jacket.inlet_pressure, "Inlet", colors.BLUE)


def fill(case: Case, sheet: Sheet) -> None:
    engine, _ = headline.start(case, sheet, brief=True)
    found = (engine if engine.jacket else engine.changed(jacket=_suggested(engine))).cooling(_STATIONS)
    sheet.metric("Peak heat flux", np.fmax.reduce(found.heat_flux), _FLUX.quantity, 3)
    sheet.metric("Peak wall temperature", np.fmax.reduce(found.wall_temperature), units.TEMPERATURE)
    sheet.metric("Coolant outlet", found.outlet_temperature, units.TEMPERATURE)
    sheet.metric("Pressure drop", found.pressure_drop, units.HIGH_PRESSURE, 3)
    sheet.detail("Heat taken up", found.heat, units.POWER, 3)
    sheet.metric("Verdict", "see the warnings" if found.warnings else "within limits")
    sheet.warnings += found.warnings
    sheet.note(*found.notes, "The jacket is illustrative unless you have set it yourself.")
    _plots(sheet, found, engine.chamber_pressure)
    if engine.jacket is None:
        rows = [
            (field.label, field.describe(value, sheet.system))
            for field, value in jacket_values(found.jacket).items()
            if field is not JACKET_KIND
        ]
        sheet.table("The suggested jacket", columns_of((("Setting", None), ("Value", None)), rows))
    sheet.offer(
        Column(X_AXIS.name, found.x, X_AXIS.quantity),
        Column("Radius", found.radius, units.LENGTH),
        Column(_FLUX.name, found.heat_flux, _FLUX.quantity),
        Column("Wall, gas side", found.wall_temperature, units.TEMPERATURE),
        Column("Wall, coolant side", found.cold_wall_temperature, units.TEMPERATURE),
        Column("Coolant temperature", found.coolant_temperature, units.TEMPERATURE),
        Column("Coolant pressure", found.coolant_pressure, units.HIGH_PRESSURE),
        Column("Coolant velocity", found.coolant_velocity, units.VELOCITY),
        Column("Reynolds number", found.reynolds, units.PLAIN),
    )


VIEW = View("Cooling", fill, METHOD, controls, controls_first=True, is_heavy=lambda case: case[JACKET_KIND] != "own")
