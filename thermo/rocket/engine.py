"""`Engine`: the inputs of one engine, as a file or a link holds them."""

from dataclasses import dataclass, field, fields, replace
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from thermo import files
from thermo.checks import Limits
from thermo.paths import ENGINE_PRESETS
from thermo.rocket import problem, reactants
from thermo.rocket.reactants import Feed, Propellant
from thermo.rocket.result import Result
from thermo.rocket.solver import solve
from thermo.rocket.sweeps import sweep
from thermo.rocket.thermo_inp import SpeciesFile

if TYPE_CHECKING:
    import pandas as pd

PUBLISHED_ISP = Limits(1.0, 2000.0, "s")
_NOT_FOR_SOLVE = {"solve": False}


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
    notes: tuple[str, ...] = field(default=(), compare=False, metadata=_NOT_FOR_SOLVE)

    def __post_init__(self) -> None:
        for side in ("fuel", "oxidizer"):
            object.__setattr__(self, side, reactants.frozen(side, getattr(self, side)))
        flow = {name: getattr(self, name) for name in (*problem.FLOW_NUMBERS, "freeze_at")}
        problem.case_columns(Limits.number, *self.feeds(), **flow)
        problem.rating(Limits.number, *(getattr(self, name) for name in problem.Rating._fields))
        problem.uses_fits(self.transport)
        if self.published_isp is not None:
            PUBLISHED_ISP.number("published_isp", self.published_isp)

    @staticmethod
    def presets() -> tuple[str, ...]:
        """The names of the files in `presets/engines`."""
        return tuple(_PRESETS.paths())

    @staticmethod
    def preset(name: str) -> "Engine":
        """One of `Engine.presets()`."""
        return _PRESETS.load(name)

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
        for pair in problem.ALTERNATIVES:
            if any(changes.get(name) is not None for name in pair):
                own |= dict.fromkeys(pair)
        return own | changes

    def solve(self, **changes: Any) -> Result:
        """`rocket.solve` for this engine, with any of its keywords changed."""
        result = solve(**self._keywords(changes))
        return replace(result, notes=(*self.notes, *result.notes)) if self.notes else result

    def sweep(self, **changes: Any) -> "pd.DataFrame":
        """`rocket.sweep` around this engine: arrays for the keywords to vary."""
        return sweep(**self._keywords(changes))


_PRESETS = files.Presets("engine", ENGINE_PRESETS, Engine.from_json)
