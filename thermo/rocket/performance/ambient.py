"""An engine in an atmosphere: thrust against back pressure, and flow separation."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import OK, Array, FloatOrArray, Limits, checked, failure_notes, shaped, statuses
from thermo.base.constants import ATMOSPHERE, STANDARD_GRAVITY
from thermo.base.errors import InputError, SolveError
from thermo.rocket.inputs import LIMITS
from thermo.rocket.performance.atmosphere import separation_limit, standard_pressure
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.station import Station

__all__ = ["Ambient", "at_ambient", "standard_pressure"]

AMBIENT_PRESSURE = Limits(0.0, 2e8, "Pa")

_UNCHOKED = 1
_REASONS = {
    _UNCHOKED: "The ambient pressure is above the throat's, so the nozzle is not choked and has no such thrust."
}
_WALL_POINTS = 120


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


def _columns(stations: list[Station], *names: str) -> list[Array]:
    return [np.array([getattr(station, name) for station in stations]) for name in names]


def _flowing_part(result: Result, ambient: Array) -> tuple[Array, Array, Array]:
    """Whether the flow separates, the area ratio at which it leaves the wall, and the thrust for each kg/s, ideal and
    with the nozzle's efficiency.
    """
    last, throat, shares = result.exit, result.throat, np.array([[1.0], [result.rating.nozzle_efficiency]])
    onset = separation_limit(last.pressure, max(last.mach, 1.0))
    separated, area_ratio = ambient > onset, np.full(len(ambient), result.area_ratio)
    thrust = shares * result.isp_vacuum * STANDARD_GRAVITY - ambient * result.area_ratio / throat.mass_flux
    if separated.any() and last.pressure < throat.pressure:
        wall = np.geomspace(last.pressure, throat.pressure, _WALL_POINTS)
        mach, areas, velocity, flux = _columns(result.at_pressures(wall), "mach", "area_ratio", "velocity", "mass_flux")
        limits = np.fmax.accumulate(np.append(onset, separation_limit(wall, np.fmax(mach, 1.0))[1:]))
        # Where products condense, the criterion wavers along the wall. The thrust may still only fall as the air
        # thickens.
        cut = np.fmin.accumulate(shares * (velocity + wall / flux) - limits * areas / throat.mass_flux, axis=1)
        places, known = np.log(ambient[separated]), ~np.isnan(areas)
        area_ratio[separated] = np.exp(np.interp(places, np.log(limits[known]), np.log(areas[known])))
        thrust[:, separated] = [np.interp(places, np.log(limits[known]), row[known]) for row in cut]
    return separated, area_ratio, thrust


def at_ambient(result: Result, pressure: ArrayLike | None = None, *, altitude: ArrayLike | None = None) -> Ambient:
    """Isp and thrust of a solved engine at an ambient `pressure` [Pa] or an `altitude` [m]; by default at sea level.

    Raises
    ------
    SolveError
        If the engine's exit has no solution, or if one ambient pressure is given and it would unchoke the nozzle.
    """
    checked("result", result, Result, "what rocket.solve returns")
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
    separated, area_ratio, thrusts = _flowing_part(result, ambient)
    area_ratio[codes != 0] = thrusts[:, codes != 0] = math.nan
    ideal, delivered = thrusts[0], result.rating.c_star_efficiency * np.maximum(thrusts[1], 0.0)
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
        isp=shaped(ideal / STANDARD_GRAVITY, shape),
        isp_delivered=shaped(delivered / STANDARD_GRAVITY, shape),
        thrust=shaped(delivered * result.mass_flow, shape),
        thrust_coefficient=shaped(ideal / result.c_star, shape),
        separated=shaped(separated, shape),
        flowing_area_ratio=shaped(area_ratio, shape),
        optimum_area_ratio=shaped(best_area, shape),
        isp_optimum=shaped(best_velocity / STANDARD_GRAVITY, shape),
        status=status,
        notes=tuple(notes),
    )
