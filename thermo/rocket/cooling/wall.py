"""One station of a cooled wall: the gas film, any coating, the metal and the coolant's film, in series."""

import math
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array
from thermo.base.errors import InputError
from thermo.rocket.cooling import heat_transfer
from thermo.rocket.cooling.gas_side import WALLS, HotSide
from thermo.rocket.cooling.jacket import MATERIALS, Jacket
from thermo.rocket.settings import values_at

_THINNEST = 5e-5  # m, of a rib


class Channels(NamedTuple):
    """m, at each station."""

    width: Array
    height: Array
    rib: Array
    thickness: Array  # of the wall under them


class Boiling(NamedTuple):
    temperature: float  # K
    constant: float  # see `heat_transfer.nucleate_constant`
    burnout_flux: float  # W/m²


class Solved(NamedTuple):
    heat_flux: float
    wall_temperature: float
    cold_wall_temperature: float
    surface_temperature: float
    gas_coefficient: float
    coolant_coefficient: float
    fin_efficiency: float
    burnout_ratio: float  # the flux on the channel's floor, over the most that it can pass


def channels_of(jacket: Jacket, hot: HotSide) -> Channels:
    height, thickness = values_at(jacket.channel_height, hot.x), values_at(jacket.wall_thickness, hot.x)
    pitch = 2.0 * math.pi * (hot.radius + thickness) / jacket.channels
    if jacket.channel_width is None:
        width = pitch - jacket.rib_thickness
        if width.min() < 0.1 * jacket.rib_thickness:
            raise InputError(
                f"{jacket.channels} channels with ribs of {1e3 * jacket.rib_thickness:g} mm do not fit around the "
                "throat; use fewer, or thinner ribs."
            )
    else:
        width = values_at(jacket.channel_width, hot.x)
        if (pitch - width)[k := (pitch - width).argmin()] < _THINNEST:
            raise InputError(
                f"{jacket.channels} channels of {1e3 * width[k]:.3g} mm do not fit around the wall at x = "
                f"{hot.x[k]:.3g} m; use fewer, or narrower ones."
            )
    return Channels(width, height, pitch - width, thickness)


class Wall:
    """It starts each station from the last one's temperatures."""

    def __init__(self, jacket: Jacket, hot: HotSide, channels: Channels, driving: Array, hottest: float) -> None:
        self.metal, self.coating = MATERIALS[jacket.material].conductivity, jacket.resistance
        depth = channels.thickness + channels.height
        # Over a rib that is wider than it is deep, heat must also flow sideways to reach a channel.
        sideways = np.maximum(0.25 * channels.rib**2 - depth**2, 0.0) / (2.0 * self.metal * depth)
        served, resistance = 2.0 * math.pi * hot.radius / jacket.channels, channels.thickness / self.metal + sideways
        self.stations = np.column_stack([*channels[:3], served, resistance, driving]).tolist()
        self.coefficients, self.per_kelvin = (jacket.gas_factor * hot.coefficients).tolist(), (len(WALLS) - 1) / hottest
        self.surface, self.cold, self.superheat = 800.0, 600.0, 5.0

    def _gas(self, k: int) -> float:
        place = min(max(self.surface * self.per_kelvin, 0.0), len(WALLS) - 1.000001)
        low, high = self.coefficients[k][int(place) : int(place) + 2]
        return low + (high - low) * (place % 1.0)

    def _nucleate(self, k: int, conductance: float, spare: float, constant: float) -> float:
        """W/m² that boil off the floor, where the superheat, times `conductance`, and the boiling make up
        `spare` W/m.
        """
        (width, height, rib, *_), superheat = self.stations[k], min(self.superheat, spare / conductance)
        for _ in range(40):
            flux = (constant * superheat) ** (1.0 / 0.33)
            root = math.sqrt(self.metal * rib * flux * superheat)  # what a long rib would boil off
            boiled = flux * width + root * math.tanh(2.0 * height * flux / root)
            whole = conductance * superheat + boiled
            change = math.log(spare / whole) * whole / (conductance * superheat + 2.7 * boiled)
            superheat *= math.exp(min(max(change, -1.5), 1.5))
            if abs(change) < 1e-5:
                break
        self.superheat = superheat
        return flux

    def solve(self, k: int, t: float, plain: float, power: float, boiling: Boiling | None) -> Solved:
        """`plain` is the coolant's coefficient with the wall at its own temperature `t`."""
        width, height, rib, served, metal, driving = self.stations[k]
        coolant = fin = wetted = ratio = 0.0
        for _ in range(100):
            gas = self._gas(k)
            if power or not coolant:
                coolant = plain * max(self.cold / t, 1.0) ** power
                fin = heat_transfer.fin_efficiency(coolant, self.metal, rib, height)
                wetted = coolant * (width + 2.0 * fin * height)  # W/(m K)
            outer = 1.0 / gas + self.coating + metal
            flux = (driving - t) / (outer + served / wetted)
            self.cold = t + flux * served / wetted
            if boiling:
                subcooled = coolant * (boiling.temperature - t)
                ratio = coolant * (self.cold - t) / max(boiling.burnout_flux, subcooled)
                if (spare := (self.cold - boiling.temperature) * (wetted + served / outer)) > 1e-3:
                    boiled = self._nucleate(k, wetted + served / outer, spare, boiling.constant)
                    ratio = (subcooled + coolant * self.superheat + boiled) / max(boiling.burnout_flux, subcooled)
                    if ratio <= 1.0:  # past burnout, boiling is no help
                        self.cold = boiling.temperature + self.superheat
                        flux = (driving - self.cold) / outer
            before, self.surface = self.surface, driving - flux / gas
            if abs(self.surface - before) < 0.02:
                break
        return Solved(
            flux, self.cold + flux * metal, self.cold, self.surface, gas, coolant, fin, ratio if boiling else math.nan
        )
