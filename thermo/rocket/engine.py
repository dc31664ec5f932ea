"""`Engine`: the inputs of one engine, as a file or a link holds them."""

import hashlib
import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from thermo.base.checks import Limits, choice
from thermo.base.errors import Caution, InputError, SolveError, listed, shown
from thermo.base.paths import ENGINE_PRESETS
from thermo.reading import files
from thermo.rocket.cooling.cooler import Cooler
from thermo.rocket.cooling.design import JacketLimits, suggest
from thermo.rocket.cooling.jacket import Jacket
from thermo.rocket.cooling.remedies import remedies
from thermo.rocket.cooling.result import Cooling, Remedy
from thermo.rocket.delivered import prediction
from thermo.rocket.delivered.cycle import EXPANDER, KINDS, STAGED, Cycle
from thermo.rocket.delivered.prediction import Delivered
from thermo.rocket.formats import decks, engine_json, kinds, walls
from thermo.rocket.inputs import INPUTS, LIMITS, Described, alternatives
from thermo.rocket.nozzle.flow import FlowField, flow_field
from thermo.rocket.nozzle.geometry import Contour, contour
from thermo.rocket.nozzle.shape import Geometry, fitted
from thermo.rocket.performance import problem
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.solver import solve
from thermo.rocket.performance.sweeps import sweep
from thermo.rocket.propellants import reactants
from thermo.rocket.propellants.reactants import Feed
from thermo.rocket.settings import values_at

if TYPE_CHECKING:
    import pandas as pd

_SUGGESTED = "The engine has no jacket of its own, so a suggested one is used."
_OUTGROWN = Caution("The engine's jacket was made for a larger throat and no longer fits, so a suggested one is used.")
_SET_BY_WALL = ("thrust", "mass_flow", "throat_diameter", "area_ratio", "exit_pressure")
_NONE_PASSES = "No jacket was found that passes, within the limits on its channels and its feed; this is the best."
_REFITTED = (
    "At this size, a contraction ratio of {0.contraction_ratio:g} does not fit within an L* of "
    "{0.characteristic_length:g} m, so the chamber is drawn with {1.contraction_ratio:g} and "
    "{1.characteristic_length:g} m."
)


def _is_same(side: str, old: Any, new: Any, species: Any) -> bool:
    """Whether two propellants are one substance in one phase, whatever they are called."""
    try:
        first, second = (reactants.feed(each, species=species, field=side) for each in (old, new))
    except InputError:
        return False
    return (first.elements, first.enthalpy) == (second.elements, second.enthalpy)


@dataclass(frozen=True)
class Engine(Described):
    """An engine: the keywords of `rocket.solve`; `name`, `source` and `published_isp`; and its hardware."""

    geometry: Geometry | None = None
    jacket: Jacket | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)
    cycle: Cycle | str | None = field(default=None, kw_only=True)
    jacket_limits: JacketLimits | None = field(default=None, kw_only=True)  # for a suggested jacket
    # Of "geometry" and "jacket", those that were made for the engine before a change. If they no longer fit, they give
    # way.
    inherited: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        for side in ("fuel", "oxidizer")[: 1 + (self.oxidizer is not None)]:
            object.__setattr__(self, side, reactants.frozen(side, getattr(self, side)))
        problem.case_of(Limits.number, *self.feeds(), vars(self))
        problem.rating(Limits.number, vars(self))
        problem.uses_fits(self.transport)
        if isinstance(self.cycle, str | Cycle):  # one with no settings of its own is just its name
            plain = Cycle(
                self.cycle.kind if isinstance(self.cycle, Cycle) else choice("cycle", self.cycle.strip().lower(), KINDS)
            )
            object.__setattr__(
                self, "cycle", plain.kind if self.cycle == plain or isinstance(self.cycle, str) else self.cycle
            )
        for name, kind in engine_json.HARDWARE.items():
            if not isinstance(self.cycle_settings if name == "cycle" else getattr(self, name), kind | None):
                raise InputError(
                    f"{name} is {shown(getattr(self, name))}; it must be a rocket.{kind.__name__} or None."
                )
        if self.published_isp is not None:
            LIMITS["published_isp"].number("published_isp", self.published_isp)

    @staticmethod
    def presets() -> tuple[str, ...]:
        """The names of the files in `presets/engines`."""
        return PRESETS.names()

    @staticmethod
    def preset(name: str) -> "Engine":
        """One of `Engine.presets()`."""
        return PRESETS.load(name)

    @staticmethod
    def read(path: str | PathLike[str]) -> "Engine":
        """The engine in a JSON file, or the first case of a CEA input deck."""
        return Engine.parse(files.read_bytes(path))

    @staticmethod
    def parse(data: bytes | str) -> "Engine":
        """The same, from a file's content."""
        text = kinds.text_of(data)
        return Engine(**decks.parse_deck(text).first() if kinds.is_deck(text) else engine_json.parse(text))

    @staticmethod
    def from_json(data: bytes | str) -> "Engine":
        if kinds.is_deck(text := kinds.text_of(data)):
            raise InputError("The file is a CEA input deck, not JSON; Engine.read and Engine.parse take either.")
        return Engine(**engine_json.parse(text))

    def to_json(self) -> str:
        return engine_json.dump(vars(self))

    def to_deck(self) -> str:
        """A NASA CEA input deck, which also reads back as this engine."""
        return decks.dump(vars(self))

    def to_dxf(self) -> str:
        """The wall as a DXF drawing, in mm."""
        return walls.as_dxf(self.contour(walls.POINTS))

    @property
    def cycle_settings(self) -> Cycle | None:
        return Cycle(self.cycle) if isinstance(self.cycle, str) else self.cycle

    def feeds(self) -> tuple[Feed, Feed]:
        """The fuel and the oxidizer as they enter."""
        return problem.feeds_of(vars(self))

    def _with_cleared(self, changes: dict[str, Any]) -> dict[str, Any]:
        """`changes`, and None for each input that they leave with no meaning."""
        given = {name for name, value in changes.items() if value is not None}
        cleared = [other for name in given.intersection(INPUTS) for other in alternatives(name)]
        cleared += ["thrust_at", "thrust_altitude"] * ("thrust" in cleared)
        for side in changes.keys() & {"fuel", "oxidizer"}:  # an inlet state belongs to the propellant it was given for
            if not _is_same(side, getattr(self, side), changes[side], changes.get("species", self.species)):
                cleared += [f"{side}_temperature", f"{side}_enthalpy", "enthalpy", "ammonia_dissociation"]
        cleared += ["mixture_ratio"] * (changes.get("oxidizer", "") is None)
        return dict.fromkeys(cleared) | changes

    def _keywords(self, changes: dict[str, Any]) -> dict[str, Any]:
        own, implied = {name: getattr(self, name) for name in INPUTS}, self.geometry.implied() if self.geometry else {}
        own |= self._with_cleared(implied) if implied else {}
        return own | self._with_cleared(changes) if changes else own

    def changed(self, **changes: Any) -> "Engine":
        """A copy with other values. One of two alternatives, such as `exit_pressure`, clears the other."""
        same_coolant = "fuel" not in changes or _is_same("fuel", self.fuel, changes["fuel"], self.species)
        resized = any(changes[name] != getattr(self, name) for name in changes.keys() & INPUTS.keys())
        inherited = tuple(
            name for name in (("geometry", "jacket") if resized else self.inherited) if name not in changes
        )
        stale: dict[str, Any] = {"inherited": inherited} | ({} if same_coolant else {"jacket": None})
        return replace(self, **stale | self._with_cleared(changes))

    def design_digest(self) -> str:
        """A short digest of what makes this the engine that its published Isp belongs to."""
        numbers = (self.mixture_ratio or 0.0, self.chamber_pressure, self.area_ratio or 0.0, self.exit_pressure or 0.0)
        atoms = (amount for side in self.feeds() for amount in side.elements)
        return hashlib.sha256(" ".join(f"{value:.6g}" for value in (*numbers, *atoms)).encode()).hexdigest()[:8]

    def solve(self, **changes: Any) -> Result:
        """`rocket.solve` for this engine, with any of its keywords changed."""
        result = solve(**self._keywords(changes))
        notes = (*self.notes, *result.notes)
        if self.geometry and self.geometry.wall:
            given = [INPUTS[name].label.lower() for name in _SET_BY_WALL if getattr(self, name) is not None]
            notes += (f"The own wall sets the size and the area ratio, in place of the {listed(given)} given.",) * bool(
                given
            )
        return replace(result, notes=notes, geometry=self.geometry) if self.notes or self.geometry else result

    def sweep(self, **changes: Any) -> "pd.DataFrame":
        """`rocket.sweep` around this engine: arrays for the keywords to vary."""
        return sweep(**self._keywords(changes))

    def _geometry(self, result: Result) -> tuple[Geometry, tuple[str, ...]]:
        own = self.geometry or Geometry()
        shape = own if self.geometry and "geometry" not in self.inherited else fitted(result, own)
        return shape, () if shape == own else (Caution(_REFITTED.format(own, shape)),)

    def fitted_geometry(self) -> Geometry:
        """The geometry in use: the engine's own, or the default, scaled if the engine has outgrown it."""
        return self._geometry(self.solve())[0]

    def contour(self, points: int = 200) -> Contour:
        """The wall from the injector to the exit, and the flow along it. The engine needs a size."""
        result = self.solve()
        geometry, notes = self._geometry(result)
        shape = contour(result, geometry, points)
        return replace(shape, notes=(*notes, *shape.notes))

    def flow_field(self) -> FlowField:
        """The two-dimensional flow from the throat to the exit. The engine needs a size."""
        result = self.solve()
        return flow_field(result, self._geometry(result)[0])

    def delivered(self, explain: bool = True) -> Delivered:
        """What the engine is predicted to deliver, after its losses and its cycle. It needs a size.

        Raises
        ------
        OutOfReach
            A `SolveError`, if the cycle cannot reach the chamber pressure. With `explain`, it gives the most that it
            can.
        """
        return prediction.predict(self.solve, self.geometry or Geometry(), self.cycle_settings, explain)

    def _cooler(self) -> Cooler:
        return Cooler(self.solve, self.fitted_geometry(), self.fuel)

    def _suggested(self, cooler: Cooler) -> Cooling:
        cycle, pressure = self.cycle_settings or Cycle("pressure-fed"), self.chamber_pressure
        needed = pressure * (1.0 + cycle.injector_drop)
        if cycle.kind in (STAGED, EXPANDER):  # the fuel has yet to drive a turbine, or to enter a preburner
            with suppress(InputError, SolveError):
                balance = prediction.checked_balance(self.solve, cooler.gas.engine, cooler.gas.geometry, cycle, False)
                needed = balance.fuel_pressure - pressure * (cycle.jacket_drop + cycle.line_drop)
        feed = needed + pressure * (cycle.jacket_drop + cycle.line_drop)
        return suggest(cooler, self.jacket_limits or JacketLimits(), feed, needed)

    def suggest_jacket(self) -> Jacket:
        """A bare jacket within `jacket_limits` that passes, if a short search finds one; else the best that it
        found.
        """
        return self._suggested(self._cooler()).jacket

    def _has_jacket(self, result: Result) -> bool:
        if self.jacket is None or "jacket" not in self.inherited:
            return self.jacket is not None
        width = (
            min(values_at(self.jacket.channel_width, np.linspace(0.0, 5.0, 500))) if self.jacket.channel_width else 0.0
        )
        return (
            self.jacket.channels * (1.1 * width or 1.25 * self.jacket.rib_thickness) < math.pi * result.throat_diameter
        )

    def fitted_jacket(self) -> Jacket:
        """The jacket in use: the engine's own, or a suggested one if it has none or has shrunk out of it."""
        return self.jacket if self.jacket and self._has_jacket(self.solve()) else self.suggest_jacket()

    def cooling(self, stations: int = 200) -> Cooling:
        """The regenerative cooling of the engine by its fuel; with no `jacket`, that of `suggest_jacket`.

        Raises
        ------
        SolveError
            If there are no coolant data for the fuel. A jacket that fails gives a result with warnings instead.
        """
        cooler = self._cooler()
        result = cooler.gas.engine
        notes = self._geometry(result)[1]
        if self.jacket and self._has_jacket(result):
            found = cooler.cool(self.jacket, stations)
            return replace(found, notes=(*found.notes, *notes))
        found = cooler.cool(self._suggested(cooler).jacket, stations)
        notes += (_OUTGROWN if self.jacket else _SUGGESTED,)
        if not found.passes:
            found = replace(found, remedies=replace(self, jacket=None).cooling_remedies(found))
            notes += (Caution(_NONE_PASSES), *(f"With {item.change}, it {item.effect}." for item in found.remedies))
        return replace(found, notes=(*found.notes, *notes))

    def cooling_remedies(self, found: Cooling | None = None) -> tuple[Remedy, ...]:
        """What each of a few changes would do for the cooling `found`.

        A jacket of one's own is kept, with its throat.
        """
        result, jacket, limits = self.solve(), self.jacket, self.jacket_limits or JacketLimits()

        def attempt(changes: dict[str, Any], own: dict[str, Any]) -> Cooling:
            if jacket is None:
                engine = self.changed(**changes, jacket_limits=replace(limits, **own))
                return engine._suggested(engine._cooler())
            own = {"inlet_pressure" if name == "feed_pressure" else name: value for name, value in own.items()}
            own |= {"inlet_temperature": 293.15, "inlet_pressure": 2e6} if "water_flow" in own else {}
            engine = self.changed(**{"throat_diameter": result.throat_diameter} | changes)
            return engine._cooler().cool(replace(jacket, **own), 50)

        return remedies(result, found or self.cooling(50), attempt)


PRESETS = files.Presets("engine", ENGINE_PRESETS, Engine.from_json)
