"""What every reader of users' files shares: size limits, text decoding, JSON, and folders of presets."""

import codecs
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

MAX_FILE_BYTES = 2_000_000

Parsed = TypeVar("Parsed")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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


def _is_chinese(data: bytes) -> bool:
    """Whether bytes that are not UTF-8 are GBK rather than Windows-1252.

    Common Chinese characters are pairs of high bytes, and words are runs of them; an accented Western letter or a sign
    such as ° is one high byte among plain ones.
    """
    try:
        text = data.decode("gb18030")
    except UnicodeDecodeError:
        return False
    wide = [character.encode("gb18030") for character in text if not character.isascii()]
    return sum(len(pair) == 2 and min(pair) > 0xA0 for pair in wide) > 0.7 * len(wide)


def encoding_of(data: bytes, whole: bool = True) -> str:
    """UTF-8, UTF-16 or UTF-32 with or without a mark, else GBK or Windows-1252. `data` is the file, or its start."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    if data[:200].count(0) > len(data[:200]) / 8:  # half of each ASCII character, even in a table with Chinese names
        return json.detect_encoding(data) if 0 in data[:2] else "utf-16-le"
    sample = data if whole else data[: data.rfind(b"\n") + 1]
    try:
        sample.decode("utf-8")
    except UnicodeDecodeError:
        return "gb18030" if _is_chinese(sample) else "cp1252"
    return "utf-8"


def decode(data: bytes | str) -> str:
    """The text in `data`."""
    check_size(data)
    if isinstance(data, bytes):
        encoding = encoding_of(data)
        try:
            data = data.decode(encoding, errors="replace" if encoding == "cp1252" else "strict")
        except UnicodeDecodeError:
            raise InputError(f"The file is not text, or is damaged: it cannot be read as {encoding.upper()}.") from None
    if "\x00" in data:
        raise InputError("The file is not text: it holds zero bytes.")
    return data.lstrip("\ufeff").rstrip("\x1a")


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
        file = files.get(name.strip().lower()) if isinstance(name, str) else None
        if file is None:
            raise InputError(f"There is no {self.kind} preset {shown(name)}; the presets are {', '.join(files)}.")
        return _parsed(self.parse, *file)

    def readable(self) -> dict[str, Parsed]:
        """Every preset that has no fault."""
        found = {}
        for name, file in self._files().items():
            with contextlib.suppress(InputError):
                found[name] = _parsed(self.parse, *file)
        return found
