"""An engine in an atmosphere: thrust against back pressure, and flow separation."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import OK, Array, FloatOrArray, Limits, checked, failure_notes, shaped, statuses
from thermo.base.constants import ATMOSPHERE, STANDARD_GRAVITY
from thermo.base.errors import InputError, SolveError
from thermo.rocket.inputs import LIMITS
from thermo.rocket.nozzle import flow
from thermo.rocket.nozzle.flow import WallFlow
from thermo.rocket.nozzle.shape import Geometry, has_nozzle
from thermo.rocket.performance.atmosphere import separation_limit, standard_pressure
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.station import Station

__all__ = ["Ambient", "at_ambient", "onset", "standard_pressure"]

AMBIENT_PRESSURE = Limits(0.0, 2e8, "Pa")

_UNCHOKED = 1
_REASONS = {
    _UNCHOKED: "The ambient pressure is above the throat's, so the nozzle is not choked and has no such thrust."
}
_WALL_POINTS = 80
# The factor on the ambient pressure within which Schmucker's criterion cannot tell. Other published criteria lie up to
# 1.3 from it either way, and a real wall is not quite ours.
UNCERTAINTY = 1.4


@dataclass(frozen=True)
class Ambient:
    """Performance against a back pressure.

    The nozzle flows full until the flow surely separates, and then ends there.
    """

    ambient_pressure: FloatOrArray  # Pa
    isp: FloatOrArray  # s, ideal
    isp_delivered: FloatOrArray  # s, with the efficiencies
    thrust: FloatOrArray  # N, delivered; NaN if the engine has no size
    thrust_coefficient: FloatOrArray  # ideal
    separated: FloatOrArray  # by Schmucker's criterion on the wall pressure, beyond its uncertainty
    flowing_area_ratio: FloatOrArray  # where the flow leaves the wall: the exit, or the point of separation
    optimum_area_ratio: FloatOrArray  # the nozzle that would expand to the ambient pressure; NaN if out of range
    isp_optimum: FloatOrArray  # s, ideal, of that nozzle
    status: FloatOrArray
    notes: tuple[str, ...]
    marginal: FloatOrArray = False  # too near the criterion to tell
    isp_if_separated: FloatOrArray = math.nan  # s, ideal, by the criterion as it stands


def _columns(stations: list[Station], *names: str) -> list[Array]:
    return [np.array([getattr(station, name) for station in stations]) for name in names]


def _wall(result: Result, highest: float) -> WallFlow | None:
    """The flow along the wall, unless the air is too thin to matter or the nozzle has no such flow."""
    geometry, last = result.geometry or Geometry(), result.exit
    if not has_nozzle(result, geometry) or highest < 0.25 * separation_limit(last.pressure, last.mach):
        return None
    try:
        return flow.along_wall(result, geometry)
    except (InputError, SolveError):
        return None


def onset(result: Result) -> float:
    """Pa ambient at which the flow begins to separate, by the criterion as it stands."""
    return _onset(result, _wall(result, math.inf))


def _onset(result: Result, wall: WallFlow | None) -> float:
    lip = (wall.pressure[-1], wall.mach[-1]) if wall else (result.exit.pressure, result.exit.mach)
    return float(separation_limit(lip[0], max(lip[1], 1.0)))


def _flowing_part(result: Result, wall: WallFlow | None, ambient: Array) -> tuple[Array, Array]:
    """The area ratio at which the flow leaves the wall, and the thrust for each kg/s: ideal, with the nozzle's
    efficiency, and by the criterion as it stands.
    """
    last, throat, first = result.exit, result.throat, _onset(result, wall)
    shares, factors = np.array([[1.0, result.rating.nozzle_efficiency, 1.0], [UNCERTAINTY, UNCERTAINTY, 1.0]])
    area_ratio = np.full(len(ambient), result.area_ratio)
    thrust = shares[:, None] * result.isp_vacuum * STANDARD_GRAVITY - ambient * result.area_ratio / throat.mass_flux
    if not ((ambient > first).any() and last.pressure < throat.pressure):
        return area_ratio, thrust
    states = result.states_at(np.geomspace(last.pressure, throat.pressure, _WALL_POINTS))[0]
    pressure, velocity, flux, gamma = (
        states[name][states["status"] == 0] for name in ("pressure", "velocity", "mass_flux", "gamma_s")
    )
    areas, mach = throat.mass_flux / flux, np.sqrt(velocity * flux / (gamma * pressure))
    at_wall = [np.interp(areas, wall.area_ratio, values) for values in wall[1:]] if wall else [pressure, mach]
    limits = np.maximum.accumulate(np.append(first, separation_limit(at_wall[0], np.fmax(at_wall[1], 1.0))[1:]))
    for row, share, factor in zip(thrust, shares, factors, strict=True):
        # A bell's wall pressure is so flat that the point of separation can leap. Even so, the thrust must fall as the
        # air thickens, and at least by the throat's area.
        cut = np.minimum.accumulate(
            share * (velocity + pressure / flux) - factor * limits * (areas - 1.0) / throat.mass_flux
        )
        apart = ambient > factor * first
        row[apart] = np.interp(ambient[apart], factor * limits, cut) - ambient[apart] / throat.mass_flux
    apart = ambient > UNCERTAINTY * first
    area_ratio[apart] = np.interp(ambient[apart], UNCERTAINTY * limits, areas)
    return area_ratio, thrust


def _notes(
    result: Result, wall: WallFlow | None, ambient: Array, separated: Any, marginal: Any, isp: Array
) -> list[str]:
    basis = (
        "the one-dimensional pressure"
        if not wall
        else "the wall pressure"
        if result.geometry
        else "the wall pressure of an 80% bell"
    )
    notes = []
    if separated.any():
        notes.append(
            f"At {ambient[separated].min() / 1e3:.3g} kPa ambient the flow separates from the wall, by Schmucker's "
            f"criterion on {basis}; thrust there is that of a nozzle ending at the separation point."
        )
    if marginal.any():
        k = np.where(marginal, ambient, -1.0).argmax()
        otherwise = f" If it separates, the ideal Isp is about {isp[2, k]:.0f} s, not {isp[0, k]:.0f} s." * bool(
            isp[2, k] > isp[0, k] + 1.0
        )
        notes.append(
            f"At {ambient[k] / 1e3:.3g} kPa ambient, separation is marginal by Schmucker's criterion on {basis}. The "
            f"figures are those of full flow.{otherwise}"
        )
    return notes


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
    wall = _wall(result, ambient.max(initial=0.0))
    (area_ratio, thrusts), over = _flowing_part(result, wall, ambient), (codes == 0) * ambient / _onset(result, wall)
    separated, marginal = over > UNCERTAINTY, (over <= UNCERTAINTY) & (over > 1.0 / UNCERTAINTY)
    area_ratio[codes != 0] = thrusts[:, codes != 0] = math.nan
    ideal, delivered = thrusts[0], result.rating.c_star_efficiency * np.maximum(thrusts[1], 0.0)
    matched = (codes == 0) & (ambient >= LIMITS["exit_pressure"].low)
    best_area, best_velocity = np.full((2, len(ambient)), math.nan)
    best_area[matched], best_velocity[matched] = _columns(
        result.stations(pressure=ambient[matched]), "area_ratio", "velocity"
    )
    notes = failure_notes(codes, _REASONS) + _notes(
        result, wall, ambient, separated, marginal, thrusts / STANDARD_GRAVITY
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
        marginal=shaped(marginal, shape),
        isp_if_separated=shaped(thrusts[2] / STANDARD_GRAVITY, shape),
    )
