from pages.ui import start

start.show("liquid_properties", views="liquid")
