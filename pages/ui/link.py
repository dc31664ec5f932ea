"""Cases as the query part of an address: a version, then every input by its id, in SI. See docs/files.md."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from pages.ui.fields import Case, Field
from thermo import InputError
from thermo.errors import nearest, shown

VERSION = "1"
MAX_LENGTH = 16_000  # characters
MAX_PROBLEMS = 8
PIN = "pin"

# What the inputs read so far imply for those that a link leaves out, such as the values of a preset.
Implied = Callable[[Mapping[Field, Any]], Mapping[Field, Any]]


class Link(NamedTuple):
    case: Case
    pinned: Case | None
    problems: list[str]


def encode(case: Case, pinned: Case | None = None) -> dict[str, str]:
    parameters = {"v": VERSION} | {field.key: field.format(value) for field, value in case.items()}
    if pinned is not None:
        differing = {f.key: f.format(value) for f, value in pinned.items() if not f.display and value != case[f]}
        parameters[PIN] = urlencode({"v": VERSION} | differing)
    return parameters


def _read(fields: Sequence[Field], pairs: Sequence[tuple[str, str]], problems: list[str]) -> dict[Field, Any]:
    by_key, values, seen = {field.key: field for field in fields}, {}, set()
    for key, text in pairs:
        if len(problems) >= MAX_PROBLEMS and key not in by_key:
            continue
        if key in seen:
            problems.append(f"It gives {shown(key)} twice; the first is used.")
        elif key == "v":
            if text != VERSION:
                problems.append(
                    f"Its version is {shown(text)}, and this release reads version {VERSION}; check the inputs."
                )
        elif key not in by_key:
            problems.append(f"This page has no input {shown(key)}; the nearest is {nearest(key, by_key, 1)}.")
        else:
            try:
                values[by_key[key]] = by_key[key].parse(text)
            except InputError as error:
                problems.append(f"{error} The value now shown for '{by_key[key].label}' is not the link's.")
        seen.add(key)
    return values


def decode(start: Case, pairs: Sequence[tuple[str, str]], implied: Implied | None = None) -> Link:
    """The case in a link. What the link lacks or gets wrong comes from `start`, and each fault is put in words."""
    if sum(len(key) + len(text) + 2 for key, text in pairs) > MAX_LENGTH:
        return Link(start, None, [f"It is longer than the limit of {MAX_LENGTH:,} characters, so none of it is used."])
    problems: list[str] = []
    values = _read(list(start), [(key, text) for key, text in pairs if key != PIN], problems)
    case = start.changed({**(implied(values) if implied else {}), **values})
    pin = dict(pairs).get(PIN)
    pinned = case.changed(_read(list(start), parse_qsl(pin, keep_blank_values=True), problems)) if pin else None
    return Link(case, pinned, problems[:MAX_PROBLEMS])
