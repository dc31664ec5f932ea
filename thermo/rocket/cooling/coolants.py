"""The fuel as a coolant: kerosenes by `thermo.realfluid`, and the rest by CoolProp, which is slow to import."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array, Limits
from thermo.base.errors import SolveError
from thermo.fuel import Fuel
from thermo.fuel.ranges import fuel_notes
from thermo.rocket.propellants.reactants import Feed, Propellant

_KEROSENES = {"RP-1": "rp-1", "Jet-A(L)": "jet-a", "JP-5": "jp-5"}
_COOLPROP = {
    "H2(L)": "ParaHydrogen",
    "H2": "Hydrogen",
    "CH4(L)": "Methane",
    "CH4": "Methane",
    "C2H5OH(L)": "Ethanol",
    "CH3OH(L)": "Methanol",
    "C3H8(L)": "n-Propane",
    "NH3(L)": "Ammonia",
}
# K at the channel wall above which deposits form: nominal, kerosene's after NASA SP-8087
_KEROSENE_COKING = 728.0
_COKING = {"Methane": 970.0, "n-Propane": 700.0, "Ethanol": 700.0, "Methanol": 700.0}


class Bulk(NamedTuple):
    """SI."""

    density: float
    enthalpy: float
    heat_capacity: float
    heat_capacity_volume: float
    sound_speed: float
    viscosity: float
    conductivity: float


class Boundary(NamedTuple):
    """The edge of the two-phase region."""

    temperature: Array
    pressure: Array
    critical_temperature: float
    critical_pressure: float


class Coolant(ABC):
    """One coolant's properties. It holds scratch space, so each thread needs its own."""

    name: str
    temperatures: Limits
    pressures: Limits
    usual_inlet: float  # K
    coking_temperature: float = math.inf
    boundary: Boundary
    notes: tuple[str, ...] = ()

    @abstractmethod
    def at(self, t: float, pressure: float, transport: bool = True) -> Bulk: ...

    def boiling_temperature(self, pressure: float) -> float:
        """K at which it starts to boil; infinite above the two-phase region."""
        top = int(self.boundary.pressure.argmax()) + 1
        return float(np.interp(pressure, self.boundary.pressure[:top], self.boundary.temperature[:top], right=math.inf))


class _Kerosene(Coolant):
    def __init__(self, fuel: Fuel, notes: tuple[str, ...]) -> None:
        from thermo import realfluid

        edge, critical = realfluid.envelope(fuel), realfluid.critical_point(fuel)
        self._probe = realfluid.states.Probe(fuel)
        self.name, self.usual_inlet, self.coking_temperature = fuel.name or "the mixed fuel", 298.15, _KEROSENE_COKING
        self.temperatures, self.pressures = (
            Limits(self._probe.coldest, realfluid.TEMPERATURE.high, "K"),
            realfluid.PRESSURE,
        )
        lines = (
            np.append(edge.bubble_temperature, edge.dew_temperature[::-1]),
            np.append(edge.bubble_pressure, edge.dew_pressure[::-1]),
        )
        self.boundary, self.notes = Boundary(*lines, critical.temperature, critical.pressure), notes

    def at(self, t: float, pressure: float, transport: bool = True) -> Bulk:
        state = self._probe.at(t, pressure)
        return Bulk(*[state[name] for name in Bulk._fields])


class _Reference(Coolant):
    def __init__(self, fluid: str) -> None:
        from CoolProp import CoolProp

        state = self._state = CoolProp.AbstractState("HEOS", fluid)
        self._inputs = CoolProp.PT_INPUTS
        self.name, self.coking_temperature = fluid.removeprefix("n-").lower(), _COKING.get(fluid, math.inf)
        self.temperatures, self.pressures = Limits(state.Tmin(), state.Tmax(), "K"), Limits(1e3, state.pmax(), "Pa")
        t = state.T_critical() - (state.T_critical() - state.Tmin()) * np.linspace(1.0, 0.02, 60) ** 2
        pressures = [state.update(CoolProp.QT_INPUTS, 0.0, point) or state.p() for point in t]
        self.boundary = Boundary(t, np.array(pressures), state.T_critical(), state.p_critical())
        self.usual_inlet = min(298.15, round(self.boiling_temperature(1e5) + 20.0))  # a pump warms a cryogen

    def at(self, t: float, pressure: float, transport: bool = True) -> Bulk:
        state = self._state
        try:
            state.update(self._inputs, pressure, t)
            carried = (state.viscosity(), state.conductivity()) if transport else (math.nan, math.nan)
            return Bulk(state.rhomass(), state.hmass(), state.cpmass(), state.cvmass(), state.speed_sound(), *carried)
        except ValueError:
            raise SolveError(
                f"There are no data for {self.name} at {t:.4g} K and {pressure / 1e6:.4g} MPa; it may be solid there."
            ) from None


def of(propellant: Propellant, feed: Feed) -> Coolant:
    """The coolant for an engine's fuel."""
    if isinstance(propellant, Fuel):
        return _Kerosene(propellant, tuple(fuel_notes(propellant)))
    name = feed.name.removeprefix("100% ")
    if name in _KEROSENES:
        fuel = Fuel.preset(_KEROSENES[name])
        return _Kerosene(fuel, (f"As a coolant, {name} is taken as {fuel.name}.",))
    if name in _COOLPROP:
        return _Reference(_COOLPROP[name])
    raise SolveError(
        f"There are no coolant data for {feed.name}. There are for hydrogen, methane, propane, ethanol, methanol, "
        "ammonia, RP-1, Jet A, JP-5 and any fuel mixed from our species."
    )
