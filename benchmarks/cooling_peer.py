"""One cooled engine, by us and by `cusfbamboo` (Cambridge University Spaceflight), on the same contour and
properties.
"""

import math

import cusfbamboo as bamboo
import numpy as np
from CoolProp.CoolProp import PropsSI

from thermo import rocket
from thermo.rocket.cooling.jacket import MATERIALS

HEIGHT, WALL = 8e-4, 8e-4
JACKET = rocket.Jacket(
    channels=100,
    channel_height=HEIGHT,
    wall_thickness=WALL,
    gas_side="bartz",
    inlet_temperature=300.0,
    inlet_pressure=10e6,
    roughness=0.0,
    material="cucrzr",
)
ENGINE = rocket.Engine("ethanol", "LOX", 1.5, 2e6, 4.5, thrust=2e4, geometry=rocket.Geometry("conical"), jacket=JACKET)
_ARC_FACTOR = (2.0 / (0.5 * (1.5 + 0.382))) ** 0.1  # Bartz's (D/r)^0.1, which bamboo leaves out


def ours() -> dict[str, float]:
    found = ENGINE.cooling()
    return {
        "peak heat flux [MW/m²]": found.heat_flux.max() / 1e6,
        "peak wall temperature [K]": found.wall_temperature.max(),
        "coolant temperature rise [K]": found.outlet_temperature - JACKET.inlet_temperature,
        "static pressure drop [MPa]": (found.coolant_static_pressure[-1] - found.coolant_static_pressure[0]) / 1e6,
    }


class _TruePerimeter(bamboo.Engine):
    """bamboo counts the feet of the ribs as wetted, which makes its hydraulic diameter too small."""

    def Dh_coolant(self, x: float) -> float:
        width = self.A_coolant(x) / (JACKET.channels * HEIGHT)
        return float(2.0 * width * HEIGHT / (width + HEIGHT))


def theirs(aligned: bool = False) -> dict[str, float]:
    """With `aligned`, bamboo gets Bartz's throat-arc factor and the channels' true wetted perimeter."""
    result, shape = ENGINE.solve(), ENGINE.contour()
    gas, material = result.chamber, MATERIALS[JACKET.material]

    def ethanol(key: str) -> object:
        return lambda t, p: PropsSI(key, "T", t, "P", p, "Ethanol")

    def blockage(x: float) -> float:
        return JACKET.channels * JACKET.rib_thickness / (2.0 * math.pi * (np.interp(x, shape.x, shape.radius) + WALL))

    perfect = bamboo.PerfectGas(gamma=gas.gamma_frozen, cp=gas.heat_capacity_frozen)
    jacket = bamboo.CoolingJacket(
        JACKET.inlet_temperature,
        JACKET.inlet_pressure,
        ENGINE.cooling().coolant_flow,
        HEIGHT,
        bamboo.TransportProperties(
            Pr=ethanol("Prandtl"), mu=ethanol("V"), k=ethanol("L"), cp=ethanol("C"), rho=ethanol("D")
        ),
        blockage_ratio=blockage,
        number_of_channels=JACKET.channels,
    )
    engine = (_TruePerimeter if aligned else bamboo.Engine)(
        perfect,
        bamboo.ChamberConditions(gas.pressure, gas.temperature),
        bamboo.Geometry(shape.x.tolist(), shape.radius.tolist()),
        walls=bamboo.Wall(bamboo.Material(k=material.conductivity), WALL),
        cooling_jacket=jacket,
        exhaust_transport=bamboo.TransportProperties(
            Pr=gas.prandtl_frozen, mu=gas.viscosity, k=gas.conductivity_frozen
        ),
        h_exhaust_sf=_ARC_FACTOR if aligned else 1.0,
    )
    found = engine.steady_heating_analysis(num_grid=300)
    return {
        "peak heat flux [MW/m²]": max(found["dQ_dA"]) / 1e6,
        "peak wall temperature [K]": max(point[-2] for point in found["T"]),
        "coolant temperature rise [K]": float(np.ptp(found["T_coolant"])),
        "static pressure drop [MPa]": abs(found["p_coolant"][0] - found["p_coolant"][-1]) / 1e6,
    }
