"""Plots of a fuel's make-up, and of a curve for each of its species."""

from collections.abc import Mapping
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike

from pages.ui.case import units
from pages.ui.case.fuel_field import SPECIES_LABELS
from pages.ui.sheet import colors
from pages.ui.sheet.plot import Axis, Plot
from pages.ui.sheet.sheet import Sheet
from thermo.base.checks import Array
from thermo.fuel import FAMILIES, SPECIES
from thermo.fuel.recipe import Recipe

MAX_NAMED = 6  # with more species, the legend names families


def composition(sheet: Sheet, recipe: Recipe) -> Plot:
    plot = sheet.plot("Composition", Axis("Carbon number"), Axis(f"Share by {recipe.basis}", units.PERCENT), height=300)
    plot.layout["barmode"] = "stack"
    carbons = sorted({item.carbons for item in SPECIES.values()})
    shares = {family: np.zeros(len(carbons)) for family in FAMILIES}
    for name, share in recipe.fuel.fractions(recipe.basis).items():
        shares[SPECIES[name].family][carbons.index(SPECIES[name].carbons)] += share
    for family, values in shares.items():
        if values.any():
            plot.bars([f"C{n}" for n in carbons], values, FAMILIES[family], colors.FAMILY[family])
    return plot


def species_lines(
    plot: Plot, x: Array, curves: Mapping[str, ArrayLike], width: float = 1.2, legend: bool = True
) -> None:
    """A curve for each species in its family's colour, or its own.

    Many curves are joined into one trace a family, for speed.
    """
    alike = len({SPECIES[name].family for name in curves}) < len(
        curves
    )  # then a family's colour would not tell them apart
    for family, group in groupby(
        sorted(curves, key=lambda name: SPECIES[name].family), lambda name: SPECIES[name].family
    ):
        names, color = list(group), colors.FAMILY[family]
        if len(curves) <= MAX_NAMED:
            for position, name in enumerate(names):
                plot.line(
                    x,
                    curves[name],
                    SPECIES_LABELS[name],
                    colors.series(list(curves).index(name)) if alike else color,
                    dash=colors.DASHES[position % len(colors.DASHES)],
                    width=width,
                    legend=legend,
                )
        else:
            joined = np.full((len(names), len(x) + 1), np.nan)
            joined[:, :-1] = [curves[name] for name in names]
            plot.line(
                np.tile(np.append(x, np.nan), len(names)),
                joined.ravel(),
                FAMILIES[family],
                color,
                width=0.6 * width,
                backdrop=True,
                legend=legend,
            ).update(opacity=0.55)
