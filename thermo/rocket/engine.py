"""`Engine`: the inputs of one engine, as a file or a link holds them."""

import hashlib
from dataclasses import dataclass, field, fields, replace
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from thermo import files
from thermo.checks import Limits
from thermo.errors import InputError, shown
from thermo.paths import ENGINE_PRESETS
from thermo.rocket import coolants, problem, reactants
from thermo.rocket.cooling import Cooling, HotSide, march
from thermo.rocket.geometry import Contour, Geometry, contour
from thermo.rocket.jacket import Jacket
from thermo.rocket.jacket_design import suggest
from thermo.rocket.reactants import Feed, Propellant
from thermo.rocket.result import Result
from thermo.rocket.solver import solve
from thermo.rocket.sweeps import sweep
from thermo.rocket.thermo_inp import SpeciesFile

if TYPE_CHECKING:
    import pandas as pd

PUBLISHED_ISP = Limits(1.0, 2000.0, "s")
_NOT_FOR_SOLVE = {"solve": False}


def _with_alternatives_cleared(changes: dict[str, Any]) -> dict[str, Any]:
    given = {name for name, value in changes.items() if value is not None}
    cleared = [name for pair in problem.ALTERNATIVES if given.intersection(pair) for name in pair]
    for side in given.intersection(("fuel", "oxidizer")):  # an inlet state belongs to the propellant it was given for
        cleared += [f"{side}_temperature", f"{side}_enthalpy", "enthalpy"]
    return dict.fromkeys(cleared) | changes


@dataclass(frozen=True)
class Engine:
    """An engine. Its fields are the keywords of `rocket.solve`, and what is known about the engine besides."""

    fuel: Propellant
    oxidizer: Propellant
    mixture_ratio: float
    chamber_pressure: float
    area_ratio: float | None = None
    exit_pressure: float | None = None
    freeze_at: Literal["chamber", "throat"] | float | None = None
    contraction_ratio: float | None = None
    mass_flux: float | None = None
    enthalpy: float | None = None
    fuel_temperature: float | None = None
    oxidizer_temperature: float | None = None
    fuel_enthalpy: float | None = None
    oxidizer_enthalpy: float | None = None
    thrust: float | None = None
    throat_diameter: float | None = None
    c_star_efficiency: float = 1.0
    nozzle_efficiency: float = 1.0
    transport: Literal["nasa", "kinetic"] = "nasa"
    species: SpeciesFile | None = field(default=None, repr=False)
    name: str = field(default="", metadata=_NOT_FOR_SOLVE)
    source: str = field(default="", metadata=_NOT_FOR_SOLVE)
    published_isp: float | None = field(default=None, metadata=_NOT_FOR_SOLVE)  # s, delivered in vacuum
    geometry: Geometry | None = field(default=None, metadata=_NOT_FOR_SOLVE)
    jacket: Jacket | None = field(default=None, metadata=_NOT_FOR_SOLVE)
    notes: tuple[str, ...] = field(default=(), compare=False, metadata=_NOT_FOR_SOLVE)

    def __post_init__(self) -> None:
        for side in ("fuel", "oxidizer"):
            object.__setattr__(self, side, reactants.frozen(side, getattr(self, side)))
        flow = {name: getattr(self, name) for name in (*problem.FLOW_NUMBERS, "freeze_at")}
        problem.case_columns(Limits.number, *self.feeds(), **flow)
        problem.rating(Limits.number, *(getattr(self, name) for name in problem.Rating._fields))
        problem.uses_fits(self.transport)
        for name, kind in (("geometry", Geometry), ("jacket", Jacket)):
            if not isinstance(getattr(self, name), kind | None):
                raise InputError(
                    f"{name} is {shown(getattr(self, name))}; it must be a rocket.{kind.__name__} or None."
                )
        if self.published_isp is not None:
            PUBLISHED_ISP.number("published_isp", self.published_isp)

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
        from thermo.rocket import engine_file

        return Engine(**engine_file.parse(data))

    def to_json(self) -> str:
        from thermo.rocket import engine_file

        return engine_file.dump({item.name: getattr(self, item.name) for item in fields(self)})

    def feeds(self) -> tuple[Feed, Feed]:
        """The fuel and the oxidizer as they enter."""
        species = problem.checked_species(self.species)
        return (
            reactants.feed(self.fuel, self.fuel_temperature, self.fuel_enthalpy, species, "fuel"),
            reactants.feed(self.oxidizer, self.oxidizer_temperature, self.oxidizer_enthalpy, species, "oxidizer"),
        )

    def _keywords(self, changes: dict[str, Any]) -> dict[str, Any]:
        own = {item.name: getattr(self, item.name) for item in fields(self) if item.metadata.get("solve", True)}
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
        coolant, jacket = coolants.of(self.fuel, self.feeds()[0]), self.jacket or self.suggest_jacket()
        return march(
            HotSide(self.solve(), self.geometry or Geometry(), jacket.cooled_fraction, stations), jacket, coolant
        )


PRESETS = files.Presets("engine", ENGINE_PRESETS, Engine.from_json)
