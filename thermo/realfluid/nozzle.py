"""Hot fuel through a sonic nozzle."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, FloatOrArray, Limits, failure_notes, flattened, shaped, statuses
from thermo.base.constants import GAS_CONSTANT
from thermo.fuel import Fuel
from thermo.fuel.mixture import checked
from thermo.kernels import nasa
from thermo.kernels.jit import interpreted
from thermo.kernels.realfluid import fluid as fluid_kernels
from thermo.kernels.realfluid import sonic as kernels
from thermo.realfluid.anchoring import correction_of
from thermo.realfluid.dome import Dome, dome_of
from thermo.realfluid.states import PRESSURE, TEMPERATURE, Solution

DIAMETER = Limits(1e-6, 10.0, "m")
MASS_FLOW = Limits(1e-12, 1e6, "kg/s")
DISCHARGE_COEFFICIENT = Limits(0.1, 1.0)

_ENTERS_DOME, _STARTS_IN_DOME = 5, 6  # after the codes of a state
_REASONS = {
    _ENTERS_DOME: (
        "The expansion enters the two-phase dome before it reaches Mach 1: the fuel would condense or boil "
        "before the throat."
    ),
    _STARTS_IN_DOME: "The fuel is inside the two-phase dome before it enters the nozzle.",
}
_EDGE_STRIDE = 3  # of the dome's samples, for the search for an entry


@dataclass(frozen=True)
class SonicFlow:
    """Isentropic flow at Mach 1. The ratios are of the throat's value to that at rest."""

    mass_flux: FloatOrArray  # kg/(m² s)
    pressure_ratio: FloatOrArray
    temperature_ratio: FloatOrArray
    velocity: FloatOrArray  # m/s, at the throat
    density: FloatOrArray  # kg/m³, at the throat
    ideal_mass_flux: FloatOrArray  # that of a perfect gas with the fuel's molar mass, and its γ at T0
    status: FloatOrArray
    notes: tuple[str, ...]

    def mass_flow(self, diameter: ArrayLike, discharge_coefficient: ArrayLike = 1.0) -> FloatOrArray:
        """kg/s through a throat of `diameter` [m]."""
        area = 0.25 * math.pi * DIAMETER.array("diameter", diameter) ** 2
        return area * self.mass_flux * DISCHARGE_COEFFICIENT.array("discharge_coefficient", discharge_coefficient)

    def diameter(self, mass_flow: ArrayLike, discharge_coefficient: ArrayLike = 1.0) -> FloatOrArray:
        """m, of the throat that passes `mass_flow` [kg/s]."""
        return np.sqrt(MASS_FLOW.array("mass_flow", mass_flow) / self.mass_flow(1.0, discharge_coefficient))


def _ideal_flux(dome: Dome, temperatures: Array, pressures: Array) -> Array:
    cp = interpreted(nasa.heat_capacity)(dome.fluid["ideal"][0], temperatures)  # type: ignore[arg-type]
    gamma = cp / (cp - 1.0)
    function = np.sqrt(gamma) * (2.0 / (gamma + 1.0)) ** (0.5 * (gamma + 1.0) / (gamma - 1.0))
    return pressures * function * np.sqrt(dome.fluid["molar_mass"][0] / (GAS_CONSTANT * temperatures))


def sonic_flow(fuel: Fuel, T0: ArrayLike, P0: ArrayLike) -> SonicFlow:
    """The flow of `fuel` at the throat of a nozzle, from rest at `T0` [K] and `P0` [Pa] (Fan and Yu, 2006).

    Raises
    ------
    SolveError
        If one state is given, and its expansion enters the two-phase dome. In an array that is NaN, with a `status`.
    """
    shape, (temperatures, pressures) = flattened(T0=TEMPERATURE.array("T0", T0), P0=PRESSURE.array("P0", P0))
    dome = dome_of(checked(fuel))
    rest = Solution(dome, fluid_kernels.BY_TEMPERATURE, temperatures, pressures, flash=False)
    codes = np.where(rest.two_phase, _STARTS_IN_DOME, rest.codes)
    going = np.flatnonzero(codes == 0)
    throats, outcomes = np.zeros(len(going), fluid_kernels.PHASE), np.empty(len(going), np.int64)
    edge = dome.samples["entropy"][::_EDGE_STRIDE].copy(), dome.log_pressures[::_EDGE_STRIDE].copy()
    kernels.throats(dome.fluid, rest.out[going], *edge, throats, outcomes)
    codes[going] = np.array([0, _ENTERS_DOME, fluid_kernels.NOT_CONVERGED])[outcomes]
    if fuel.anchors:
        correction_of(fuel).apply(throats)
    reasons = rest.reasons() | _REASONS
    status = statuses(codes, reasons, shape)

    def column(values: Array) -> FloatOrArray:
        full = np.full(len(codes), math.nan)
        full[going] = np.where(outcomes == kernels.CHOKED, values, math.nan)
        return shaped(full, shape)

    return SonicFlow(
        mass_flux=column(throats["density"] * throats["sound_speed"]),
        pressure_ratio=column(throats["pressure"] / pressures[going]),
        temperature_ratio=column(throats["temperature"] / temperatures[going]),
        velocity=column(throats["sound_speed"]),
        density=column(throats["density"]),
        ideal_mass_flux=shaped(_ideal_flux(dome, temperatures, pressures), shape),
        status=status,
        notes=(*rest.notes(fuel), *failure_notes(codes, reasons)),
    )
