"""Reads a text or TOML file, and turns a wrong value in it into a line that names file, place and cause."""

import re
import stat
import tomllib
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from nsp_tui.files.ward_toml.line_numbers import line_of
from nsp_tui.model import limits
from nsp_tui.model.errors import InputError, InvalidValueError
from nsp_tui.model.text import shortened
from nsp_tui.rules.keys import shown

FORMAT = 1
T = TypeVar("T")
# tomllib takes quadratic time and memory over a long dotted key. With no = or ] after it, it may be a row of cells.
_WORD = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_PART = rf"(?:{_WORD}\.[ \t]*+)"
_LONG_KEY = re.compile(
    rf"(?m)(?:^[ \t\[]*+|[{{,][ \t]*+){_PART}{{6}}(?:{_PART}{{{limits.HISTORY_DAYS // 2}}}|{_PART}*+{_WORD}[=\]])"
)


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(path, "", "is not an ordinary file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(path, "", f"cannot be read: {error.strerror}") from None
    if len(content) > limit:
        raise InputError(path, "", _too_large(limit))
    return content


def size_excess(content: bytes) -> str | None:
    """Why a TOML file with this content would be refused for its size, if it would."""
    if len(content) > limits.FILE_BYTES:
        return _too_large(limits.FILE_BYTES)
    if (values := content.count(b"\n") + content.count(b",")) > limits.FILE_VALUES:
        return f"has {values} lines and list items; the limit is {limits.FILE_VALUES}"
    return None


def _too_large(limit: int) -> str:
    return f"is larger than the limit of {limit / 1e6:g} MB"


def decode(content: bytes, path: Path) -> str:
    try:
        return content.decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(path, f"line {line}", "is not UTF-8 text; save the file as UTF-8") from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def parse_toml(text: str, path: Path, build: Callable[[Mapping[str, Any]], T]) -> T:
    """What `build` makes of the text. Raises InputError."""
    if found := _LONG_KEY.search(text):
        raise InputError(path, f"line {text.count(chr(10), 0, found.start()) + 1}", "a key has too many parts")
    if excess := size_excess(text.encode(errors="replace")):
        raise InputError(path, "", excess)
    try:
        data = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        place = place.rstrip(")").replace("end of document", f"line {text.rstrip().count(chr(10)) + 1}")
        cause = shortened(cause[:1].lower() + cause[1:], 120) + _odd_character(text, place)
        raise InputError(path, place, f"not valid TOML: {cause}") from None
    except (RecursionError, ValueError):
        raise InputError(path, "", "not valid TOML: a value is too long or too deeply nested") from None
    try:
        return build(data)
    except InvalidValueError as error:
        raise InputError(path, _place(text, error), error.cause) from None


def _odd_character(text: str, place: str) -> str:
    """Names a look-alike that a word processor or an input method put where the parser stopped."""
    if found := re.fullmatch(r"line (\d+), column (\d+)", place):
        char = text.split("\n")[int(found[1]) - 1][int(found[2]) - 1 :][:1]
        if char and not char.isascii():
            if char.isalnum():
                return f"; put text such as {char} in quotes"
            return f"; the character here is: {unicodedata.name(char, ascii(char)).lower()}"
    return ""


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
        raise InvalidValueError(f"expected the number {FORMAT}, not {shown(found)}", "format")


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
