"""Reads a text or TOML file, and turns a wrong value in it into a line that names file, place and cause."""

import re
import stat
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from nsp_tui.files.toml_lines import line_of
from nsp_tui.model import limits
from nsp_tui.model.errors import InputError, InvalidValueError
from nsp_tui.model.text import shortened
from nsp_tui.rules.keys import shown

FORMAT = 1
T = TypeVar("T")
# tomllib takes quadratic time and memory over a long dotted key. After a comma, a row of cells can look like one.
_KEY_PART = r"""(?:(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+)"""
_LONG_KEY = re.compile(rf"(?m)^[ \t\[]*+{_KEY_PART}{{20}}|[{{,][ \t]*+{_KEY_PART}{{{limits.HISTORY_DAYS // 2 + 1}}}")


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(path, "", "is not an ordinary file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(path, "", f"cannot be read: {error.strerror}") from None
    if len(content) > limit:
        raise InputError(path, "", f"is larger than the limit of {limit / 1e6:g} MB")
    return content


def decode(content: bytes, path: Path) -> str:
    try:
        return content.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(path, f"line {line}", "is not UTF-8 text; save the file as UTF-8") from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def parse_toml(text: str, path: Path, build: Callable[[Mapping[str, Any]], T]) -> T:
    """What `build` makes of the text. Raises InputError."""
    if found := _LONG_KEY.search(text):
        raise InputError(path, f"line {text.count(chr(10), 0, found.start()) + 1}", "a key has too many parts")
    try:
        data = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        place = place.rstrip(")").replace("end of document", f"line {text.rstrip().count(chr(10)) + 1}")
        raise InputError(path, place, f"not valid TOML: {shortened(cause[:1].lower() + cause[1:], 120)}") from None
    except (RecursionError, ValueError):
        raise InputError(path, "", "not valid TOML: a value is too long or too deeply nested") from None
    try:
        return build(data)
    except InvalidValueError as error:
        raise InputError(path, _place(text, error), error.cause) from None


@contextmanager
def inside(*path: str | int) -> Iterator[None]:
    """Adds keys to the place of any wrong value found in the block."""
    try:
        yield
    except InvalidValueError as error:
        raise error.within(*path) from None


def field(table: Mapping[str, Any], key: str, read: Callable[[Any], T], default: T) -> T:
    if key not in table:
        return default
    with inside(key):
        return read(table[key])


def check_format(data: Mapping[str, Any]) -> None:
    if "format" not in data:
        raise InvalidValueError(f'the file must begin with "format = {FORMAT}"')
    found = data["format"]
    if type(found) is int and found > FORMAT:
        raise InvalidValueError(f"{shown(found)} is newer than this program reads; upgrade nsp-tui", "format")
    if type(found) is not int or found != FORMAT:
        raise InvalidValueError(f"expected {FORMAT}, not {shown(found)}", "format")


def _place(text: str, error: InvalidValueError) -> str:
    """`line 12, staffing #3, min`"""
    words: list[str] = []
    for part in error.path:
        if isinstance(part, int):
            words[-1] += f" #{part + 1}"
        else:
            words.append(shortened(part))
    line = line_of(text, error.path) if error.path else None
    return ", ".join([f"line {line}", *words] if line else words)
