"""The inputs of the Liquid Properties page."""

from pages.ui import units
from pages.ui.controls import Controls
from pages.ui.fields import Choice, Number
from pages.ui.fuel_field import FUEL
from pages.ui.plot import Axis
from thermo.checks import Limits

PROPERTIES = {
    "density": Axis("Density", units.DENSITY),
    "viscosity": Axis("Viscosity", units.VISCOSITY, log=True),
    "vapor_pressure": Axis("Vapour pressure", units.PRESSURE, log=True),
    "heat_capacity": Axis("Heat capacity", units.HEAT_CAPACITY),
    "latent_heat": Axis("Latent heat", units.ENERGY),
    "enthalpy": Axis("Enthalpy", units.ENERGY),
    "conductivity": Axis("Conductivity", units.CONDUCTIVITY),
    "surface_tension": Axis("Surface tension", units.SURFACE_TENSION),
    "diffusivity": Axis("Diffusivity", units.DIFFUSIVITY, log=True),
}

TEMPERATURE = Number(
    "T", "Temperature", 300.0, limits=Limits(220.0, 800.0, "K"), quantity=units.TEMPERATURE, span=(220.0, 700.0)
)
PRESSURE = Number(
    "P",
    "Pressure",
    101_325.0,
    help="It sets the bubble point. The liquid's properties do not depend on it.",
    limits=Limits(1e3, 2e7, "Pa"),
    quantity=units.PRESSURE,
    log=True,
)
PROPERTY = Choice(
    "property", "Property", "density", display=True, options={key: axis.name for key, axis in PROPERTIES.items()}
)

FIELDS = (FUEL, TEMPERATURE, PRESSURE, PROPERTY)


def controls(inputs: Controls) -> None:
    inputs.slider(TEMPERATURE)
    inputs.slider(PRESSURE)
