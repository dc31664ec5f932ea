"""Checks lab files against the model.

Usage: python -m pages.ui.labs.checking [FILE ...]; `propellant-lab labs` runs it.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from pages.ui import catalogue
from pages.ui.labs import lesson, shelf
from pages.ui.labs.lab import Lab
from pages.ui.widgets.controls import Controls
from thermo.base import paths
from thermo.base.errors import InputError, nearest, shown


def _step(lab: Lab, number: int) -> Iterator[str]:
    """Yields each key before it is checked."""
    page, step = catalogue.load(lab.page), lab.steps[number - 1]
    yield "case"
    controls = Controls(lesson.case_of(page, lab, number))
    yield "at"
    lesson.case_of(page, lab, number, True)
    yield "point"
    page.draw_inputs(controls)
    if step.point and step.point not in (known := [page.view.key, *controls.handlers]):
        raise InputError(
            f"No control {shown(step.point)} is in sight in this case; the nearest are {nearest(step.point, known)}."
        )
    if step.check:
        yield "check"
        metric = lesson.expected(page, lab, number)
        yield "tolerance"
        lesson.tolerance(step, metric)


def faults(path: Path) -> list[str]:
    """Each begins with its line, if it has one."""
    try:
        lab, found = shelf.read(path), list[str]()
    except InputError as error:
        return [str(error)]
    for number in range(1, len(lab.steps) + 1):
        keys: list[str] = []
        try:
            keys.extend(_step(lab, number))
        except InputError as error:
            if not any(fault.endswith(str(error)) for fault in found):  # a later step goes on from the same case
                found.append(f"Line {lab.line_of(number, keys[-1])}: {error}")
    return found


def main(names: list[str]) -> int:
    print(f"Your own labs go into {paths.own_labs()}")
    failed = False
    for path in [Path(name) for name in names] or shelf.files().values():
        found = faults(path)
        failed |= bool(found)
        print(*(f"{path.name}: {text}" for text in found or ["no faults"]), sep="\n", flush=True)
    return 2 * failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
