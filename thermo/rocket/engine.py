"""`Engine`: the inputs of one engine, as a file or a link holds them."""

import hashlib
import math
from dataclasses import dataclass, field, replace
from os import PathLike
from typing import TYPE_CHECKING, Any

from thermo.base.checks import Limits
from thermo.base.errors import Caution, InputError, shown
from thermo.base.paths import ENGINE_PRESETS
from thermo.reading import files
from thermo.rocket.cooling import coolants
from thermo.rocket.cooling.design import suggest
from thermo.rocket.cooling.jacket import Jacket
from thermo.rocket.cooling.march import Cooling, HotSide, march
from thermo.rocket.formats import decks, engine_json, kinds, walls
from thermo.rocket.inputs import INPUTS, LIMITS, Described, alternatives
from thermo.rocket.nozzle.geometry import Contour, Geometry, contour, fitted
from thermo.rocket.performance import problem
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.solver import solve
from thermo.rocket.performance.sweeps import sweep
from thermo.rocket.propellants import reactants
from thermo.rocket.propellants.reactants import Feed

if TYPE_CHECKING:
    import pandas as pd

_SUGGESTED = "The engine has no jacket of its own, so a suggested one is used."
_OUTGROWN = Caution("The engine's jacket was made for a larger throat and no longer fits, so a suggested one is used.")
_REFITTED = (
    "At this size, a contraction ratio of {0.contraction_ratio:g} does not fit within an L* of "
    "{0.characteristic_length:g} m, "
    "so the chamber is drawn with {1.contraction_ratio:g} and {1.characteristic_length:g} m."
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
    # Of "geometry" and "jacket", those that were made for the engine before a change. If they no longer fit, they give
    # way.
    inherited: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        for side in ("fuel", "oxidizer")[: 1 + (self.oxidizer is not None)]:
            object.__setattr__(self, side, reactants.frozen(side, getattr(self, side)))
        problem.case_of(Limits.number, *self.feeds(), vars(self))
        problem.rating(Limits.number, vars(self))
        problem.uses_fits(self.transport)
        for name, kind in engine_json.HARDWARE.items():
            if not isinstance(getattr(self, name), kind | None):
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
        return {name: getattr(self, name) for name in INPUTS} | self._with_cleared(changes)

    def changed(self, **changes: Any) -> "Engine":
        """A copy with other values. One of two alternatives, such as `exit_pressure`, clears the other."""
        same_coolant = "fuel" not in changes or _is_same("fuel", self.fuel, changes["fuel"], self.species)
        resized = any(changes[name] != getattr(self, name) for name in changes.keys() & INPUTS.keys())
        inherited = tuple(name for name in (engine_json.HARDWARE if resized else self.inherited) if name not in changes)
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
        return replace(result, notes=(*self.notes, *result.notes)) if self.notes else result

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

    def suggest_jacket(self) -> Jacket:
        """An illustrative jacket that keeps within its limits, if a short search finds one; else the best that it
        found.
        """
        return suggest(self.solve(), self.fitted_geometry(), coolants.of(self.fuel, self.feeds()[0]))

    def _has_jacket(self, result: Result) -> bool:
        if self.jacket is None or "jacket" not in self.inherited:
            return self.jacket is not None
        return 1.25 * self.jacket.channels * self.jacket.rib_thickness < math.pi * result.throat_diameter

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
        result = self.solve()
        (geometry, notes), coolant = self._geometry(result), coolants.of(self.fuel, result.fuel)
        jacket = self.jacket if self.jacket and self._has_jacket(result) else suggest(result, geometry, coolant)
        found = march(HotSide(result, geometry, jacket.cooled_fraction, stations), jacket, coolant)
        notes += () if jacket is self.jacket else (_OUTGROWN,) if self.jacket else (_SUGGESTED,)
        return replace(found, notes=(*found.notes, *notes))


PRESETS = files.Presets("engine", ENGINE_PRESETS, Engine.from_json)
