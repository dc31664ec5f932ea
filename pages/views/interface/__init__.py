"""The Interface Equilibrium page."""

from pages.ui.page import Page
from pages.views.interface import inputs, maps, surface

PAGE = Page("interface_equilibrium", inputs.FIELDS, inputs.controls, {"surface": surface.VIEW, "maps": maps.VIEW})
