"""Performance from sea level to vacuum."""

import math

import numpy as np

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.views.rocket import delivered, headline, plume
from pages.views.rocket import fields as f
from thermo import rocket
from thermo.base.checks import OK

METHOD = r"""
Thrust is $F = \dot m\,u_e + (p_e - p_a)A_e$, with $p_a$ from the U.S. Standard Atmosphere of 1976 (−0.6 to 86 km).
The optimum nozzle for an altitude has $p_e = p_a$; its Isp is the most that any nozzle gives there.

An over-expanded flow leaves the wall where $p_w/p_a < (1.88\,M_w - 1)^{-0.64}$ (**Schmucker's criterion**, 1973), with
the wall's own pressure from the two-dimensional flow; at a bell's lip it is 1.4 to 2 times the one-dimensional value.
Within a factor of 1.4 in $p_a$ the criterion cannot tell: the case is **marginal**, and the figures are those of full
flow. Beyond that the nozzle is taken to end at the separation point, with ambient pressure on the rest of the wall.
"""
_ALTITUDE = Axis("Altitude", units.ALTITUDE)


def fill(case: Case, sheet: Sheet) -> None:
    engine, result = headline.start(case, sheet, brief=True)
    if result.status != OK:
        return
    heights = np.concatenate(
        [[case[f.ALTITUDE], 0.0], np.linspace(0.0, math.sqrt(max(60e3, case[f.ALTITUDE])), 36) ** 2]
    )
    flight = rocket.at_ambient(result, altitude=heights)
    here = rocket.at_ambient(result, altitude=heights[:1])
    kind = "Delivered" if result.isp_vacuum_delivered < result.isp_vacuum else "Ideal"
    sheet.metric(f"{kind} Isp at sea level", flight.isp_delivered[1], units.SECONDS)
    sheet.metric(f"{kind} Isp at altitude", flight.isp_delivered[0], units.SECONDS)
    sheet.detail("Best area ratio there", flight.optimum_area_ratio[0])
    sheet.metric(
        "Flow there (Schmucker)",
        "not choked"
        if here.status[0] != OK
        else "separated"
        if here.separated[0]
        else "marginal"
        if np.any(here.marginal)
        else "attached",
    )
    if here.status[0] == OK and math.isnan(here.optimum_area_ratio[0]):
        sheet.note("The optimum nozzle there would cool the products below the range of the data.")
    if here.status[0] != OK:
        sheet.errors.append(here.status[0])
    elif here.separated[0]:
        sheet.warnings.append(
            f"{here.notes[0]} It separates at an area ratio of about {here.flowing_area_ratio[0]:.3g}."
        )
    else:
        sheet.note(*here.notes)
    found = delivered.quietly(engine, sheet)
    predicted = found.isp_at(altitude=heights) if found else math.nan * heights
    sheet.metric("Predicted Isp at altitude", predicted[0], units.SECONDS, help="After its losses and its cycle.")
    curves = {Axis(f"{kind} Isp", units.SECONDS): flight.isp_delivered}
    if math.isnan(result.mass_flow):
        sheet.note("Give a thrust or a throat diameter, under 'Size and efficiencies', to see thrust.")
    else:
        sheet.detail(f"{kind} thrust at sea level", flight.thrust[1], units.FORCE)
        sheet.metric(f"{kind} thrust at altitude", flight.thrust[0], units.FORCE)
        curves[Axis(f"{kind} thrust", units.FORCE)] = flight.thrust
    plume.draw(sheet, engine, result, flight.ambient_pressure[0])
    grid = heights[2:]
    for axis, values in curves.items():
        plot = sheet.plot(f"{axis.name} against altitude", _ALTITUDE, axis)
        plot.line(grid, values[2:], "This nozzle", colors.BLUE, compare=True)
        if flight.separated[2:].any():
            plot.line(grid, np.where(flight.separated, values, np.nan)[2:], "Flow separated", colors.ORANGE, width=5)
        if np.any(flight.marginal):
            plot.line(grid, np.where(flight.marginal, values, np.nan)[2:], "Marginal", colors.OLIVE, width=5)
        if axis.quantity is units.SECONDS:
            plot.line(grid, predicted[2:], "Predicted, after losses", colors.PINK, dash="dot")
            plot.line(grid, flight.isp_optimum[2:], "Optimum expansion, ideal", colors.GREEN, dash="dash")
        plot.present(heights[0], values[0])
        plot.moves(x=f.ALTITUDE)
    sheet.offer(
        Column("Altitude", grid, units.ALTITUDE),
        Column("Ambient pressure", flight.ambient_pressure[2:], units.PRESSURE),
        *(Column(axis.name, values[2:], axis.quantity) for axis, values in curves.items()),
        Column("Predicted Isp", predicted[2:], units.SECONDS),
        Column("Marginal", flight.marginal[2:]),
        Column("Separated", flight.separated[2:]),
        Column("Optimum area ratio", flight.optimum_area_ratio[2:], units.PLAIN),
        Column("Ideal Isp at optimum expansion", flight.isp_optimum[2:], units.SECONDS),
    )


VIEW = View("Altitude", fill, METHOD + plume.METHOD, lambda inputs: inputs.slider(f.ALTITUDE), controls_first=True)
