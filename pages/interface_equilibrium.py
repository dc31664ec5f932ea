from pages.ui.frame import mount

mount.show("interface_equilibrium")
