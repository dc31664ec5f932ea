"""The same hardware at other power levels."""

from functools import lru_cache

import numpy as np

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.ui.widgets.controls import Controls
from pages.views.rocket import fields as f
from pages.views.rocket import headline
from thermo import rocket
from thermo.rocket.nozzle.ambient import UNCERTAINTY

METHOD = """
The throat, the nozzle and the O/F stay as they are, and the **power level** is the chamber pressure over the engine's
own. Each point is a prediction as under Delivered. Pumps, turbines and combustion keep their efficiencies, which
flatters deep throttling: a real injector then drops too little pressure to mix well. The flow begins to **separate**
where the ambient pressure passes the limit of Schmucker's criterion at the lip; within a factor of 1.4 of it, the case
is marginal.
"""
_LEVEL = Axis("Power level", units.PERCENT)
_LEVELS = np.linspace(0.1, 1.1, 11)
_throttled = lru_cache(maxsize=32)(lambda engine, ambient: rocket.throttle(engine, _LEVELS, ambient))


def controls(inputs: Controls) -> None:
    inputs.slider(f.POWER_LEVEL)
    inputs.slider(f.ALTITUDE)


def fill(case: Case, sheet: Sheet) -> None:
    engine, _ = headline.start(case, sheet, brief=True)
    ambient, level = float(rocket.standard_pressure(case[f.ALTITUDE])), case[f.POWER_LEVEL]
    found, now = _throttled(engine, ambient), rocket.throttle(engine, [level], ambient)
    over = ambient / now.separation_onset[0]
    sheet.metric("Predicted thrust there", now.thrust[0], units.FORCE)
    sheet.metric("Predicted Isp there", now.isp[0], units.SECONDS)
    sheet.metric(
        "Flow there",
        "separated"
        if over > UNCERTAINTY
        else "marginal"
        if over > 1.0 / UNCERTAINTY
        else "attached"
        if over > 0.0
        else "not known",
    )
    sheet.metric("Separation begins below", level * over, units.PERCENT, 2, "The power level, at this altitude.")
    sheet.note(*now.notes, *found.notes, engine.delivered().notes[0])
    columns = [Column(_LEVEL.name, _LEVELS, _LEVEL.quantity)]
    for name, axis in (
        ("thrust", Axis("Predicted thrust", units.FORCE)),
        ("isp", Axis("Predicted Isp", units.SECONDS)),
    ):
        plot = sheet.plot(axis.name, _LEVEL, axis)
        for key, label, color in ((f"{name}_vacuum", "In vacuum", colors.SKY), (name, "At this altitude", colors.BLUE)):
            plot.line(
                _LEVELS, getattr(found, key), label, color, dash="solid" if key == name else "dash", compare=key == name
            )
            columns.append(Column(f"{axis.name}, {label.lower()}", getattr(found, key), axis.quantity))
        plot.present(level, getattr(now, name)[0])
    plot = sheet.plot("Onset of separation", _LEVEL, Axis("Ambient pressure", units.PRESSURE))
    plot.line(_LEVELS, found.separation_onset, "By the criterion", colors.BLUE, compare=True)
    for factor in (UNCERTAINTY, 1.0 / UNCERTAINTY):
        plot.line(_LEVELS, factor * found.separation_onset, "Its uncertainty", colors.SKY, dash="dot")
    plot.rule("this altitude", y=ambient)
    plot.present(level, now.separation_onset[0])
    sheet.offer(*columns, Column("Ambient pressure at the onset of separation", found.separation_onset, units.PRESSURE))


VIEW = View("Throttling", fill, METHOD, controls, controls_first=True)
