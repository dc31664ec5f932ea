"""The inputs of a case: each has a stable id, a default, and a text form for links."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pages.ui import units
from pages.ui.units import Quantity
from thermo import InputError
from thermo.checks import Limits, choice
from thermo.errors import shown
from thermo.schema import MAX_TEXT


def rounded(value: float) -> float:
    """`value` as a link holds it. The case holds the same, so that its link gives the very same numbers."""
    return float(f"{value:.12g}")


@dataclass(frozen=True, eq=False)
class Field:
    """An input. As it stands, a line of text."""

    key: str
    label: str
    default: Any = ""
    help: str | None = None
    display: bool = False  # it chooses what is shown, not what is computed, so a pinned case follows the present one

    def initial(self) -> Any:
        return self.default() if callable(self.default) else self.default

    def parse(self, text: str) -> Any:
        """The value in a link's `text`, or an `InputError` that names the fault."""
        if len(text) > MAX_TEXT:
            raise InputError(f"{self.key} is {shown(text)}; it must have at most {MAX_TEXT} characters.")
        return text

    def format(self, value: Any) -> str:
        return str(value)

    def describe(self, value: Any, system: str) -> str:
        """`value` for a reader."""
        return str(value)


@dataclass(frozen=True, eq=False, kw_only=True)
class Number(Field):
    limits: Limits
    quantity: Quantity = units.PLAIN
    span: tuple[float, float] | None = None  # of its slider, if narrower than the limits
    log: bool = False
    optional: bool = False  # it may be left empty, which is None
    whole: bool = False

    def parse(self, text: str) -> float | None:
        if self.optional and not text:
            return None
        try:
            value = float(text)
        except ValueError:
            return self.limits.number(self.key, text)
        if self.whole and not value.is_integer():
            raise InputError(f"{self.key} is {shown(text)}; it must be a whole number {self.limits}.")
        return rounded(self.limits.number(self.key, value))

    def format(self, value: float | None) -> str:
        return "" if value is None else f"{value:.12g}".replace("e+", "e")

    def describe(self, value: float | None, system: str) -> str:
        return "not given" if value is None else self.quantity.text(value, system, 6)


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice(Field):
    options: Mapping[str, str] | Callable[[], Mapping[str, str]]  # id to label

    def labels(self) -> Mapping[str, str]:
        return self.options() if callable(self.options) else self.options

    def parse(self, text: str) -> str:
        return choice(self.key, text, self.labels())

    def describe(self, value: str, system: str) -> str:
        return self.labels().get(value, value)


@dataclass(frozen=True, eq=False, kw_only=True)
class Choices(Choice):
    most: int

    def parse(self, text: str) -> Any:
        chosen = tuple(dict.fromkeys(choice(self.key, item, self.labels()) for item in text.split("~") if item))
        if len(chosen) > self.most:
            raise InputError(f"{self.key} lists {len(chosen)} items; it may list at most {self.most}.")
        return chosen

    def format(self, value: tuple[str, ...]) -> str:
        return "~".join(value)

    def describe(self, value: Any, system: str) -> str:
        return ", ".join(self.labels().get(item, item) for item in value) or "none"


@dataclass(frozen=True, eq=False)
class Switch(Field):
    def parse(self, text: str) -> bool:
        return choice(self.key, text, ("0", "1")) == "1"

    def format(self, value: bool) -> str:
        return str(int(value))

    def describe(self, value: bool, system: str) -> str:
        return "on" if value else "off"


UNITS = Choice("units", "Units", "si", display=True, options=units.SYSTEMS)


class Case(Mapping[Field, Any]):
    """The value of every input of a page, in SI. Immutable and hashable."""

    def __init__(self, values: Mapping[Field, Any]) -> None:
        self._values = dict(values)

    def __getitem__(self, field: Field) -> Any:
        return self._values[field]

    def __iter__(self) -> Iterator[Field]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def changed(self, changes: Mapping[Field, Any]) -> "Case":
        exact = {field: rounded(value) if isinstance(value, float) else value for field, value in changes.items()}
        return Case(self._values | exact)
