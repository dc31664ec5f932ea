"""The design sheet: flows, tanks, orifices and the drawing."""

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.page import View
from pages.ui.sheet.sheet import Column, Sheet
from pages.ui.widgets.controls import Controls
from pages.views.rocket import delivered, drawing, headline, shape, size
from pages.views.rocket.hardware_fields import SIZED_ON, SUPPLY, settings_in
from thermo import rocket

METHOD = (
    r"""
The **flow** is that which gives the thrust where you asked for it, $F = \dot m\,I_{sp,vac}\,g_0 - p_a A_e$, with the
nozzle flowing full and with the efficiencies given, or else the predicted losses. A **tank** holds the burn's
propellant and its ullage, with nothing for residuals. The **bulk density** is the mass of both over their volume; the
density impulse is that times Isp.

A liquid's **orifices** have the area $\dot m/(C_d\sqrt{2\rho\,\Delta p})$, and a gas's that of ideal flow, choked or
not. A liquid whose vapour pressure is above the chamber's flashes on its way through, and the formula does not hold.

A **new engine** starts with a nozzle that expands to the air around it; the O/F that gives up 1% of the best Isp, on
the rich side (with hydrogen, the lean); a contraction ratio of $8\,D_t^{-0.6} + 1.25$, with $D_t$ in cm (Humble, Henry
and Larson); and L* from Huzel and Huang's table. They follow the propellants and the size until you set them yourself.
"""
    + shape.METHOD
)
_LINE_ROWS = (
    ("Mass flow", "mass_flow", units.MASS_FLOW),
    ("Density", "density", units.DENSITY),
    ("Vapour pressure", "vapor_pressure", units.HIGH_PRESSURE),
    ("Mass for the burn", "mass", units.MASS),
    ("Its volume", "volume", units.VOLUME),
    ("Tank volume", "tank_volume", units.VOLUME),
    ("Orifice area, in all", "orifice_area", units.SMALL_AREA),
    ("Orifices of the chosen diameter", "orifices", units.PLAIN),
    ("Injection velocity", "injection_velocity", units.VELOCITY),
)


def _supply(inputs: Controls) -> None:
    for field in SUPPLY.values():
        inputs.plain(field)


def _shape(inputs: Controls) -> None:
    shape.proportions(inputs)
    shape.arcs(inputs)
    shape.own_wall(inputs)


def controls(inputs: Controls) -> None:
    inputs.buttons(SIZED_ON)
    inputs.section("Burn, tanks and injector", "supply", _supply)
    inputs.section("Chamber and nozzle shape", "shape", _shape)


def fill(case: Case, sheet: Sheet) -> None:
    engine, result = headline.start(case, sheet, brief=True)
    if case[SIZED_ON] == "predicted":
        predicted: rocket.Delivered | None = engine.delivered()
        assert predicted
        engine = engine.changed(throat_diameter=predicted.throat_diameter)
        sheet.note(*predicted.notes)
    else:
        predicted = None
        if other := delivered.quietly(engine, sheet):
            sheet.detail("Mass flow, with the predicted losses", other.mass_flow, units.MASS_FLOW)
            sheet.detail("Throat diameter, with the predicted losses", other.throat_diameter, units.SMALL_LENGTH, 3)
    found = rocket.design(result, rocket.Supply(**settings_in(case, SUPPLY)), predicted)
    built = predicted or result
    where = {"vacuum": "in vacuum", "sea": "at sea level"}.get(size.place_of(case), "there")
    sheet.metric(f"Thrust {where}", found.thrust, units.FORCE if found.thrust >= 1e3 else units.SMALL_FORCE)
    sheet.metric(f"Isp {where}", found.isp, units.SECONDS, help="The flow is sized on it.")
    sheet.metric("Mass flow", built.mass_flow, units.MASS_FLOW)
    sheet.metric("Throat diameter", built.throat_diameter, units.SMALL_LENGTH, 3)
    sheet.metric("Exit diameter", built.throat_diameter * result.area_ratio**0.5, units.SMALL_LENGTH, 3)
    sheet.detail("Bulk density", found.bulk_density, units.DENSITY)
    sheet.detail("Density impulse", found.density_impulse, units.DENSITY_IMPULSE)
    sheet.detail("Total impulse", found.total_impulse, units.IMPULSE)
    sheet.detail("Injector pressure drop", found.pressure_drop, units.HIGH_PRESSURE)
    sheet.detail("Pressure before the injector", found.feed_pressure, units.HIGH_PRESSURE)
    sheet.note(*found.notes)
    rows = (
        Column(label, [getattr(line, key) for line in found.lines], quantity) for label, key, quantity in _LINE_ROWS
    )
    title = f"Propellants, tanks and injector (for {case[SUPPLY['burn_time']]:g} s)"
    sheet.table(title, [Column("Propellant", [line.name for line in found.lines]), *rows], turned=True)
    wall = engine.contour(140)
    sheet.note(*wall.notes)
    drawing.draw(sheet, wall)
    drawing.dimensions(sheet, wall)
    shape.offer_wall(sheet, engine)


VIEW = View("Design sheet", fill, METHOD, controls)
