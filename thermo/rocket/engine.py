"""`Engine`: the inputs of one engine, as a file or a link holds them."""

import hashlib
from dataclasses import dataclass, field, replace
from os import PathLike
from typing import TYPE_CHECKING, Any

from thermo.base.checks import Limits
from thermo.base.errors import InputError, shown
from thermo.base.paths import ENGINE_PRESETS
from thermo.reading import files
from thermo.rocket.cooling import coolants
from thermo.rocket.cooling.design import suggest
from thermo.rocket.cooling.jacket import Jacket
from thermo.rocket.cooling.march import Cooling, HotSide, march
from thermo.rocket.formats import engine_json
from thermo.rocket.inputs import INPUTS, LIMITS, Described, alternatives
from thermo.rocket.nozzle.geometry import Contour, Geometry, contour
from thermo.rocket.performance import problem
from thermo.rocket.performance.result import Result
from thermo.rocket.performance.solver import solve
from thermo.rocket.performance.sweeps import sweep
from thermo.rocket.propellants import reactants
from thermo.rocket.propellants.reactants import Feed

if TYPE_CHECKING:
    import pandas as pd

_SUGGESTED = "The engine has no jacket of its own, so a suggested one is used."


def _with_alternatives_cleared(changes: dict[str, Any]) -> dict[str, Any]:
    given = {name for name, value in changes.items() if value is not None}
    cleared = [other for name in given.intersection(INPUTS) for other in alternatives(name)]
    for side in given.intersection(("fuel", "oxidizer")):  # an inlet state belongs to the propellant it was given for
        cleared += [f"{side}_temperature", f"{side}_enthalpy", "enthalpy"]
    return dict.fromkeys(cleared) | changes


@dataclass(frozen=True)
class Engine(Described):
    """An engine: the keywords of `rocket.solve`; `name`, `source` and `published_isp`; and its hardware."""

    geometry: Geometry | None = None
    jacket: Jacket | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        for side in ("fuel", "oxidizer"):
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
        """The engine in a JSON file."""
        return Engine.from_json(files.read_bytes(path))

    @staticmethod
    def from_json(data: bytes | str) -> "Engine":
        return Engine(**engine_json.parse(data))

    def to_json(self) -> str:
        return engine_json.dump(vars(self))

    def feeds(self) -> tuple[Feed, Feed]:
        """The fuel and the oxidizer as they enter."""
        return problem.feeds_of(vars(self))

    def _keywords(self, changes: dict[str, Any]) -> dict[str, Any]:
        own = {name: getattr(self, name) for name in INPUTS}
        return own | _with_alternatives_cleared(changes)

    def changed(self, **changes: Any) -> "Engine":
        """A copy with other values. One of two alternatives, such as `exit_pressure`, clears the other."""
        stale: dict[str, Any] = (
            {"jacket": None} if changes.get("fuel", self.fuel) != self.fuel else {}
        )  # it was made for another coolant
        return replace(self, **stale | _with_alternatives_cleared(changes))

    def design_digest(self) -> str:
        """A short digest of what makes this the engine that its published Isp belongs to."""
        numbers = (self.mixture_ratio, self.chamber_pressure, self.area_ratio or 0.0, self.exit_pressure or 0.0)
        atoms = (amount for side in self.feeds() for amount in side.elements)
        return hashlib.sha256(" ".join(f"{value:.6g}" for value in (*numbers, *atoms)).encode()).hexdigest()[:8]

    def solve(self, **changes: Any) -> Result:
        """`rocket.solve` for this engine, with any of its keywords changed."""
        result = solve(**self._keywords(changes))
        return replace(result, notes=(*self.notes, *result.notes)) if self.notes else result

    def sweep(self, **changes: Any) -> "pd.DataFrame":
        """`rocket.sweep` around this engine: arrays for the keywords to vary."""
        return sweep(**self._keywords(changes))

    def contour(self, points: int = 200) -> Contour:
        """The wall from the injector to the exit, and the flow along it. The engine needs a thrust or a throat
        diameter.
        """
        return contour(self.solve(), self.geometry or Geometry(), points)

    def suggest_jacket(self) -> Jacket:
        """An illustrative jacket that keeps within its limits, if a short search finds one; else the best that
        it found.
        """
        return suggest(self.solve(), self.geometry or Geometry(), coolants.of(self.fuel, self.feeds()[0]))

    def cooling(self, stations: int = 200) -> Cooling:
        """The regenerative cooling of the engine by its fuel; with no `jacket`, that of `suggest_jacket`.

        Raises
        ------
        SolveError
            If there are no coolant data for the fuel. A jacket that fails gives a result with warnings instead.
        """
        result, geometry = self.solve(), self.geometry or Geometry()
        coolant = coolants.of(self.fuel, result.fuel)
        jacket = self.jacket or suggest(result, geometry, coolant)
        found = march(HotSide(result, geometry, jacket.cooled_fraction, stations), jacket, coolant)
        return found if self.jacket else replace(found, notes=(*found.notes, _SUGGESTED))


PRESETS = files.Presets("engine", ENGINE_PRESETS, Engine.from_json)
