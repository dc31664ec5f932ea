"""A cooling jacket: rectangular channels along the wall, side by side around it."""

from dataclasses import dataclass
from typing import NamedTuple

from thermo.checks import Limits
from thermo.rocket.settings import Settings, setting


class Material(NamedTuple):
    name: str
    conductivity: float  # W/(m K), near its working temperature
    limit: float  # K


# Nominal values. The limit is about where the alloy has lost too much strength for a hot wall.
MATERIALS = {
    "copper": Material("Copper (OFHC)", 365.0, 700.0),
    "cucrzr": Material("CuCrZr", 320.0, 800.0),
    "narloy-z": Material("NARloy-Z", 330.0, 870.0),
    "grcop-42": Material("GRCop-42", 330.0, 1000.0),
    "nickel": Material("Nickel 200", 65.0, 1000.0),
    "inconel-718": Material("Inconel 718", 21.0, 1100.0),
    "stainless-316": Material("Stainless steel 316", 22.0, 1100.0),
    "aluminium": Material("Aluminium 6061", 170.0, 470.0),
}
CORRELATIONS = {"gnielinski": "Gnielinski (1976)", "taylor": "Taylor (1968), for hydrogen"}


@dataclass(frozen=True)
class Jacket(Settings):
    """SI. A channel is as wide as the wall's circumference leaves it, so it is narrowest at the throat."""

    channels: int = setting("channels", Limits(4, 5000))
    channel_height: float = setting("channelHeight_m", Limits(1e-4, 0.2, "m"))
    inlet_temperature: float = setting("inletTemperature_K", Limits(14.0, 800.0, "K"))
    inlet_pressure: float = setting("inletPressure_Pa", Limits(1e5, 1e8, "Pa"))
    rib_thickness: float = setting("ribThickness_m", Limits(1e-4, 0.02, "m"), 1e-3)
    wall_thickness: float = setting("wallThickness_m", Limits(1e-4, 0.02, "m"), 8e-4)
    material: str = setting("material", tuple(MATERIALS), "narloy-z")
    coating_resistance: float = setting("coatingResistance_m2K_W", Limits(0.0, 5e-3, "m² K/W"), 0.0)  # or soot's
    roughness: float = setting("roughness_m", Limits(0.0, 1e-4, "m"), 1e-6)
    coolant_share: float = setting("coolantShare", Limits(0.01, 1.0), 1.0)  # of the fuel
    cooled_fraction: float = setting("cooledFraction", Limits(0.02, 1.0), 1.0)  # of the length, from the injector
    direction: str = setting("direction", ("counterflow", "parallel"), "counterflow")
    correlation: str = setting("correlation", tuple(CORRELATIONS), "gnielinski")
