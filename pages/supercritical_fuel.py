from pages.ui import start

start.show("supercritical_fuel", views="supercritical")
