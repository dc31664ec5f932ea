from pages.ui.frame import mount

mount.show("rocket_engine")
