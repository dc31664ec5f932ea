"""A cooling jacket: rectangular channels along the wall, side by side around it."""

from dataclasses import dataclass
from typing import NamedTuple

from thermo.base.checks import Limits
from thermo.reading.quantities import LENGTH, PRESSURE, SHARE, TEMPERATURE, THERMAL_RESISTANCE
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

    channels: int = setting("Channels", "channels", Limits(4, 5000))
    channel_height: float = setting("Channel height", "channelHeight_m", Limits(1e-4, 0.2, "m"), LENGTH)
    inlet_temperature: float = setting(
        "Coolant inlet temperature", "inletTemperature_K", Limits(14.0, 800.0, "K"), TEMPERATURE
    )
    inlet_pressure: float = setting("Coolant inlet pressure", "inletPressure_Pa", Limits(1e5, 1e8, "Pa"), PRESSURE)
    rib_thickness: float = setting("Rib thickness", "ribThickness_m", Limits(1e-4, 0.02, "m"), LENGTH, default=1e-3)
    wall_thickness: float = setting("Wall thickness", "wallThickness_m", Limits(1e-4, 0.02, "m"), LENGTH, default=8e-4)
    material: str = setting(
        "Wall material", "material", {key: material.name for key, material in MATERIALS.items()}, default="narloy-z"
    )
    coating_resistance: float = setting(
        "Coating or soot resistance",
        "coatingResistance_m2K_W",
        Limits(0.0, 5e-3, "m² K/W"),
        THERMAL_RESISTANCE,
        default=0.0,
    )
    roughness: float = setting("Channel roughness", "roughness_m", Limits(0.0, 1e-4, "m"), LENGTH, default=1e-6)
    coolant_share: float = setting("Share of the fuel", "coolantShare", Limits(0.01, 1.0), SHARE, default=1.0)
    cooled_fraction: float = setting(
        "Cooled share of the length", "cooledFraction", Limits(0.02, 1.0), SHARE, default=1.0
    )
    direction: str = setting(
        "Direction",
        "direction",
        {"counterflow": "Counterflow", "parallel": "Parallel to the gas"},
        default="counterflow",
    )
    correlation: str = setting("Coolant correlation", "correlation", CORRELATIONS, default="gnielinski")
