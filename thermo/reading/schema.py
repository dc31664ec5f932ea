"""The base of our JSON formats: pydantic models whose faults come out as one plain sentence."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from thermo.base.checks import Limits
from thermo.base.errors import InputError, nearest, shown
from thermo.reading import numbers

MAX_TEXT = 300


class Section(BaseModel):
    """A JSON object. Its keys may be in any letter case; an unknown key is an error, and null counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        keys = {(item.alias or name).lower(): item.alias or name for name, item in cls.model_fields.items()}
        if not isinstance(given, Mapping):
            some = " and ".join(list(keys.values())[:2])
            raise ValueError(f"is {shown(given)}; it must be a JSON object, in braces, with keys such as {some}")
        known: dict[str, Any] = {}
        for key, value in given.items():
            name = keys.get(key.strip().lower())
            if name is None:
                raise ValueError(f"has no field {shown(key)}; the nearest is {nearest(key, keys.values(), 1)}")
            if name in known:
                raise ValueError(f"has the field {name} twice")
            known[name] = value
        return {name: value for name, value in known.items() if value is not None}


def to_number(value: object) -> object:
    """A number that was written in quotes, as a number."""
    if not isinstance(value, str) or (parts := numbers.split(value)) is None or parts[1]:
        return value
    return value if "," in value else numbers.typed("", value, parts[0])


def within(limits: Limits, scale: float = 1.0, unit: str | None = None) -> BeforeValidator:
    """For a number that lies within `limits` once it is multiplied by `scale`."""
    stated = Limits(limits.low / scale, limits.high / scale, limits.unit if unit is None else unit)
    return BeforeValidator(lambda value: stated.number("", to_number(value)))


def _text(value: object) -> str:
    if not isinstance(value, str) or len(value) > MAX_TEXT:
        raise ValueError(f"is {shown(value)}; it must be text of at most {MAX_TEXT} characters")
    return value.strip()


Text = Annotated[str, BeforeValidator(_text)]
Model = TypeVar("Model", bound=Section)


def version_up_to(newest: int) -> BeforeValidator:
    def check(value: object) -> object:
        if to_number(value) not in range(1, newest + 1):
            raise ValueError(f"is {shown(value)}; this release reads format versions up to {newest}")
        return to_number(value)

    return BeforeValidator(check)


def validated(model: type[Model], document: object, name: str = "The file") -> Model:
    """`document` as a `model`, or an `InputError` that names the first field at fault."""
    try:
        return model.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
    place = ".".join(map(str, fault["loc"])) or name
    if fault["type"] == "missing":
        raise InputError(f"The field {place} is missing.")
    if fault["type"] == "value_error":
        text = str(fault["ctx"]["error"]).strip().removesuffix(".")
        raise InputError(f"{place}{':' if text[0].isupper() else ''} {text}.")
    raise InputError(f"{place} is {shown(fault['input'])}; {fault['msg'].replace('Input should', 'it must')}.")
