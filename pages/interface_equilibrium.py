from pages.ui import start

start.show("interface_equilibrium", views="interface")
