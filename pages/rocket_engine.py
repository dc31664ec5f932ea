from pages.ui import start

start.show("rocket_engine", views="rocket")
