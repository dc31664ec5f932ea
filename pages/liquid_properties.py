from pages.ui.frame import mount

mount.show("liquid_properties")
