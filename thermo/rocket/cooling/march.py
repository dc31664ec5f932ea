"""Regenerative cooling: a one-dimensional march along the jacket, with the coolant."""

import math

import numpy as np

from thermo.base.checks import OK, Array
from thermo.base.errors import SolveError
from thermo.rocket.cooling import heat_transfer
from thermo.rocket.cooling.coolants import Bulk, Coolant
from thermo.rocket.cooling.gas_side import HotSide
from thermo.rocket.cooling.jacket import Jacket
from thermo.rocket.cooling.wall import Boiling, Channels, Solved, Wall

COLUMNS = (
    *Solved._fields,
    *("coolant_temperature", "coolant_pressure", "coolant_static_pressure", "coolant_enthalpy", "coolant_velocity"),
    *("coolant_mach", "reynolds", "prandtl", "boiling_temperature"),
)
_CHOKING_FLUX = 1.2**-3  # G/(ρa) of the gas at rest, at Mach 1
_ENTHALPY_TOLERANCE = 0.02  # K, as enthalpy over heat capacity; what is left is added to the temperature


class March:
    def __init__(
        self, hot: HotSide, jacket: Jacket, channels: Channels, wall: Wall, coolant: Coolant, flow: float
    ) -> None:
        self.hot, self.jacket, self.wall, self.coolant, self.flow = hot, jacket, wall, coolant, flow
        area, girth = channels.width * channels.height, 2.0 * (channels.width + channels.height)
        diameter, served = 4.0 * area / girth, 2.0 * math.pi * hot.radius / flow
        self.stations = np.column_stack(
            [flow / (jacket.channels * area), diameter, diameter * hot.curvature, served]
        ).tolist()
        self.t = coolant.temperatures.number(f"inlet_temperature, for {coolant.name},", jacket.inlet_temperature)
        coolant.pressures.number(f"inlet_pressure, for {coolant.name},", jacket.inlet_pressure)
        self.liquid = self.t < min(
            coolant.boiling_temperature(jacket.inlet_pressure), coolant.boundary.temperature.max()
        )
        self.warmest_liquid = coolant.boundary.temperature.max().item()
        self.bulk = coolant.at(self.t, jacket.inlet_pressure)

    def _bulk_at(self, enthalpy: float, pressure: float) -> Bulk:
        """By Newton's method in temperature, kept within a bracket since cp may peak sharply."""
        coolant, bulk = self.coolant, self.bulk
        if pressure < coolant.pressures.low:
            raise SolveError("The coolant runs out of pressure")
        boiling = coolant.boiling_temperature(pressure) - 0.1 if self.liquid else math.inf
        low, high = coolant.temperatures.low, min(coolant.temperatures.high, boiling)
        top = high
        for attempt in range(60):
            guess = self.t + (enthalpy - bulk.enthalpy) / bulk.heat_capacity
            self.t = (
                min(guess, top) if low < guess and (guess < high or high == top) and attempt < 8 else 0.5 * (low + high)
            )
            bulk = coolant.at(self.t, pressure)
            lacking = (enthalpy - bulk.enthalpy) / bulk.heat_capacity
            if abs(lacking) < _ENTHALPY_TOLERANCE:
                return bulk
            if lacking > 0.0 and self.t == top:
                raise SolveError(
                    "The coolant starts to boil"
                    if top == boiling
                    else f"The coolant passes {top:g} K, where its data end"
                )
            low, high = (self.t - 1e-9, high) if lacking > 0.0 else (low, self.t + 1e-9)
        raise SolveError("The coolant's state could not be found")

    def _flow_at(self, flux: float, pressure: float) -> tuple[float, float, float, float]:
        """Mach number, velocity, and static density and pressure. The expansion from rest is taken as a γ =
        1.4 gas's.
        """
        ratio = mach = flux / (self.bulk.density * self.bulk.sound_speed)
        if ratio >= _CHOKING_FLUX:
            raise SolveError("The coolant chokes")
        for _ in range(40 if ratio > 0.2 else 4):
            mach = ratio * (1.0 + 0.2 * mach * mach) ** 3
        density = self.bulk.density * (1.0 + 0.2 * mach * mach) ** -2.5
        static = pressure - 0.5 * flux**2 / density * (1.0 + 0.25 * mach * mach)
        if static <= 0.0:
            raise SolveError("The coolant runs out of pressure")
        return mach, flux / density, density, static

    def _boiling(self, velocity: float, pressure: float) -> tuple[float, Boiling | None]:
        coolant = self.coolant
        t = coolant.boiling_temperature(pressure) if self.liquid else math.inf
        if t == math.inf or not coolant.has_burnout_limit:
            return t, None
        reduced = min(pressure / coolant.boundary.critical_pressure, 0.9)
        constant = heat_transfer.nucleate_constant(reduced, coolant.molar_mass)
        return t, Boiling(t, constant, heat_transfer.burnout_flux(velocity, t - self.t, pressure))

    def station(
        self, k: int, enthalpy: float, pressure: float, travelled: float
    ) -> tuple[tuple[float, ...], float, float]:
        """A row of `COLUMNS`, and the slopes of enthalpy and pressure along the wall."""
        jacket, (flux, diameter, bend, served) = self.jacket, self.stations[k]
        bulk = self.bulk = self._bulk_at(enthalpy, pressure)
        t, self.liquid = (
            self.t + (enthalpy - bulk.enthalpy) / bulk.heat_capacity,
            self.liquid and self.t < self.warmest_liquid,
        )
        mach, velocity, density, static = self._flow_at(flux, pressure)
        reynolds, prandtl = flux * diameter / bulk.viscosity, bulk.viscosity * bulk.heat_capacity / bulk.conductivity
        nusselt, power, friction = heat_transfer.channel(
            jacket.correlation, reynolds, prandtl, jacket.roughness / diameter, bend, travelled / diameter
        )
        boils_at, boiling = self._boiling(velocity, static)
        wall = self.wall.solve(k, t, nusselt * bulk.conductivity / diameter, power, boiling)
        heating = wall.heat_flux * served
        # Stagnation pressure is lost to friction, and to accelerating the fluid as heat expands it.
        expansion = math.sqrt(max(bulk.heat_capacity / bulk.heat_capacity_volume - 1.0, 0.0) / (bulk.heat_capacity * t))
        losses = friction / diameter + expansion / bulk.sound_speed * heating
        row = (*wall, t, pressure, static, enthalpy, velocity, mach, reynolds, prandtl, boils_at)
        return row, heating, -0.5 * density * velocity**2 * losses

    def run(self) -> tuple[dict[str, Array], str]:
        """`COLUMNS`, and the status. Steps are Adams-Bashforth's, corrected by the trapezoid."""
        hot, backwards = self.hot, self.jacket.direction == "counterflow"
        order, steps = list(range(len(hot.x))), hot.lengths.tolist()
        order, steps = (order[::-1], steps[::-1]) if backwards else (order, steps)
        rows, status = np.full((len(order), len(COLUMNS)), math.nan), OK
        enthalpy, pressure = self.bulk.enthalpy, self.jacket.inlet_pressure
        heating = falling = heating_bend = falling_bend = travelled = 0.0
        for k, step in zip(order, (0.0, *steps), strict=True):
            travelled += step
            ahead = (
                enthalpy + step * (heating + 0.5 * step * heating_bend),
                pressure + step * (falling + 0.5 * step * falling_bend),
            )
            try:
                rows[k], heats, falls = self.station(k, *ahead, travelled)
            except SolveError as error:
                status = f"{str(error).removesuffix('.')} at x = {hot.x[k]:.3g} m; nothing is computed beyond."
                break
            enthalpy, pressure = enthalpy + 0.5 * step * (heating + heats), pressure + 0.5 * step * (falling + falls)
            heating_bend, falling_bend = (heats - heating) / (step or math.inf), (falls - falling) / (step or math.inf)
            heating, falling = heats, falls
        return dict(zip(COLUMNS, rows.T.copy(), strict=True)), status
