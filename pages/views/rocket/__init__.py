"""The Rocket Engine page."""

from pages.ui.page import Page
from pages.views.rocket import altitude, case, fields, freezing, inputs, performance, profiles, side_by_side, trades

PAGE = Page(
    "rocket_engine",
    fields.FIELDS,
    inputs.controls,
    {
        "performance": performance.VIEW,
        "nozzle": profiles.VIEW,
        "altitude": altitude.VIEW,
        "trades": trades.VIEW,
        "freezing": freezing.VIEW,
        "compare": side_by_side.VIEW,
    },
    implied=case.implied,
    uses_fuel=lambda values: values[fields.BURNT] == fields.MIXED_FUEL,
    more_controls=inputs.more_controls,
)
