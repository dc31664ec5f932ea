"""The Interface Equilibrium page."""

from pages.ui.page import Page
from pages.views.interface import binary, droplet, envelope, inputs, maps, still, surface

PAGE = Page(
    "interface_equilibrium",
    inputs.FIELDS,
    inputs.controls,
    {
        "surface": surface.VIEW,
        "maps": maps.VIEW,
        "binary": binary.VIEW,
        "flash": envelope.VIEW,
        "distillation": still.VIEW,
        "droplet": droplet.VIEW,
    },
)
