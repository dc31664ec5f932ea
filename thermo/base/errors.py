"""The two ways in which a call can fail, the kinds of note on a result, and the wording that they share."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """An input is not allowed. The message names the field, the value and what is allowed."""


class SolveError(RuntimeError):
    """The inputs are allowed, but describe no state that the model can give. The message says why."""


class Caution(str):
    """A note that the result may be far from reality, which must not be missed."""


class Provenance(str):
    """A note on where data came from, which does not depend on the state."""


def shown(value: object, limit: int = 60) -> str:
    """`value` as a message quotes it: on one line, and cut short if it is long."""
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"


def closest(name: object, known: Iterable[str], count: int = 3) -> list[str]:
    """The names among `known` that are most like `name`."""
    by_lower_case = {item.lower(): item for item in known}
    return [by_lower_case[match] for match in get_close_matches(str(name)[:60].lower(), by_lower_case, count, 0.0)]


def nearest(name: object, known: Iterable[str], count: int = 3) -> str:
    """`closest`, as a list for a message."""
    return ", ".join(closest(name, known, count))


def listed(names: Iterable[str], limit: int = 6) -> str:
    """Names joined for a sentence, with a count in place of the end of a long list."""
    items = list(names)
    if len(items) > limit:
        return f"{', '.join(items[: limit - 1])} and {len(items) - limit + 1} more"
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
