"""T-x-y and P-x-y diagrams of two species, with their activity coefficients."""

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import SPECIES_LABELS
from pages.ui.page import View
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.ui.widgets.controls import Controls
from pages.views.interface.inputs import ACTIVITY, PAIR, PRESSURE, TEMPERATURE
from thermo import interface
from thermo.fuel import SPECIES

METHOD = r"""
For each liquid composition $x$, the bubble line solves $\sum x_i\gamma_i\,p_i^{sat}(T) = P$, and the dew line is the
vapour $y_i = x_i\gamma_i\,p_i^{sat}/P$ that goes with it. An **azeotrope** is where $x = y$, so that distillation
cannot separate the pair. Activity coefficients are from the original **UNIFAC** model (Fredenslund and others, 1975),
which sums the interactions of alkyl and aromatic groups; it was fitted from about 275 to 425 K. The vapour is ideal.
"""
_AXES = {"temperature": Axis("Temperature", units.TEMPERATURE), "pressure": Axis("Pressure", units.PRESSURE)}


def controls(inputs: Controls) -> None:
    for field in PAIR:
        inputs.select(field)
    inputs.slider(TEMPERATURE)


def fill(case: Case, sheet: Sheet) -> None:
    names, real = [case[field] for field in PAIR], case[ACTIVITY] == "unifac"
    share = Axis(f"{SPECIES[names[0]].name}, by mole", units.PERCENT)
    sheet.subject = (
        f"Mixtures of {SPECIES[names[0]].name} and {SPECIES[names[1]].name}, which need not be in the present fuel."
    )
    cuts = (
        ("P-x-y at the surface temperature", "pressure", {"T": case[TEMPERATURE]}),
        ("T-x-y at the present pressure", "temperature", {"P": case[PRESSURE]}),
    )
    for title, key, fixed in cuts:
        axis, diagram = _AXES[key], interface.binary_diagram(*names, **fixed, activity=case[ACTIVITY])
        plot, values = sheet.plot(title, share, axis), getattr(diagram, key)
        plot.line(diagram.x, values, "Bubble line", colors.BLUE, compare=True)
        plot.line(diagram.y, values, "Dew line", colors.ORANGE, dash="dash", compare=True)
        if real:
            ideal = interface.binary_diagram(*names, **fixed)
            for composition in (ideal.x, ideal.y):
                plot.line(composition, getattr(ideal, key), "Raoult's law", colors.GREY, dash="dot", width=1.2)
        for point in diagram.azeotropes:
            plot.points(point.x, getattr(point, key), "Azeotrope", symbol="star", size=13)
        found = ", ".join(f"{point.x:.1%} {names[0]}" for point in diagram.azeotropes)
        for name, value in zip(names, (values[-1], values[0]), strict=True):
            pure = "vapour pressure" if key == "pressure" else "boiling point"
            sheet.metric(f"{name} {pure}", value, axis.quantity, help=SPECIES[name].name)
        sheet.metric(f"Azeotrope, {title[:5]}", found or "none")
        sheet.note(*diagram.notes)
        phases = (
            Column(f"{share.name}, in the {phase}", x, units.PERCENT)
            for phase, x in (("liquid", diagram.x), ("vapour", diagram.y))
        )
        sheet.offer(*phases, Column(axis.name, values, axis.quantity), title=title[:5])
    if not real:
        sheet.note("An ideal liquid has no azeotrope. Switch to UNIFAC to see what the species do to each other.")
        return
    plot = sheet.plot(
        "Activity coefficients along the T-x-y bubble line", share, Axis("Activity coefficient"), height=280
    )
    for name, gamma, dash in zip(names, diagram.activity_coefficients.T, colors.DASHES, strict=False):
        plot.line(diagram.x, gamma, SPECIES_LABELS[name], colors.FAMILY[SPECIES[name].family], dash=dash)


VIEW = View("Two species", fill, METHOD, controls, uses_fuel=False, controls_first=True)
