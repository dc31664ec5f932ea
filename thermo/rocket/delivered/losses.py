"""The losses of a nozzle to finite-rate chemistry and to its boundary layer, from its one-dimensional flow."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array, Records
from thermo.base.constants import GAS_CONSTANT, STANDARD_GRAVITY
from thermo.rocket.nozzle import shape
from thermo.rocket.nozzle.shape import Geometry
from thermo.rocket.performance.result import Result

_BEFORE, _AFTER = np.linspace(0.0, 1.0, 6)[:-1], np.linspace(0.0, 1.0, 22) ** 1.5
_ARC, _CONE = 1.5, math.radians(30.0)  # of the converging wall, whose own shape hardly matters

# The three-body reactions of TDK (Nickerson and others, 1985; Dunn and Coats, 1997): the partners; A in cm⁶/(mol² s), n
# and B in cal/mol of k = A T⁻ⁿ exp(−B/RT); and the weights of the third bodies, the last for all others.
_THIRD_BODIES = ("H", "O", "OH", "H2", "H2O", "O2")
_REACTIONS = (
    (("H", "H"), (6.4e17, 1.0, 0.0), (25.0, 25.0, 25.0, 4.0, 10.0, 1.5, 1.5)),
    (("H", "OH"), (8.4e21, 2.0, 0.0), (12.5, 12.5, 12.5, 5.0, 17.0, 6.0, 3.0)),
    (("O", "O"), (1.9e13, 0.0, -1790.0), (12.5, 12.5, 12.5, 5.0, 5.0, 11.0, 4.0)),
    (("O", "H"), (3.62e18, 1.0, 0.0), (12.5, 12.5, 12.5, 5.0, 5.0, 5.0, 4.0)),
    (("CO", "O"), (1.0e14, 0.0, 0.0), (1.0,) * 7),
)
_SPECIES = (*_THIRD_BODIES, "CO")
_PARTNERS = np.array([[_SPECIES.index(name) for name in pair] for pair, _, _ in _REACTIONS]).T
_RATES, _WEIGHTS = (np.array([reaction[k] for reaction in _REACTIONS]) for k in (1, 2))


class Path(NamedTuple):
    """The equilibrium flow along the wall, from a little before the throat to the exit. Lengths are in m."""

    states: Records
    amounts: Array
    x: Array  # from the throat
    r: Array
    density: Array


def path_of(result: Result, geometry: Geometry, throat_radius: float) -> Path:
    start, throat, last = 0.93 * result.stagnation_pressure, result.throat.pressure, result.exit.pressure
    states, amounts = result.states_at(
        np.append(start + (throat - start) * _BEFORE, throat * (last / throat) ** _AFTER)
    )
    states, amounts = states[states["status"] == 0], amounts[states["status"] == 0]
    r, wall = (
        np.sqrt(np.maximum(result.throat.mass_flux / states["mass_flux"], 1.0)),
        shape.diverging(geometry, result.area_ratio),
    )
    on_arc = np.minimum(r - 1.0, _ARC * (1.0 - math.cos(_CONE)))
    before = -np.sqrt(on_arc * (2.0 * _ARC - on_arc)) - (r - 1.0 - on_arc) / math.tan(_CONE)
    x = np.where(states["pressure"] > throat, before, np.interp(r, np.maximum.accumulate(wall.r), wall.x))
    x += 1e-9 * np.arange(len(x))
    return Path(states, amounts, throat_radius * x, throat_radius * r, states["mass_flux"] / states["velocity"])


def frozen_isp(result: Result, path: Path, isp_frozen_at: Callable[[str | float], float]) -> tuple[float, float]:
    """Vacuum Isp by sudden freezing (Bray, 1959), and the area ratio at which it freezes: negative before the throat.

    The flow freezes where three-body reactions can no longer remove molecules as fast as equilibrium asks.
    """
    states, positions, t = path.states, result.solved.products.positions, path.states["temperature"][:, None]
    shares = np.stack([path.amounts[:, positions[name]] if name in positions else 0.0 * path.x for name in _SPECIES], 1)
    shares /= states["gas_moles"][:, None]
    bodies = shares[:, :-1] @ (_WEIGHTS[:, :-1] - _WEIGHTS[:, -1:]).T + _WEIGHTS[:, -1]
    rates = _RATES[:, 0] * t ** -_RATES[:, 1] * np.exp(-_RATES[:, 2] / (1.987 * t))
    concentration = 1e-3 * states["pressure"] / (GAS_CONSTANT * t[:, 0])  # mol/cm³
    possible = (
        1e3
        / path.density
        * concentration**3
        * (rates * shares[:, _PARTNERS[0]] * shares[:, _PARTNERS[1]] * bodies).sum(1)
    )
    needed = -states["velocity"] * np.gradient(states["gas_moles"], path.x)
    spare = np.log(np.maximum(possible, 1e-300) / np.maximum(needed, 1e-12))
    if not (lacking := (spare < 0.0) & (needed > 1e-12)).any():
        return result.isp_vacuum, math.inf
    k = int(lacking.argmax())
    place = k - 1 + max(spare[k - 1], 0.0) / (max(spare[k - 1], 0.0) - spare[k]) if k else 0.0
    pressure, r = (float(np.interp(place, np.arange(len(spare)), values)) for values in (states["pressure"], path.r))
    area_ratio = float(r / path.r.min()) ** 2
    if pressure < result.throat.pressure:
        return isp_frozen_at(area_ratio), area_ratio
    weight = math.log(result.stagnation_pressure / pressure) / math.log(
        result.stagnation_pressure / result.throat.pressure
    )
    return weight * isp_frozen_at("throat") + (1.0 - weight) * isp_frozen_at("chamber"), -area_ratio


def viscous_share(result: Result, path: Path, exit_angle: float) -> float:
    """The share of the vacuum thrust that the boundary layer takes, on an adiabatic wall.

    It is von Kármán's momentum integral, with flat-plate friction at Eckert's reference temperature. For either kind of
    layer, a power of the missing momentum obeys a linear equation.
    """
    states, (throat, last) = path.states, (result.throat, result.exit)
    u, t, girth = states["velocity"], states["temperature"], 2.0 * math.pi * path.r
    power = math.log(last.viscosity / throat.viscosity) / (math.log(last.temperature / throat.temperature) or 1.0)
    viscosity, flux = throat.viscosity * (t / throat.temperature) ** power, path.density * u * u
    heating = 0.89 * u * u / (2.0 * states["heat_capacity_frozen"] * t)
    reference, pull = 1.0 + 0.72 * heating, (1.3 + 2.3 * heating) * states["pressure"] / flux
    lengths = np.hypot(np.diff(path.x), np.diff(path.r))
    growth = np.append(0.0, np.cumsum(0.5 * (pull[1:] + pull[:-1]) * np.diff(np.log(states["pressure"]))))
    missing = 0.0
    for n, friction in ((0.25, 0.0128 * reference**-0.825), (1.0, 0.22 * reference**-0.3)):
        kept = np.exp((1.0 + n) * (growth[-1] - growth))
        gain = (1.0 + n) * girth * flux * friction * (girth * u * viscosity) ** n * kept
        first = (1e-3 * path.r.min() * girth[0] * flux[0]) ** (1.0 + n) * kept[0]
        missing = max(missing, (first + np.sqrt(gain[1:] * gain[:-1]) @ lengths) ** (1.0 / (1.0 + n)))
    thrust = math.pi * path.r.min() ** 2 * throat.mass_flux * result.isp_vacuum * STANDARD_GRAVITY
    return float(missing * math.cos(exit_angle) / thrust)
