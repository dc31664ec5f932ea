"""What every reader of users' files shares: size limits, JSON, and folders of presets."""

import contextlib
import json
import os
import time
from collections.abc import Callable
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from thermo.base.errors import InputError, shown
from thermo.reading.text import decoded

MAX_FILE_BYTES = 2_000_000

Parsed = TypeVar("Parsed")


def check_size(data: bytes | str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES / 1e6:g} MB.")


def read_bytes(path: str | PathLike[str]) -> bytes:
    """A file's content, reading no further than the size limit."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"path is {shown(path)}; it must be the path of a file.")
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {shown(str(path), 200)}: {getattr(error, 'strerror', error)}.") from None
    check_size(data)
    return data


def decode(data: bytes | str) -> str:
    """The text in `data`."""
    if not isinstance(data, bytes | str):
        raise InputError(f"The file's content is {shown(data)}; it must be bytes or text.")
    check_size(data)
    return decoded(data)[0]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise InputError(f"The field {shown(key)} appears twice; keep one.")
        seen[key] = value
    return seen


def parse_json(data: bytes | str) -> dict[str, Any]:
    """The object that a JSON file holds."""
    text = decode(data)
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
        json.dumps(document, ensure_ascii=False).encode()  # half of a surrogate pair could never be shown or saved
    except json.JSONDecodeError as error:
        raise InputError(
            f"The file is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The file is not valid JSON: it is nested too deeply, or holds a broken value.") from None
    if not isinstance(document, dict):
        raise InputError(f"The file holds {shown(document)}; it must hold a JSON object, in braces.")
    return document


@lru_cache(maxsize=128)
def _parsed(parse: Callable[[bytes], Any], path: str, version: tuple[int, int]) -> Any:
    try:
        return parse(read_bytes(path))
    except InputError as error:
        raise InputError(f"{Path(path).name}: {error}") from None


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


class _Listing(NamedTuple):
    changed: int  # the folder's time of last change
    until: float
    files: dict[str, tuple[str, tuple[int, int]]]  # by name: the path, and its time and size


class Presets(Generic[Parsed]):
    """A folder of JSON files. A file that is dropped there appears at once, and a change to one within a second."""

    def __init__(self, kind: str, folder: Path, parse: Callable[[bytes], Parsed]) -> None:
        self.kind, self.folder, self.parse = kind, folder, parse
        self._listing = _Listing(0, 0.0, {})

    def _files(self) -> dict[str, tuple[str, tuple[int, int]]]:
        changed = os.stat(self.folder).st_mtime_ns
        if changed != self._listing.changed or time.monotonic() > self._listing.until:
            found = {}
            for path in sorted(self.folder.glob("*.[jJ][sS][oO][nN]")):
                with contextlib.suppress(OSError):
                    status = path.stat()
                    found[path.stem.lower()] = str(path), (status.st_mtime_ns, status.st_size)
            self._listing = _Listing(changed, time.monotonic() + 1.0, found)
        return self._listing.files

    def names(self) -> tuple[str, ...]:
        return tuple(self._files())

    def load(self, name: str) -> Parsed:
        files = self._files()
        alike = [key for key in files if isinstance(name, str) and _letters(key) == _letters(name)]
        file = files.get(name.strip().lower()) or files[alike[0]] if alike else None
        if file is None:
            raise InputError(f"There is no {self.kind} preset {shown(name)}; the presets are {', '.join(files)}.")
        return _parsed(self.parse, *file)

    def paths(self) -> list[str]:
        return [path for path, _ in self._files().values()]

    def readable(self) -> dict[str, Parsed]:
        """Every preset that has no fault."""
        found = {}
        for name, file in self._files().items():
            with contextlib.suppress(InputError):
                found[name] = _parsed(self.parse, *file)
        return found
