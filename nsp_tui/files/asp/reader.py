"""Reads the plain facts of an ASP file as data. Nothing is grounded or run, so a rule or a script is only listed."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nsp_tui.files.input_file import decode, read_bytes
from nsp_tui.i18n import tr, trn
from nsp_tui.model import InputError, shortened

_MEGABYTES, MOST_FILES = 5, 50
TOTAL_BYTES = _MEGABYTES * 10**6
_INCLUDE = re.compile(r'#include\s*"([^"\0]+\.lp)"\s*')
_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_TERM = rf"{_STRING}|-?[0-9]{{1,12}}(?![0-9])|[a-z]\w*+"
_FACT = re.compile(rf"([a-z]\w*+)\s*+\(\s*+((?:{_TERM})(?:\s*+,\s*+(?:{_TERM}))*+)\s*+\)\s*+")
_PIECE = re.compile(
    rf"(?P<comment>%\*(?s:.*?)(?:\*%|\Z)|%[^\n]*+)|(?P<script>#script\b(?s:.*?)(?:#end\s*+\.|\Z))|(?P<end>\.(?:\s*+\[[^\[\]]*+\])?(?!\.))"
    rf'|(?:{_STRING}|\.\.|[^%".#]++)++|"[^\n]*+|[#.]'
)
Arguments = tuple[Any, ...]


class InstanceFacts:
    """Whatever is never taken counts as not carried over."""

    def __init__(self, path: Path) -> None:
        """A folder stands for its .lp files. Raises InputError."""
        self.path = path
        self.lost = Counter[str]()
        """How many of the facts taken were of no use, for each reason."""
        self.skipped: list[str] = []
        self._facts: dict[tuple[str, str], dict[Arguments, None]] = defaultdict(dict)
        self._read: set[str] = set()
        self._bytes = 0
        self._root = os.path.realpath(path if os.path.isdir(path) else path.parent)
        for file in sorted(path.glob("*.lp")) if os.path.isdir(path) else [path]:
            self._load(file)

    def take(self, name: str, shape: str) -> list[Arguments]:
        """The facts of a name whose arguments have this shape: `n` for a number, `s` for a string or constant."""
        return list(self._facts.pop((name, shape), ()))

    def left(self) -> list[str]:
        rest = ((f"{name}/{len(shape)}", len(found)) for (name, shape), found in sorted(self._facts.items()))
        counts = (*self.lost.items(), *rest)
        lines = [trn("{what} ({count} fact)", "{what} ({count} facts)", n, what=what) for what, n in counts]
        return lines + self.skipped

    def _load(self, file: Path) -> None:
        if os.path.realpath(file) in self._read:
            return
        self._read.add(os.path.realpath(file))
        content = read_bytes(file, TOTAL_BYTES)
        self._bytes += len(content)
        if self._bytes > TOTAL_BYTES or len(self._read) > MOST_FILES:
            cause = tr("an instance may have {files} files and {mb} MB at most", files=MOST_FILES, mb=_MEGABYTES)
            raise InputError(file, "", cause)
        for line, statement in _statements(decode(content, file), file):
            if fact := _FACT.fullmatch(statement):
                arguments = tuple(map(_value, re.findall(_TERM, fact[2])))
                self._facts[fact[1], "".join("n" if isinstance(it, int) else "s" for it in arguments)][arguments] = None
            elif (name := _INCLUDE.fullmatch(statement)) and self._within(file.parent / name[1]):
                self._load(file.parent / name[1])
            else:
                text = shortened(" ".join(statement[:200].split()))
                self.skipped.append(tr("{file}, line {line}: {statement}", file=file.name, line=line, statement=text))

    def _within(self, file: Path) -> bool:
        return Path(os.path.realpath(file)).is_relative_to(self._root)


def _statements(text: str, file: Path) -> Iterator[tuple[int, str]]:
    """Each without its comments and full stop, and with the line on which it begins."""
    parts: list[str] = []
    line = first = 1
    for piece in _PIECE.finditer(text):
        if piece.lastgroup == "script":
            yield line, tr("#script, which was not run")
        elif piece.lastgroup == "end":
            yield first, "".join(parts).lstrip()
            parts = []
        elif piece.lastgroup is None and (parts or piece[0].strip()):
            if not parts:
                first = line + piece[0].count("\n", 0, len(piece[0]) - len(piece[0].lstrip()))
            parts.append(piece[0])
        line += piece[0].count("\n")
    if parts:
        cause = tr("the statement has no full stop; is the file cut short?")
        raise InputError(file, tr("line {line}", line=first), cause)


def _value(term: str) -> int | str:
    if term[0] == '"':
        return re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], term[1:-1])
    return term if term[0].isalpha() else int(term)
