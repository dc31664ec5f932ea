"""Delivered performance from design inputs: the ideal engine less each of its losses, after JANNAF's simplified
method.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from thermo.base.checks import FloatOrArray
from thermo.base.constants import ATMOSPHERE, STANDARD_GRAVITY
from thermo.base.errors import Caution, InputError, SolveError
from thermo.rocket.cooling.gas_side import Gas
from thermo.rocket.delivered import balances, losses
from thermo.rocket.delivered.cycle import ELECTRIC, PRESSURE_FED, Balance, Cycle, OutOfReach
from thermo.rocket.inputs import LIMITS
from thermo.rocket.nozzle import ambient, flow, shape
from thermo.rocket.nozzle.shape import Geometry
from thermo.rocket.performance.result import Result
from thermo.rocket.propellants.reactants import NOTHING

Solve = Callable[..., Result]  # an engine's `solve`


class Remainder(NamedTuple):
    """What is left of the Isp after mixing, vaporisation, film and dump cooling, heat loss and the model's own
    errors.
    """

    hydrogen: float
    other_fuels: float
    open_cycle: float  # a further factor


# The model's only fitted constants, and its error with each engine left out of the fit: benchmarks/delivered.py
FITTED = Remainder(0.987, 0.965, 0.983)
MEAN_ERROR, WORST_ERROR = 0.008, 0.023

CYCLE, CHEMISTRY, BOUNDARY_LAYER, DIVERGENCE = "cycle", "finite-rate chemistry", "boundary layer", "divergence"
OTHER, GIVEN_C_STAR, GIVEN_NOZZLE = (
    "combustion and other losses",
    "c* efficiency, as given",
    "nozzle efficiency, as given",
)
_DISCHARGE = 0.99  # of a usual throat
_BATTERY = 0.95 * 0.85  # a motor and its inverter (Kwak and others, 2018)
_SMALL = 15e3  # N
_JACKET_AREA_RATIO, _JACKET_WALL = 60.0, 700.0  # for an expander's heat: how far the jacket runs, and K


@dataclass(frozen=True)
class Delivered:
    """The predicted performance of the whole engine. `losses` are in s, and add up to `ideal_isp` less `isp_vacuum`."""

    isp_vacuum: float  # s
    ideal_isp: float  # s, in vacuum
    losses: Mapping[str, float]
    mass_flow: float  # kg/s
    throat_diameter: float  # m, of each chamber
    freezing_area_ratio: float  # negative before the throat; infinite if the flow never freezes
    balance: Balance | None  # of its cycle, if it has one
    validated: bool  # whether engines of its kind are among those that it was held against
    notes: tuple[str, ...]
    chamber: Result = field(repr=False, compare=False)  # the ideal flow of the chamber, at its own O/F
    back_pressure_scale: float = field(repr=False, default=1.0)  # its exit area for each kg/s, over the ideal chamber's

    @property
    def thrust_vacuum(self) -> float:
        """N."""
        return self.mass_flow * self.isp_vacuum * STANDARD_GRAVITY

    @property
    def turbine_share(self) -> float:
        """The share of the flow that an open cycle's turbine keeps from the chamber."""
        return self.balance.dumped if self.balance else 0.0

    @property
    def turbine_flow(self) -> float:
        """kg/s through the turbines of any cycle."""
        return self.mass_flow * sum(turbine.share for turbine in self.balance.turbines) if self.balance else 0.0

    @property
    def pump_power(self) -> float:
        """W, at the shafts of both pumps."""
        return self.mass_flow * self.balance.work if self.balance else 0.0

    @property
    def battery_power(self) -> float:
        """W."""
        return self.pump_power / _BATTERY if self.balance and self.balance.kind == ELECTRIC else 0.0

    @property
    def chamber_mixture_ratio(self) -> float:
        return self.chamber.mixture_ratio

    def isp_at(self, pressure: ArrayLike | None = None, *, altitude: ArrayLike | None = None) -> FloatOrArray:
        """s against an ambient pressure [Pa] or at an altitude [m]. `rocket.at_ambient(self.chamber)` tells of
        separation.
        """
        lost = self.chamber.isp_vacuum - ambient.at_ambient(self.chamber, pressure, altitude=altitude).isp
        return np.maximum(self.isp_vacuum - self.back_pressure_scale * lost, 0.0)

    @cached_property
    def isp_sea_level(self) -> float:
        """s; NaN if the nozzle would not choke."""
        return float(np.ravel(self.isp_at([ATMOSPHERE]))[0])


def _balance(solve: Solve, ideal: Result, geometry: Geometry, cycle: Cycle) -> Balance:
    def heat() -> float:
        gas = Gas(solve, shape.fitted(ideal, geometry))
        return gas.heat_into(_JACKET_WALL, _JACKET_AREA_RATIO) * float(ideal.rating.chambers) / ideal.mass_flow

    return balances.balance(cycle, ideal, heat)


def highest_pressure(solve: Solve, ideal: Result, geometry: Geometry, cycle: Cycle) -> float:
    """Pa, a little under the most that the cycle reaches below the engine's own, for the same size and area ratio."""

    def reaches(pressure: float) -> bool:
        def lowered(**changes: object) -> Result:
            return solve(**{"chamber_pressure": pressure, "area_ratio": ideal.area_ratio} | changes)

        try:
            return bool(_balance(lowered, lowered(), geometry, cycle))
        except (InputError, SolveError):
            return False

    high = ideal.chamber.pressure
    low = next(
        (p for p in high / 2.0 ** np.arange(1.0, 11.0) if p > LIMITS["chamber_pressure"].low and reaches(float(p))),
        math.nan,
    )
    high = min(high, 2.0 * low)
    for _ in range(8 if low > 0.0 else 0):
        low, high = (middle, high) if reaches(middle := math.sqrt(low * high)) else (low, middle)
    step = 10.0 ** (math.floor(math.log10(low)) - 2) if low > 0.0 else 1.0
    return float(np.floor(low / step) * step)


def checked_balance(solve: Solve, ideal: Result, geometry: Geometry, cycle: Cycle, explain: bool = True) -> Balance:
    try:
        return _balance(solve, ideal, geometry, cycle)
    except OutOfReach as reason:
        most = highest_pressure(solve, ideal, geometry, cycle) if explain else math.nan
        ending = (
            f" The most that it can reach is {most / 1e6:.3g} MPa."
            if most > 0.0
            else " Nor can it reach a lower one." * explain
        )
        error = OutOfReach(
            f"The {cycle.kind} cycle cannot reach a chamber pressure of {ideal.chamber.pressure / 1e6:.4g} MPa: "
            f"{reason}.{ending}"
        )
        error.highest = most
        raise error from None


def _chamber(solve: Solve, ideal: Result, balance: Balance | None) -> tuple[Solve, Result]:
    """The chamber's own flow, from the nozzle's stagnation state."""
    changes: dict[str, object] = {"area_ratio": ideal.area_ratio, "throat_diameter": ideal.throat_diameter}
    if ideal.chamber_end is not ideal.chamber:
        changes |= {"chamber_pressure": ideal.stagnation_pressure, "contraction_ratio": None, "mass_flux": None}
    if balance and (balance.dumped or balance.added_enthalpy):
        ratio, enthalpy = balance.chamber_mixture_ratio, ideal.chamber.enthalpy + balance.added_enthalpy
        shift = 1.0 / (1.0 + ratio) - 1.0 / (1.0 + ideal.mixture_ratio)
        changes |= {
            "mixture_ratio": ratio or None,
            "enthalpy": enthalpy + shift * (ideal.fuel.enthalpy - ideal.oxidizer.enthalpy),
        }

    def own(**more: object) -> Result:
        return solve(**changes | more)

    return own, own() if len(changes) > 2 else ideal


def _nozzle(solve: Solve, chamber: Result, geometry: Geometry, notes: list[str]) -> tuple[dict[str, float], float]:
    """The nozzle's losses in s, and where its flow freezes."""
    path = losses.path_of(chamber, geometry, 0.5 * chamber.throat_diameter)
    isp, freezing = chamber.isp_vacuum, math.nan
    if chamber.solved.case["freeze"][0]:
        notes.append("The flow freezes where you have said, so no further loss to chemistry is predicted.")
    else:
        isp, freezing = losses.frozen_isp(chamber, path, lambda place: solve(freeze_at=place).isp_vacuum)
    if math.isnan(isp):
        raise SolveError(
            "Once it has frozen, the flow would leave the nozzle colder than the data reach; shorten the nozzle."
        )
    efficiency, remarks = flow.divergence(chamber, geometry)
    viscous = losses.viscous_share(chamber, path, shape.diverging(geometry, chamber.area_ratio).exit_angle)
    notes += remarks
    shares = {BOUNDARY_LAYER: viscous, DIVERGENCE: (1.0 - efficiency) * chamber.isp_optimum / chamber.isp_vacuum}
    if sum(shares.values()) > 0.3:
        raise SolveError(
            "The boundary layer would fill this nozzle, which is too small or too thinly fed for the method."
        )
    return {CHEMISTRY: chamber.isp_vacuum - isp} | {name: share * isp for name, share in shares.items()}, freezing


def _outside(ideal: Result, thrust: float) -> list[str]:
    """How the engine differs from those that the method was held against."""
    fuel, oxidizer = ideal.fuel, ideal.oxidizer
    kerosene = fuel.phase == "liquid" and fuel.elements[2:] == (0.0, 0.0) and fuel.elements[1] < 2.3 * fuel.elements[0]
    with_lox = oxidizer.name == "O2(L)" and (fuel.name == "H2(L)" or kerosene)
    storable = fuel.elements[3] > 0.025 and oxidizer.phase == "liquid" and oxidizer.formula.startswith("ON0.5")
    richness = ideal.mixture_ratio / ideal.stoichiometric_ratio
    return [
        *[f"small thrusters, under {_SMALL / 1e3:g} kN (six were up to 7% off)"] * (thrust < _SMALL),
        *["methane" if fuel.formula == "CH4" else "a monopropellant" if oxidizer is NOTHING else "these propellants"]
        * (not (with_lox or storable)),
        *["an O/F so far from the usual"] * (richness < 0.5 or richness > 1.0),
    ]


def predict(
    solve: Solve, geometry: Geometry, cycle: Cycle | None, explain: bool = True, fitted: Remainder = FITTED
) -> Delivered:
    """Without `explain`, a pressure that is out of reach is refused with no search for the highest."""
    ideal = solve()
    shape.check_nozzle(ideal, geometry)
    balance, rating = checked_balance(solve, ideal, geometry, cycle, explain) if cycle else None, ideal.rating
    own, chamber = _chamber(solve, ideal, balance)
    shape.check_nozzle(chamber, geometry)
    dumped, exhaust = (balance.dumped, balance.exhaust_isp) if balance else (0.0, 0.0)
    notes, freezing = (
        list(balance.notes if balance else ["No cycle is given, so no flow is lost to a turbine."]),
        math.nan,
    )
    if rating.nozzle_efficiency < 1.0:
        lost = {GIVEN_NOZZLE: chamber.isp_vacuum * (1.0 - float(rating.nozzle_efficiency))}
    else:
        lost, freezing = _nozzle(own, chamber, geometry, notes)
    measured = rating.c_star_efficiency < 1.0
    remainder = (fitted.hydrogen if ideal.fuel.formula == "H" else fitted.other_fuels) * (
        fitted.open_cycle if dumped else 1.0
    )
    remainder = float(rating.c_star_efficiency) if measured else remainder
    lost[GIVEN_C_STAR if measured else OTHER] = (1.0 - remainder) * (chamber.isp_vacuum - sum(lost.values()))
    lost = {name: (1.0 - dumped) * seconds for name, seconds in lost.items()}
    if balance and balance.kind != PRESSURE_FED and (dumped or balance.added_enthalpy):
        lost = {CYCLE: ideal.isp_vacuum - (1.0 - dumped) * chamber.isp_vacuum - dumped * exhaust} | lost
    isp, scale = ideal.isp_vacuum - sum(lost.values()), (1.0 - dumped) * remainder / (1.0 if measured else _DISCHARGE)
    area = scale / chamber.throat.mass_flux  # of the throats, for each kg/s of the engine's flow
    if rating.thrust is not None:
        net = isp * STANDARD_GRAVITY - rating.ambient * area * chamber.area_ratio
        if net <= 0.0:
            raise SolveError(
                "After its losses, this nozzle gives no thrust at the ambient pressure that it is sized for."
            )
        mass_flow = float(rating.thrust / net)
    else:
        mass_flow = float(rating.flow or rating.chambers * ideal.throat_area / area)
    if outside := _outside(ideal, mass_flow * isp * STANDARD_GRAVITY):
        notes.insert(0, Caution(f"The predicted Isp is not validated for {', nor for '.join(outside)}."))
    else:
        notes.insert(
            0,
            f"On large engines that were left out of its fit, the predicted vacuum Isp is {MEAN_ERROR:.1%} off on "
            f"average, and {WORST_ERROR:.1%} at worst.",
        )
    diameter = math.sqrt(4.0 / math.pi * mass_flow * area / rating.chambers)
    return Delivered(
        isp, ideal.isp_vacuum, lost, mass_flow, diameter, freezing, balance, not outside, tuple(notes), chamber, scale
    )
