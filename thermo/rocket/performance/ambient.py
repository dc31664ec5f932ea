"""An engine in an atmosphere: thrust against back pressure, and flow separation."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import OK, Array, FloatOrArray, Limits, failure_notes, shaped, statuses
from thermo.base.constants import ATMOSPHERE, STANDARD_GRAVITY
from thermo.base.errors import InputError, SolveError
from thermo.rocket.inputs import LIMITS
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.station import Station

ALTITUDE = Limits(-600.0, 86_000.0, "m")
AMBIENT_PRESSURE = Limits(0.0, 2e8, "Pa")

_UNCHOKED = 1
_REASONS = {
    _UNCHOKED: "The ambient pressure is above the throat's, so the nozzle is not choked and has no such thrust."
}
_WALL_POINTS = 60


@dataclass(frozen=True)
class Ambient:
    """Performance against a back pressure. Where the flow separates, the nozzle is taken to end at that point."""

    ambient_pressure: FloatOrArray  # Pa
    isp: FloatOrArray  # s, ideal
    isp_delivered: FloatOrArray  # s, with the efficiencies
    thrust: FloatOrArray  # N, delivered; NaN if the engine has no size
    thrust_coefficient: FloatOrArray  # ideal
    separated: FloatOrArray  # by Schmucker's criterion
    flowing_area_ratio: FloatOrArray  # where the flow leaves the wall: the exit, or the point of separation
    optimum_area_ratio: FloatOrArray  # the nozzle that would expand to the ambient pressure; NaN if out of range
    isp_optimum: FloatOrArray  # s, ideal, of that nozzle
    status: FloatOrArray
    notes: tuple[str, ...]


def standard_pressure(altitude: ArrayLike) -> FloatOrArray:
    """Pa at `altitude` [m] in the U.S. Standard Atmosphere of 1976."""
    from fluids.atmosphere import ATMOSPHERE_1976

    heights = ALTITUDE.array("altitude", altitude)
    return shaped(np.array([ATMOSPHERE_1976(height).P for height in heights.ravel().tolist()]), heights.shape)


def _columns(stations: list[Station], *names: str) -> list[Array]:
    return [np.array([getattr(station, name) for station in stations]) for name in names]


def _flowing_part(result: Result, ambient: Array) -> tuple[Array, Array, Array]:
    """Whether the flow separates, and the area ratio and vacuum exhaust velocity where it leaves the wall."""

    def limit(pressure: FloatOrArray, mach: FloatOrArray) -> FloatOrArray:
        return pressure * (1.88 * mach - 1.0) ** 0.64  # the most ambient pressure under which the wall flow holds

    last, throat = result.exit, result.throat
    separated = ambient > limit(last.pressure, max(last.mach, 1.0))
    area_ratio = np.full(len(ambient), result.area_ratio)
    exhaust = np.full(len(ambient), result.isp_vacuum * STANDARD_GRAVITY)
    if separated.any() and last.pressure < throat.pressure:
        wall = np.geomspace(last.pressure, throat.pressure, _WALL_POINTS)
        limits = np.maximum.accumulate(limit(wall, _columns(result.stations(pressure=wall), "mach")[0]))
        leaving = np.exp(np.interp(np.log(ambient[separated]), np.log(limits), np.log(wall)))
        area_ratio[separated], velocity, flux = _columns(
            result.stations(pressure=leaving), "area_ratio", "velocity", "mass_flux"
        )
        exhaust[separated] = velocity + leaving / flux
    return separated, area_ratio, exhaust


def at_ambient(result: Result, pressure: ArrayLike | None = None, *, altitude: ArrayLike | None = None) -> Ambient:
    """Isp and thrust of a solved engine at an ambient `pressure` [Pa] or an `altitude` [m]; by default at sea level.

    Raises
    ------
    SolveError
        If the engine's exit has no solution, or if one ambient pressure is given and it would unchoke the nozzle.
    """
    if altitude is not None and pressure is not None:
        raise InputError("Give pressure or altitude, not both.")
    if result.status != OK:
        raise SolveError(result.status)
    if pressure is None:
        pressure = ATMOSPHERE if altitude is None else standard_pressure(altitude)
    given = AMBIENT_PRESSURE.array("pressure", pressure)
    ambient, shape = given.flatten(), given.shape
    codes = np.where(ambient > result.throat.pressure, _UNCHOKED, 0)
    status = statuses(codes, _REASONS, shape)
    separated, area_ratio, exhaust = _flowing_part(result, ambient)
    area_ratio[codes != 0] = math.nan
    drag = ambient * area_ratio / result.throat.mass_flux
    delivered = result.rating.c_star_efficiency * np.maximum(result.rating.nozzle_efficiency * exhaust - drag, 0.0)
    matched = (codes == 0) & (ambient >= LIMITS["exit_pressure"].low)
    best_area, best_velocity = np.full((2, len(ambient)), math.nan)
    best_area[matched], best_velocity[matched] = _columns(
        result.stations(pressure=ambient[matched]), "area_ratio", "velocity"
    )
    notes = failure_notes(codes, _REASONS)
    if (separated := separated & (codes == 0)).any():
        notes.append(
            f"At {ambient[separated].min() / 1e3:.3g} kPa ambient the flow separates from the wall, by Schmucker's "
            "criterion on the one-dimensional pressure; thrust there is that of a nozzle ending at the "
            "separation point. A real bell has a higher wall pressure, and may still run full."
        )
    return Ambient(
        ambient_pressure=shaped(ambient, shape),
        isp=shaped((exhaust - drag) / STANDARD_GRAVITY, shape),
        isp_delivered=shaped(delivered / STANDARD_GRAVITY, shape),
        thrust=shaped(delivered * result.mass_flow, shape),
        thrust_coefficient=shaped((exhaust - drag) / result.c_star, shape),
        separated=shaped(separated, shape),
        flowing_area_ratio=shaped(area_ratio, shape),
        optimum_area_ratio=shaped(best_area, shape),
        isp_optimum=shaped(best_velocity / STANDARD_GRAVITY, shape),
        status=status,
        notes=tuple(notes),
    )
