"""A command's output file is written whole or not at all, and never over one of its inputs."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from thermo.base.errors import InputError, shown

Input = str | int  # a path, or an open file's descriptor


def _check(path: str, inputs: Iterable[Input]) -> None:
    for source in inputs:
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.stat(source)):
                what = "the file of cases itself" if isinstance(source, int) else f"{shown(source, 200)}, an input"
                raise InputError(f"The output is {what}; name another.")


@contextmanager
def output(path: str | None, inputs: list[Input]) -> Iterator[TextIO]:
    """Standard output, or a file that takes the place of `path` once all is written. `inputs` may grow meanwhile."""
    if path in (None, "-"):
        yield sys.stdout
        return
    assert path is not None
    _check(path, inputs)
    target = os.path.realpath(path)
    in_place = os.path.exists(path) and not os.path.isfile(path)  # a pipe or a device has nothing to lose
    draft = path if in_place else os.path.join(os.path.dirname(target), f".propellant-lab-{os.urandom(6).hex()}")
    try:
        if os.path.isfile(target):
            open(target, "a").close()  # a file that may not be written may not be replaced either
        with open(draft, "w" if in_place else "x", encoding="utf-8", newline="") as file:
            yield file
            file.flush()
            if not in_place:
                os.fsync(file.fileno())
        if not in_place:
            _check(path, inputs)
            with suppress(OSError):
                shutil.copymode(target, draft)
            os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {shown(path, 200)}: {error.strerror}.") from None
    finally:
        if not in_place:
            with suppress(OSError):
                os.remove(draft)
