"""The Supercritical Fuel page."""

from pages.ui.page import Page
from pages.views.supercritical import grid, heating, inputs, phases, sonic

PAGE = Page(
    "supercritical_fuel",
    inputs.FIELDS,
    inputs.controls,
    {"phases": phases.VIEW, "heating": heating.VIEW, "sonic": sonic.VIEW, "table": grid.VIEW},
)
