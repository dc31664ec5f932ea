"""Groups of settings whose fields know their own limits, and their keys in an engine file."""

from collections.abc import Collection
from dataclasses import MISSING, dataclass, field, fields
from typing import Any

from thermo.checks import Limits, choice
from thermo.errors import InputError


def setting(key: str, allowed: Limits | Collection[str], default: Any = MISSING) -> Any:
    return field(default=default, metadata={"key": key, "allowed": allowed})


@dataclass(frozen=True)
class Settings:
    def __post_init__(self) -> None:
        for item in fields(self):
            allowed, value = item.metadata["allowed"], getattr(self, item.name)
            value = (
                allowed.number(item.name, value) if isinstance(allowed, Limits) else choice(item.name, value, allowed)
            )
            if item.type is int and value != int(value):
                raise InputError(f"{item.name} is {value:g}; it must be a whole number {allowed}.")
            object.__setattr__(self, item.name, int(value) if item.type is int else value)

    @classmethod
    def allowed(cls, name: str) -> Any:
        """The limits of a number, or the options of a choice."""
        return next(item.metadata["allowed"] for item in fields(cls) if item.name == name)
