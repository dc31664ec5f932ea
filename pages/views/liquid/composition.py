"""What the fuel is made of, and how its species diffuse."""

from pages.ui.case import units
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL, summary
from pages.ui.page import View
from pages.ui.sheet import colors, fuel_figures
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Column, Sheet
from pages.views.liquid.inputs import PROPERTIES, TEMPERATURE
from thermo import liquid, rocket
from thermo.fuel import FAMILIES, SPECIES

METHOD = r"""
Mass and mole fractions convert as $Y_i = x_iM_i/\sum_j x_jM_j$. The enthalpy of formation is the mean of the liquid
species' at 298.15 K, with no heat of mixing; the heating value burns the liquid to CO₂ and steam.

A trace of species $i$ diffuses in pure $j$ at $D_{ij} = 8.93\cdot10^{-8}\,V_j^{0.267}V_i^{-0.433}\,T/\mu_j$ (Tyn and
Calus; cm²/s, cm³/mol at the boiling point, cP). In the mixture, the rest of the fuel is one solvent by Perkins and
Geankoplis, and Vignes's rule brings in the concentration. Expect errors of about 10%. Range: 220 K to $T_c$.
"""
MAX_MATRIX = 12  # species; a larger matrix is offered as a file


def fill(case: Case, sheet: Sheet) -> None:
    recipe, temperature = case[FUEL], case[TEMPERATURE]
    fuel, burnt = recipe.fuel, rocket.feed(recipe.fuel)
    sheet.subject = f"{summary(recipe)}, at {sheet.text(temperature, units.TEMPERATURE, 6)}."
    sheet.fold(recipe.source)
    sheet.metric("Mean formula", "C{C:.2f}H{H:.2f}".format(**fuel.formula))
    sheet.metric("Molar mass", fuel.molar_mass, units.MOLAR_MASS)
    sheet.metric("Enthalpy of formation", fuel.formation_enthalpy, units.ENERGY)
    sheet.metric("Lower heating value", burnt.lower_heating_value, units.ENERGY)
    diffusion = liquid.diffusion(fuel, temperature)
    sheet.metric("Mean diffusivity", diffusion.mean, units.DIFFUSIVITY)
    sheet.note(*diffusion.notes)
    plot = sheet.plot(
        "Diffusivity of each species in the fuel", Axis("Carbon number"), PROPERTIES["diffusivity"], height=300
    )
    for family, label in FAMILIES.items():
        if members := [name for name in fuel.ids if SPECIES[name].family == family]:
            values = [diffusion.coefficients[name] for name in members]
            plot.points([SPECIES[name].carbons for name in members], values, label, colors.FAMILY[family], compare=True)
    plot.layout["xaxis"]["dtick"] = 1
    plot.make_room(diffusion.mean / 4.0, 4.0 * diffusion.mean)
    fuel_figures.composition(sheet, recipe)
    sheet.table(
        "Species",
        [
            Column("Species", fuel.ids),
            Column("Name", [SPECIES[name].name for name in fuel.ids]),
            Column("By mole", list(fuel.mole_fractions.values()), units.PERCENT),
            Column("By mass", list(fuel.mass_fractions.values()), units.PERCENT),
            Column("Diffusivity in the fuel", list(diffusion.coefficients.values()), units.DIFFUSIVITY),
        ],
    )
    matrix = liquid.diffusion_matrix(fuel, temperature)
    columns = [
        Column("Trace of", fuel.ids),
        *(Column(f"in {name}", matrix[:, j], units.DIFFUSIVITY) for j, name in enumerate(fuel.ids)),
    ]
    if len(fuel.ids) > MAX_MATRIX:
        sheet.offer(*columns, title="Diffusion matrix")
    else:
        sheet.table("Diffusion matrix", columns)


VIEW = View("Composition", fill, METHOD)
