"""Regenerative cooling: a one-dimensional march along the jacket, with the coolant."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from thermo.base.checks import OK, Array
from thermo.base.errors import InputError, SolveError
from thermo.rocket.cooling import heat_transfer
from thermo.rocket.cooling.coolants import Boundary, Bulk, Coolant
from thermo.rocket.cooling.jacket import CORRELATIONS, MATERIALS, Jacket
from thermo.rocket.nozzle.geometry import Geometry, contour
from thermo.rocket.performance.result import Result

ESTIMATE = (
    "This is a preliminary-design estimate. Bartz's equation is commonly 20 to 30% off, and more beside the "
    "injector or with film cooling."
)
_CHOKING_FLUX = 1.2**-3  # G/(ρa) of the gas at rest, at Mach 1
_FAST = 0.35  # Mach number
_ENTHALPY_TOLERANCE = 1e-4  # K, as enthalpy over heat capacity


@dataclass(frozen=True)
class Cooling:
    """Arrays run from the injector, whichever way the coolant flows. They are NaN past where it failed, if it did.

    The coolant's temperature, pressure and enthalpy are those at rest (stagnation), as in a manifold.
    """

    x: Array  # m
    radius: Array  # m
    heat_flux: Array  # W/m², at the hot wall
    wall_temperature: Array  # K, of the metal on the gas side
    cold_wall_temperature: Array  # K, on the coolant side
    surface_temperature: Array  # K, of the coating or soot; the wall's if there is none
    recovery_temperature: Array  # K, of the gas
    gas_coefficient: Array  # W/(m² K)
    coolant_coefficient: Array  # W/(m² K)
    fin_efficiency: Array
    coolant_temperature: Array  # K
    coolant_pressure: Array  # Pa
    coolant_static_pressure: Array  # Pa
    coolant_enthalpy: Array  # J/kg
    coolant_velocity: Array  # m/s
    coolant_mach: Array
    reynolds: Array
    prandtl: Array
    coolant_flow: float  # kg/s
    heat: float  # W, in all
    outlet_temperature: float  # K
    pressure_drop: float  # Pa
    throat_position: float  # m
    jacket: Jacket
    boundary: Boundary  # of the coolant's two-phase region
    coking_temperature: float  # K; infinite for a coolant that does not coke
    status: str  # "ok", or why the march stopped
    warnings: tuple[str, ...]  # what would make this jacket fail; each is among the notes too
    notes: tuple[str, ...]


class HotSide:
    """The wall and the gas along the cooled part of an engine. No jacket changes them."""

    def __init__(self, result: Result, geometry: Geometry, fraction: float, stations: int) -> None:
        shape, gas = contour(result, geometry, stations, fraction), result.chamber
        curvature = 0.5 * (geometry.upstream_arc + geometry.downstream_arc) * shape.throat_radius
        self.result, self.shape = result, shape
        self.bartz = heat_transfer.bartz(result, shape.area_ratio, curvature)
        self.total_over_static = 1.0 + 0.5 * (gas.gamma_s - 1.0) * shape.mach**2
        self.recovery = shape.temperature + gas.prandtl_frozen ** (1.0 / 3.0) * (gas.temperature - shape.temperature)
        self.fuel_flow = result.mass_flow / (1.0 + result.mixture_ratio)


class _Local(NamedTuple):
    """One station: the arrays of `Cooling`, then the slopes along the wall."""

    heat_flux: float
    wall_temperature: float
    cold_wall_temperature: float
    surface_temperature: float
    gas_coefficient: float
    coolant_coefficient: float
    fin_efficiency: float
    coolant_temperature: float
    coolant_pressure: float
    coolant_static_pressure: float
    coolant_enthalpy: float
    coolant_velocity: float
    coolant_mach: float
    reynolds: float
    prandtl: float
    heating: float  # J/(kg m)
    pressure_slope: float  # Pa/m


class _March:
    def __init__(self, hot: HotSide, jacket: Jacket, coolant: Coolant) -> None:
        self.hot, self.jacket, self.coolant = hot, jacket, coolant
        self.flow, self.metal = jacket.coolant_share * hot.fuel_flow, MATERIALS[jacket.material].conductivity
        self.widths = (
            2.0 * math.pi * (hot.shape.radius + jacket.wall_thickness) / jacket.channels - jacket.rib_thickness
        )
        if self.widths.min() < 0.1 * jacket.rib_thickness:
            raise InputError(
                f"{jacket.channels} channels with ribs of {1e3 * jacket.rib_thickness:g} mm do not fit "
                "around the throat; use fewer, or thinner ribs."
            )
        self.t = coolant.temperatures.number(f"inlet_temperature, for {coolant.name},", jacket.inlet_temperature)
        coolant.pressures.number(f"inlet_pressure, for {coolant.name},", jacket.inlet_pressure)
        self.liquid = self.t < coolant.boiling_temperature(jacket.inlet_pressure)
        self.bulk, self.walls = coolant.at(self.t, jacket.inlet_pressure), (800.0, 600.0)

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
            bulk = coolant.at(self.t, pressure, transport=attempt > 0)
            lacking = (enthalpy - bulk.enthalpy) / bulk.heat_capacity
            if abs(lacking) < _ENTHALPY_TOLERANCE and attempt > 0:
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

    def _wall_at(self, k: int, plain: float, power: float) -> tuple[float, ...]:
        """Gas, coating, wall and coolant in series. `plain` is the coolant's coefficient with the wall at its own T."""
        hot, jacket, (surface, cold) = self.hot, self.jacket, self.walls
        bartz, stretch, recovery = hot.bartz.item(k), hot.total_over_static.item(k), hot.recovery.item(k)
        pitch, wall = 2.0 * math.pi * hot.shape.radius.item(k) / jacket.channels, jacket.wall_thickness / self.metal
        for _ in range(100):
            gas = bartz * heat_transfer.bartz_sigma(surface / hot.result.chamber.temperature, stretch)
            coolant = plain * max(cold / self.t, 1.0) ** power
            fin = heat_transfer.fin_efficiency(coolant, self.metal, jacket.rib_thickness, jacket.channel_height)
            into_coolant = pitch / (coolant * (self.widths.item(k) + 2.0 * fin * jacket.channel_height))
            flux = (recovery - self.t) / (1.0 / gas + jacket.coating_resistance + wall + into_coolant)
            before, surface, cold = surface, recovery - flux / gas, self.t + flux * into_coolant
            if abs(surface - before) < 1e-3:
                break
        self.walls = surface, cold
        return flux, cold + flux * wall, cold, surface, gas, coolant, fin

    def station(self, k: int, enthalpy: float, pressure: float) -> _Local:
        jacket, width = self.jacket, self.widths.item(k)
        bulk = self.bulk = self._bulk_at(enthalpy, pressure)
        flux = self.flow / (jacket.channels * width * jacket.channel_height)
        diameter = 2.0 * width * jacket.channel_height / (width + jacket.channel_height)
        mach, velocity, density, static = self._flow_at(flux, pressure)
        reynolds, prandtl = flux * diameter / bulk.viscosity, bulk.viscosity * bulk.heat_capacity / bulk.conductivity
        nusselt, power = heat_transfer.nusselt(jacket.correlation, reynolds, prandtl)
        wall = self._wall_at(k, nusselt * bulk.conductivity / diameter, power)
        heating = wall[0] * 2.0 * math.pi * self.hot.shape.radius.item(k) / self.flow
        # Stagnation pressure is lost to friction, and to accelerating the fluid as heat expands it.
        expansion = (
            math.sqrt((bulk.heat_capacity / bulk.heat_capacity_volume - 1.0) / (bulk.heat_capacity * self.t))
            / bulk.sound_speed
        )
        losses = heat_transfer.friction_factor(reynolds, jacket.roughness / diameter) / diameter + expansion * heating
        coolant = self.t, pressure, static, enthalpy, velocity, mach, reynolds, prandtl
        return _Local(*wall, *coolant, heating, -0.5 * density * velocity**2 * losses)  # type: ignore[call-arg]

    def run(self) -> tuple[Array, str]:
        """A row of `_Local` for each station, and the status. Steps are Adams-Bashforth's, corrected by the
        trapezoid.
        """
        shape = self.hot.shape
        lengths = np.hypot(np.diff(shape.x), np.diff(shape.radius))
        order = list(range(len(shape.x)))[:: -1 if self.jacket.direction == "counterflow" else 1]
        rows = np.full((len(order), len(_Local._fields)), math.nan)
        state, done, step = np.array([self.bulk.enthalpy, self.jacket.inlet_pressure]), 0, 0.0
        slopes = bend = np.zeros(2)
        try:
            for done, k in enumerate(order):
                step = lengths[min(k, order[done - 1])] if done else 0.0
                local = self.station(k, *(state + step * (slopes + 0.5 * step * bend)).tolist())
                rows[k], fresh = local, np.array(local[-2:])
                state, bend, slopes = (
                    state + 0.5 * step * (slopes + fresh),
                    (fresh - slopes) / (step or math.inf),
                    fresh,
                )
        except SolveError as error:
            return (
                rows,
                f"{str(error).removesuffix('.')} at x = {shape.x[order[done]]:.3g} m; nothing is computed beyond.",
            )
        return rows, OK


def _warnings(found: dict[str, Array], hot: HotSide, jacket: Jacket, coolant: Coolant) -> list[str]:
    if np.isnan(found["heat_flux"]).all():
        return []
    material, hottest, wetted = (
        MATERIALS[jacket.material],
        np.nanmax(found["wall_temperature"]),
        found["cold_wall_temperature"],
    )
    warnings = []
    if hottest > material.limit:
        warnings.append(
            f"The wall reaches {hottest:.0f} K, past the limit of {material.limit:g} K for {material.name}."
        )
    if np.nanmax(wetted) > coolant.coking_temperature:
        warnings.append(
            f"The channel wall reaches {np.nanmax(wetted):.0f} K; above about "
            f"{coolant.coking_temperature:g} K this fuel cokes."
        )
    low = found["coolant_static_pressure"] < coolant.boundary.pressure.max()
    boiling = np.array([coolant.boiling_temperature(pressure) for pressure in found["coolant_static_pressure"][low]])
    if ((wetted[low] > boiling) & (found["coolant_temperature"][low] < boiling + 50.0)).any():
        warnings.append(
            "The coolant is below its critical pressure, and boils on the channel wall; the correlation "
            "does not cover that."
        )
    if (least := np.nanmin(found["coolant_pressure"])) < hot.result.chamber.pressure:
        warnings.append(
            f"The coolant's pressure falls to {least / 1e6:.3g} MPa, below the chamber's, so it could not be injected."
        )
    return warnings


def _range_notes(found: dict[str, Array], jacket: Jacket) -> list[str]:
    values = found["reynolds"], found["prandtl"], found["cold_wall_temperature"] / found["coolant_temperature"]
    notes = []
    for (name, (low, high)), along in zip(heat_transfer.RANGES[jacket.correlation].items(), values, strict=True):
        if (along < low).any() or (along > high).any():
            reached = np.nanmax(along) if (along > high).any() else np.nanmin(along)
            notes.append(
                f"The {name} reaches {reached:.3g}, outside the {low:g} to {high:g} of the correlation by "
                f"{CORRELATIONS[jacket.correlation]}."
            )
    if (found["coolant_mach"] > _FAST).any():
        notes.append(
            f"The coolant reaches Mach {np.nanmax(found['coolant_mach']):.2f}, so its properties at rest "
            "are only a rough stand-in."
        )
    return notes


def march(hot: HotSide, jacket: Jacket, coolant: Coolant) -> Cooling:
    solver, shape = _March(hot, jacket, coolant), hot.shape
    rows, status = solver.run()
    found = dict(zip(_Local._fields[:-2], rows.T.copy(), strict=False))
    inlet, outlet = (-1, 0) if jacket.direction == "counterflow" else (0, -1)
    per_length = 2.0 * math.pi * shape.radius * found["heat_flux"]
    warnings = ([] if status == OK else [status]) + _warnings(found, hot, jacket, coolant)
    return Cooling(
        x=shape.x,
        radius=shape.radius,
        recovery_temperature=hot.recovery,
        **found,
        coolant_flow=solver.flow,
        heat=float(np.hypot(np.diff(shape.x), np.diff(shape.radius)) @ (0.5 * (per_length[1:] + per_length[:-1]))),
        outlet_temperature=float(found["coolant_temperature"][outlet]),
        pressure_drop=float(found["coolant_pressure"][inlet] - found["coolant_pressure"][outlet]),
        throat_position=shape.throat_position,
        jacket=jacket,
        boundary=coolant.boundary,
        coking_temperature=coolant.coking_temperature,
        status=status,
        warnings=tuple(warnings),
        notes=(*warnings, ESTIMATE, *coolant.notes, *_range_notes(found, jacket)),
    )
