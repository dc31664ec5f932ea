"""A lab as its file gives it. The file is TOML, so it is data and can run nothing."""

import re
import tomllib
from dataclasses import dataclass, fields
from typing import Any

from pages.ui.catalogue import PAGES
from thermo.base.errors import InputError, nearest, shown
from thermo.reading import text as texts

MAX_BYTES, MAX_STEPS, MAX_TEXT, MAX_CHOICES = 100_000, 30, 4000, 8
_STEP = re.compile(r"\s*\[\[\s*step\s*\]\]")


@dataclass(frozen=True)
class Step:
    title: str
    text: str
    case: str = ""  # a link's query; with none, the step goes on from the last
    point: str = ""  # a control's id
    ask: str = ""
    choices: tuple[str, ...] = ()
    right: str = ""  # one of the choices; with none, any will do, as for a prediction
    check: str = ""  # the label of a number on the page
    at: str = ""  # the inputs that the student is to change first
    tolerance: str = "2%"
    hint: str = ""
    why: str = ""

    @property
    def kind(self) -> str:
        return "number" if self.check else "choice" if self.choices else "text" * bool(self.ask)


@dataclass(frozen=True)
class Lab:
    title: str
    page: str
    question: str
    steps: tuple[Step, ...]
    source: str

    def line_of(self, step: int, key: str = "") -> int:
        return line_of(self.source, step, key)


def line_of(source: str, step: int, key: str = "") -> int:
    """Where `key` stands in a step, which counts from 1; step 0 is the top. Failing that, where the step begins."""
    reached, start = 0, 1
    for number, line in enumerate(source.splitlines(), start=1):
        if _STEP.match(line) and (reached := reached + 1) == step:
            start = number
        if key and reached == step and re.match(rf"\s*\[*[\"']?{re.escape(key)}[\"']?\s*[=\].]", line):
            return number
    return start


def _values(
    table: dict[str, Any], allowed: list[str], needed: tuple[str, ...], source: str, step: int
) -> dict[str, Any]:
    def fault(key: str, words: str) -> InputError:
        return InputError(f"Line {line_of(source, step, key)}: {words}.")

    for key, value in table.items():
        if key not in allowed:
            raise fault(key, f"there is no key {shown(key)} here; the nearest are {nearest(key, allowed)}")
        listing = key == "choices" and isinstance(value, list) and 2 <= len(value) <= MAX_CHOICES
        if not all(
            isinstance(item, str) and len(item) <= MAX_TEXT for item in (value if listing else [value])
        ) or listing != (key == "choices"):
            wanted = (
                f"a list of 2 to {MAX_CHOICES} texts"
                if key == "choices"
                else f"text in quotes, of at most {MAX_TEXT:,} characters"
            )
            raise fault(key, f"{key} must be {wanted}")
    for key in (key for key in needed if not table.get(key, "").strip()):
        raise fault(key, f"{'this step' if step else 'the lab'} has no {key}")
    found = {key: tuple(value) if key == "choices" else value.strip() for key, value in table.items()}
    if found.get("check") and found.get("choices"):
        raise fault("choices", "a step has either choices or a number to check")
    for key in (key for key in ("check", "choices", "why", "hint") if key in found and not found.get("ask")):
        raise fault(key, f"{key} needs a question, under the key ask")
    if "right" in found and found["right"] not in found.get("choices", ()):
        raise fault("right", "right must be one of the step's choices, letter for letter")
    return found


def parse(data: bytes) -> Lab:
    """A lab, or an `InputError` that names the line. What needs the model is left to `checking`."""
    if len(data) > MAX_BYTES:
        raise InputError(f"The lab is larger than the limit of {MAX_BYTES // 1000} kB.")
    text, guessed = texts.decoded(data)
    if guessed:
        raise InputError("The lab's encoding cannot be told for sure; save it as UTF-8.")
    source = "\n".join(text.splitlines())
    try:
        document = tomllib.loads(source)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        words, _, place = str(error).partition(" (at ")
        line = re.match(r"line (\d+)", place)
        raise InputError(f"Line {line[1] if line else source.count(chr(10)) + 1}: this is not TOML: {words}.") from None
    steps = document.pop("step", [])
    top = _values(document, ["title", "page", "question"], ("title", "page", "question"), source, 0)
    if top["page"] not in PAGES:
        raise InputError(f"Line {line_of(source, 0, 'page')}: page must be one of {', '.join(PAGES)}.")
    if (
        not isinstance(steps, list)
        or not 1 <= len(steps) <= MAX_STEPS
        or not all(isinstance(step, dict) for step in steps)
    ):
        raise InputError(
            f"Line {line_of(source, 0, 'step')}: a lab has 1 to {MAX_STEPS} steps, each under a line [[step]]."
        )
    keys = [item.name for item in fields(Step)]
    read = (_values(step, keys, ("title", "text"), source, number) for number, step in enumerate(steps, start=1))
    return Lab(**top, steps=tuple(Step(**values) for values in read), source=source)
