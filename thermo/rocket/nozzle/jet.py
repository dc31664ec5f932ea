"""The edge of the jet just beyond the nozzle."""

import math
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array
from thermo.rocket.nozzle import flow, perfect_gas
from thermo.rocket.nozzle.ambient import at_ambient
from thermo.rocket.nozzle.geometry import Contour
from thermo.rocket.nozzle.shape import Geometry
from thermo.rocket.performance.result import Result


class Jet(NamedTuple):
    """In m from the injector and from the axis. It begins at the lip, or where the flow separates."""

    x: Array
    radius: Array
    turn: float  # degrees by which it leaves the wall's direction; outward is positive
    separated: bool


def prandtl_meyer(mach: float, gamma: float) -> float:
    root, beta = math.sqrt((gamma + 1.0) / (gamma - 1.0)), math.sqrt(max(mach * mach - 1.0, 0.0))
    return root * math.atan(beta / root) - math.atan(beta)


def _expanded(mach: float, pressure_ratio: float, gamma: float) -> float:
    """The Mach number after an isentropic change of pressure."""
    total = (1.0 + 0.5 * (gamma - 1.0) * mach * mach) * pressure_ratio ** (1.0 / gamma - 1.0)
    return math.sqrt(max(2.0 * (total - 1.0) / (gamma - 1.0), 1.0))


def turning(mach: float, pressure_ratio: float, gamma: float) -> float:
    """rad by which a flow turns outward as its pressure changes by this ratio: in a fan, or through an oblique
    shock.
    """
    if pressure_ratio <= 1.0:
        return prandtl_meyer(_expanded(mach, pressure_ratio, gamma), gamma) - prandtl_meyer(mach, gamma)
    normal = min(1.0 + (gamma + 1.0) / (2.0 * gamma) * (pressure_ratio - 1.0), mach * mach)
    shock = math.asin(math.sqrt(normal) / mach)
    return -math.atan(2.0 * (normal - 1.0) / (math.tan(shock) * (mach * mach * (gamma + math.cos(2.0 * shock)) + 2.0)))


def edge(result: Result, shape: Contour, ambient: float) -> Jet:
    """Its first direction is exact for the flow at the wall. Beyond, it is an arc that levels off in half of Prandtl's
    cell length, and is only a sketch.
    """
    flight, geometry = at_ambient(result, ambient), result.geometry or Geometry()
    wall, gamma = flow.along_wall(result, geometry), flow.marched(result, geometry).gamma
    pressure, mach = (float(np.interp(flight.flowing_area_ratio, wall.area_ratio, values)) for values in wall[1:])
    x = shape.position_of(flight.flowing_area_ratio)
    radius, slope = (
        float(np.interp(x, shape.x, values)) for values in (shape.radius, np.gradient(shape.radius, shape.x))
    )
    ratio, mach = max(ambient / pressure, 1e-9), max(mach, 1.01)
    turn, free = turning(mach, ratio, gamma), max(_expanded(mach, ratio, gamma), 1.2)
    free_radius = radius * math.sqrt(perfect_gas.area_at(free, gamma) / perfect_gas.area_at(mach, gamma))
    first, level = math.atan(slope) + turn, 1.306 * free_radius * math.sqrt(free * free - 1.0)
    level = min(level, 1.2 * radius / -first) if first < 0.0 else level  # a pinched jet stops short of the axis
    along = np.linspace(0.0, shape.x[-1] - x + 2.5 * shape.radius[-1], 40)
    angles, step = first * np.maximum(1.0 - along[:-1] / level, 0.0), along[1]
    xs, radii = (
        start + step * np.append(0.0, np.cumsum(part(angles))) for start, part in ((x, np.cos), (radius, np.sin))
    )
    return Jet(xs, radii, math.degrees(turn), bool(flight.separated))
