from pages.ui.frame import mount

mount.show("supercritical_fuel")
