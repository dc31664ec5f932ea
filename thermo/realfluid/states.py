"""The state of a fuel at a pressure and a temperature, an enthalpy or an entropy."""

import math
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import Array, FloatOrArray, Limits, Records, failure_notes, flattened, shaped, statuses
from thermo.base.constants import GAS_CONSTANT
from thermo.base.errors import Caution
from thermo.base.threads import in_chunks
from thermo.fuel import Fuel
from thermo.fuel.mixture import checked
from thermo.fuel.ranges import fuel_notes, melting_notes
from thermo.kernels.realfluid import fluid as kernels
from thermo.kernels.realfluid import mixture, propane
from thermo.realfluid.anchoring import correction_of
from thermo.realfluid.dome import Dome, dome_of

TEMPERATURE = Limits(220.0, 800.0, "K")
PRESSURE = Limits(1e3, 60e6, "Pa")
_NEAR_TC, _NEAR_PC = Limits(0.98, 1.08), Limits(0.9, 1.3)
_NEAR_CRITICAL_NOTE = Caution(
    "Near the critical point the model is rough: against reference equations it is up to 11% off in density, and 25 to "
    "40% in heat capacity, viscosity and conductivity. Within 10% of the critical pressure it is worse still."
)
CRACKING_TEMPERATURE = 750.0  # K
PHASES = ("liquid", "vapor", "supercritical", "two-phase", "none")

_LIQUID, _VAPOR, _SUPERCRITICAL, _TWO_PHASE, _NONE = range(5)
_PHASE_NAMES = np.array(PHASES, dtype=object)
_VALUE = Limits(-1e9, 1e9)
_ROWS = {
    kernels.BY_TEMPERATURE: mixture.TEMPERATURE,
    kernels.BY_ENTHALPY: mixture.ENTHALPY,
    kernels.BY_ENTROPY: mixture.ENTROPY,
}
_COLUMNS = {kernels.BY_ENTHALPY: "enthalpy", kernels.BY_ENTROPY: "entropy"}
_SHOWN = tuple(name for name in kernels.PHASE_FIELDS if name not in ("stiffness", "reference_pressure"))
_BLANK = (math.nan,) * len(kernels.PHASE_FIELDS)


@dataclass(frozen=True)
class State:
    """A fuel's state, per kg. Enthalpy and entropy are zero for the pure liquids at 298.15 K and 1 atm.

    With two phases, density, enthalpy, entropy and compressibility are those of both together; the rest are NaN.
    """

    temperature: FloatOrArray  # K
    pressure: FloatOrArray  # Pa
    phase: FloatOrArray  # one of PHASES; "none" for a point with no solution
    vapor_fraction: FloatOrArray  # by mass; 1 for a supercritical state
    molar_vapor_fraction: FloatOrArray
    density: FloatOrArray  # kg/m³
    enthalpy: FloatOrArray  # J/kg
    entropy: FloatOrArray  # J/(kg K)
    heat_capacity: FloatOrArray  # J/(kg K), at constant pressure
    heat_capacity_volume: FloatOrArray
    sound_speed: FloatOrArray  # m/s
    compressibility: FloatOrArray  # Z
    viscosity: FloatOrArray  # Pa s
    conductivity: FloatOrArray  # W/(m K)
    status: FloatOrArray  # "ok", or why the point has no solution
    notes: tuple[str, ...]

    @property
    def prandtl(self) -> FloatOrArray:
        return self.viscosity * self.heat_capacity / self.conductivity

    def columns(self) -> dict[str, Records]:
        """Every field as a flat array, for a table."""
        names = [item.name for item in fields(self) if item.name not in ("status", "notes")]
        return {name: np.ravel(getattr(self, name)) for name in (*names, "prandtl", "status")}


class Solution:
    """States of one fuel along flat arrays, as they are solved."""

    def __init__(self, dome: Dome, kind: int, values: Array, pressures: Array, flash: bool = True) -> None:
        """Without `flash`, a point inside the dome is only marked as such."""
        self.flash, self.interpolated = flash, False
        self.dome, self.kind, self.values, self.pressures = dome, kind, values, pressures
        self.out, self.codes = np.empty(len(values), kernels.PHASE), np.empty(len(values), np.int64)
        self.phases = np.empty(len(values), np.int8)
        self.by_mass, self.by_mole = np.empty(len(values)), np.empty(len(values))
        in_chunks(self._solve, len(values), 50_000)

    def _edges(self, temperature: Array, density: Array) -> Array:
        """The value of the given quantity where isobars meet the dome."""
        if self.kind == kernels.BY_TEMPERATURE:
            return temperature
        return self.dome.phases_at(temperature, density)[_COLUMNS[self.kind]]

    def _solve(self, part: slice) -> None:
        dome, values, pressures, out = self.dome, self.values[part], self.pressures[part], self.out[part]
        enters, leaves = dome.crossings(pressures)
        beyond = values > self._edges(leaves.temperature, leaves.density)
        inside = ~beyond & (values > self._edges(enters.temperature, enters.density))
        coldest, hottest = max(TEMPERATURE.low, dome.coldest), TEMPERATURE.high
        # Each span reaches a little into the dome, so that a state on its very edge is bracketed.
        lows = np.where(beyond, leaves.temperature - 1e-3, coldest)
        highs = np.where(beyond, hottest, np.fmin(enters.temperature + 1e-3, hottest))
        kernels.states(
            dome.fluid, self.kind, values, pressures, ~beyond, np.column_stack([lows, highs]), out, self.codes[part]
        )
        hot, squeezed = out["temperature"] >= dome.critical_temperature, pressures >= dome.critical_pressure
        self.phases[part] = np.where(hot & squeezed, _SUPERCRITICAL, np.where(beyond & ~squeezed, _VAPOR, _LIQUID))
        self.by_mass[part] = self.by_mole[part] = self.phases[part] != _LIQUID
        for k in np.flatnonzero(inside).tolist():
            self._flash(part.start + k, (enters.contrast[k], leaves.contrast[k]))
        failed = part.start + np.flatnonzero(self.codes[part])
        self.out[failed], self.phases[failed], self.by_mass[failed], self.by_mole[failed] = (
            _BLANK,
            _NONE,
            math.nan,
            math.nan,
        )

    def _flash(self, k: int, ends: tuple[float, float]) -> None:
        pressure, value = self.pressures[k], self.values[k]
        by_temperature = self.kind == kernels.BY_TEMPERATURE
        if by_temperature and np.ptp(self.dome.edge(ends)[:, mixture.LOG_T]) < 1e-6:
            return  # a pure fluid on its saturation line: the liquid, which is already there
        if not self.flash:
            self.out[k], self.phases[k] = _BLANK, _TWO_PHASE
            return
        solver = self.dome.solver()
        wanted = _ROWS[self.kind], math.log(value) if by_temperature else value
        found = self.dome.flash(solver, pressure, ends, wanted)
        if found is None:
            if not self.dome.is_thin(ends):
                self.codes[k] = kernels.NOT_CONVERGED
                return
            found, self.interpolated = self.dome.interpolated(solver, ends, wanted)[0], True
        found[mixture.SPLIT] = share = min(max(found[mixture.SPLIT], 0.0), 1.0)
        totals, phases = solver.evaluate(found), solver.split.phases
        masses = np.array([1.0 - share, share]) * solver.split.fluids["molar_mass"]
        t, density = math.exp(found[mixture.LOG_T]), masses.sum() / (masses / phases["density"]).sum()
        self.out[k], self.codes[k], self.phases[k] = _BLANK, kernels.SOLVED, _TWO_PHASE
        self.by_mass[k], self.by_mole[k] = masses[1] / masses.sum(), share
        state = self.out[k]
        state["temperature"], state["pressure"], state["density"] = value if by_temperature else t, pressure, density
        state["enthalpy"], state["entropy"] = totals[mixture.ENTHALPY], totals[mixture.ENTROPY]
        state["compressibility"] = pressure * masses.sum() / (density * GAS_CONSTANT * t)

    def reasons(self) -> dict[int, str]:
        limit = max(TEMPERATURE.low, self.dome.coldest)
        return {
            kernels.BELOW_REFERENCE: (
                f"Below {self.dome.coldest:.1f} K this fuel corresponds to propane below its triple point, "
                "85.47 K, where the reference equation ends."
            ),
            kernels.NOT_CONVERGED: "The state did not converge.",
            kernels.TOO_COLD: f"That state would be colder than {limit:.1f} K, where the model ends for this fuel.",
            kernels.TOO_HOT: f"That state would be hotter than {TEMPERATURE.high:g} K, where the model ends.",
        }

    def notes(self, fuel: Fuel) -> list[str]:
        temperatures, notes = self.out["temperature"], fuel_notes(fuel)
        if self.flash and self.two_phase.any():
            notes.append(
                "Inside the two-phase dome, heat capacity, sound speed, viscosity and conductivity have no "
                "one value, and are left out."
            )
        if self.interpolated:
            notes.append(
                "Where the dome is very thin, or beside the critical point, the vapour fraction is interpolated."
            )
        reduced = temperatures / self.dome.critical_temperature, self.pressures / self.dome.critical_pressure
        if (_NEAR_TC.holds(reduced[0]) & _NEAR_PC.holds(reduced[1])).any():
            notes.append(_NEAR_CRITICAL_NOTE)
        if (temperatures > CRACKING_TEMPERATURE).any():
            notes.append(
                Caution(f"Above {CRACKING_TEMPERATURE:g} K the fuel cracks; these values are for fuel that has not.")
            )
        if (self.out["reference_pressure"] > propane.HIGHEST_PRESSURE).any():
            notes.append("This pressure corresponds to propane above 100 MPa, where its equation is stretched.")
        return notes + melting_notes(fuel.ids, fuel.rows, np.fmin.reduce(temperatures, initial=math.inf))

    @property
    def two_phase(self) -> Records:
        return self.phases == _TWO_PHASE


def _state(fuel: Fuel, kind: int, **inputs: Array) -> State:
    shape, (values, pressures) = flattened(**inputs)
    solution = Solution(dome_of(checked(fuel)), kind, values, pressures)
    status = statuses(solution.codes, solution.reasons(), shape)
    columns = {name: solution.out[name].copy() for name in _SHOWN} | {"pressure": pressures}
    if fuel.anchors:
        correction_of(fuel).apply(columns)
    columns |= {"temperature": values} if kind == kernels.BY_TEMPERATURE else {}
    columns |= {
        "phase": _PHASE_NAMES[solution.phases],
        "vapor_fraction": solution.by_mass,
        "molar_vapor_fraction": solution.by_mole,
    }
    return State(
        **{name: shaped(column, shape) for name, column in columns.items()},
        status=status,
        notes=(*solution.notes(fuel), *failure_notes(solution.codes, solution.reasons())),
    )


def state(fuel: Fuel, T: ArrayLike, P: ArrayLike) -> State:
    """The state of `fuel` at temperature `T` [K], 220 to 800, and pressure `P` [Pa], 1 kPa to 60 MPa.

    Raises
    ------
    SolveError
        For one state that is colder than the reference equation reaches. In an array it is NaN, with a `status`.
    """
    return _state(fuel, kernels.BY_TEMPERATURE, T=TEMPERATURE.array("T", T), P=PRESSURE.array("P", P))


def state_ph(fuel: Fuel, P: ArrayLike, h: ArrayLike) -> State:
    """The state of `fuel` at pressure `P` [Pa] and enthalpy `h` [J/kg]."""
    return _state(fuel, kernels.BY_ENTHALPY, h=_VALUE.array("h", h), P=PRESSURE.array("P", P))


def state_ps(fuel: Fuel, P: ArrayLike, s: ArrayLike) -> State:
    """The state of `fuel` at pressure `P` [Pa] and entropy `s` [J/(kg K)]."""
    return _state(fuel, kernels.BY_ENTROPY, s=_VALUE.array("s", s), P=PRESSURE.array("P", P))


class Probe:
    """One state at a time on the dense side of a fuel's dome, without checks: for a march that makes its own.

    It holds scratch space, so each thread needs its own.
    """

    def __init__(self, fuel: Fuel) -> None:
        self._dome, self._correction = dome_of(checked(fuel)), correction_of(fuel) if fuel.anchors else None
        self.coldest = max(TEMPERATURE.low, self._dome.coldest)
        self._inputs = np.empty(1), np.empty(1), np.ones(1, bool), np.empty((1, 2))
        self._outputs = np.empty(1, kernels.PHASE), np.empty(1, np.int64)

    def at(self, t: float, pressure: float) -> dict[str, float]:
        """The fields of `State` that are numbers."""
        self._inputs[0][0], self._inputs[1][0] = t, pressure
        kernels.states(self._dome.fluid, kernels.BY_TEMPERATURE, *self._inputs, *self._outputs)
        state = dict(zip(kernels.PHASE_FIELDS, self._outputs[0].item(), strict=True))
        if self._correction:
            self._correction.apply(state)
        return state
