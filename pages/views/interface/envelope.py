"""The bubble and dew lines of the whole fuel, and a flash between them."""

import numpy as np

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL, summary
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.views.interface.inputs import ACTIVITY, FLASH_TEMPERATURE, PRESSURE
from thermo import interface
from thermo.base.checks import OK

METHOD = r"""
With $K_i = \gamma_i\,p_i^{sat}/P$ and no inert gas, the bubble point has $\sum z_iK_i = 1$ and the dew point
$\sum z_i/K_i = 1$. Between them the vapour's share of the moles $\beta$ solves Rachford and Rice's equation,
$\sum z_i(K_i - 1)/[1 + \beta(K_i - 1)] = 0$. With UNIFAC, $\gamma_i$ is iterated with the liquid's composition.
The vapour is ideal, so the lines are a rough guide above about 0.5 MPa and do not close at a critical point; the
Supercritical Fuel page has that. Vapour pressures hold from 220 K to each species' $T_c$.
"""
_T = Axis("Temperature", units.TEMPERATURE)
_VAPOR = Axis("Vapour, by mass", units.PERCENT)


def fill(case: Case, sheet: Sheet) -> None:
    fuel, t, p, activity = case[FUEL].fuel, case[FLASH_TEMPERATURE], case[PRESSURE], case[ACTIVITY]
    sheet.subject = f"{summary(case[FUEL])}, with no inert gas."
    pressures = np.append(np.geomspace(1e3, 1.5e6, 30), p)
    bubble, dew = interface.bubble_point(fuel, pressures, activity), interface.dew_point(fuel, pressures, activity)
    split = interface.flash(fuel, t, p, activity)
    sheet.metric("Bubble point", bubble.temperature[-1], units.TEMPERATURE, 5)
    sheet.metric("Dew point", dew.temperature[-1], units.TEMPERATURE, 5)
    sheet.metric("Phase", split.phase.replace("vapor", "vapour"))
    sheet.metric(_VAPOR.name, split.vapor_fraction, units.PERCENT)
    sheet.metric("Vapour, by mole", split.molar_vapor_fraction, units.PERCENT)
    sheet.note(*split.notes, *(line.status[-1] for line in (bubble, dew) if line.status[-1] != OK))

    plot = sheet.plot("Bubble and dew lines", _T, Axis("Pressure", units.PRESSURE, log=True))
    plot.line(bubble.temperature[:-1], pressures[:-1], "Bubble line", colors.BLUE, compare=True)
    plot.line(dew.temperature[:-1], pressures[:-1], "Dew line", colors.ORANGE, dash="dash", compare=True)
    plot.rule("ideal vapour ends", y=interface.IDEAL_VAPOR_LIMIT)
    plot.present(t, p)
    low, high = np.nan_to_num([bubble.temperature[-1], dew.temperature[-1]], nan=t)
    grid = np.concatenate([[min(low, t) - 5.0], np.linspace(low - 1e-6, high + 1e-6, 40), [max(high, t) + 5.0]])
    plot = sheet.plot("Boiling at the present pressure", _T, _VAPOR)
    plot.line(grid, interface.flash(fuel, grid, p, activity).vapor_fraction, color=colors.BLUE, compare=True)
    plot.present(t, split.vapor_fraction)
    ending = {"liquid": ("Liquid", "First bubble"), "vapor": ("First drop", "Vapour")}.get(
        split.phase, ("Liquid", "Vapour")
    )
    shares = zip(
        ("Feed", *ending), (fuel.mole_fractions, split.liquid_mole_fractions, split.vapor_mole_fractions), strict=True
    )
    sheet.table(
        "The flash",
        [
            Column("Species", fuel.ids),
            *(Column(f"{name}, by mole", list(x.values()), units.PERCENT) for name, x in shares),
        ],
    )
    lines = (
        Column(name, line.temperature[:-1], units.TEMPERATURE)
        for name, line in (("Bubble point", bubble), ("Dew point", dew))
    )
    sheet.offer(Column("Pressure", pressures[:-1], units.PRESSURE), *lines, title="Bubble and dew lines")


VIEW = View("Flash", fill, METHOD, lambda inputs: inputs.slider(FLASH_TEMPERATURE), controls_first=True)
