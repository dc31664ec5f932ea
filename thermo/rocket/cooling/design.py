"""A short search for a jacket that keeps an engine within its limits."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thermo.base.checks import OK
from thermo.rocket.cooling.coolants import Coolant
from thermo.rocket.cooling.jacket import MATERIALS, Jacket
from thermo.rocket.cooling.march import Cooling, HotSide, march
from thermo.rocket.nozzle.geometry import Geometry, contour
from thermo.rocket.performance.result import Result

_COOLED_AREA_RATIO = 6.0  # beyond this, a real nozzle often has a circuit of its own or radiates
_COATINGS = (0.0, 1e-5, 2e-5, 4e-5, 7e-5, 1.2e-4, 2e-4, 4e-4, 8e-4)  # m² K/W
_HEADS = (0.02, 0.05, 0.1, 0.17)  # dynamic pressure at the throat, over the pressure that the jacket may lose
_MARGIN = 25.0  # K
_STATIONS = 50


def _rounded(value: float, name: str) -> float:
    limits = Jacket.allowed(name)
    return min(max(float(f"{value:.2g}"), limits.low), limits.high)


def _candidates(hot: HotSide, coolant: Coolant, fraction: float) -> Iterator[Jacket]:
    """The least coating first, and for each the gentlest flow first."""
    chamber, diameter = hot.result.chamber.pressure, hot.result.throat_diameter
    wanted = max(1.8 * chamber + 2e6, 1.6 * coolant.boundary.critical_pressure)
    pressure, hydrogen = _rounded(min(wanted, coolant.pressures.high), "inlet_pressure"), "hydrogen" in coolant.name
    rib = _rounded(min(max(0.004 * diameter, 5e-4), 2e-3), "rib_thickness")
    channels = int(_rounded(math.pi * diameter / (2.2 * rib), "channels"))
    density, open_width = (
        coolant.at(coolant.usual_inlet, pressure).density,
        max(math.pi * diameter - channels * rib, 1e-4),
    )
    for coating in _COATINGS:
        for head in _HEADS:
            flux = math.sqrt(2.0 * density * head * max(pressure - chamber, 0.1 * pressure))
            height = _rounded(hot.fuel_flow / (flux * open_width), "channel_height")
            share = min(
                1.0, max(float(f"{10.0 * rib / height:.2g}"), 0.01)
            )  # a channel far taller than this is idle at its top
            jacket = Jacket(
                channels,
                _rounded(height * share, "channel_height"),
                coolant.usual_inlet,
                pressure,
                rib,
                coating_resistance=coating,
            )
            yield replace(
                jacket,
                coolant_share=share,
                cooled_fraction=fraction,
                correlation="taylor" if hydrogen else "gnielinski",
            )


def _excess(found: Cooling, chamber_pressure: float) -> float:
    """K by which the jacket comes too near its limits; 0 or less if it keeps clear of them."""
    if found.status != OK:
        return math.inf
    wall = found.wall_temperature.max() - MATERIALS[found.jacket.material].limit
    over = max(wall, found.cold_wall_temperature.max() - found.coking_temperature) + _MARGIN
    starved = np.min(found.coolant_pressure) < 1.1 * chamber_pressure
    return float(max(over, 1e3 * starved, 1.0 * bool(found.warnings)))


def suggest(result: Result, geometry: Geometry, coolant: Coolant) -> Jacket:
    shape = contour(result, geometry, _STATIONS)
    fraction = _rounded(shape.position_of(_COOLED_AREA_RATIO) / shape.x[-1], "cooled_fraction")
    hot, tried = HotSide(result, geometry, fraction, _STATIONS), []
    for jacket in _candidates(hot, coolant, fraction):
        tried.append((_excess(march(hot, jacket, coolant), result.chamber.pressure), jacket))
        if tried[-1][0] <= 0.0:
            break
    return min(tried, key=lambda item: item[0])[1]
