"""Reads the plain facts of an ASP file as data. Nothing is grounded or run, so a rule or a script is only listed."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from math import prod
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
_ARGUMENT = rf"(?:{_TERM})|\(\s*+(?:{_TERM})(?:\s*+;\s*+(?:{_TERM}))*+\s*+\)"  # a term, or a pool of them
_FACT = re.compile(rf"([a-z]\w*+)\s*+\(\s*+((?:{_ARGUMENT})(?:\s*+[,;]\s*+(?:{_ARGUMENT}))*+)\s*+\)\s*+")
_MOST_IN_A_POOL, _MOST_FACTS = 1000, 500_000
_PIECE = re.compile(
    rf"(?P<comment>%\*(?s:.*?)(?:\*%|\Z)|%[^\n]*+)|(?P<script>#script\b(?s:.*?)(?:#end\s*+\.|\Z))|(?P<end>\.(?:\s*+\[[^\[\]]*+\])?(?!\.))"
    rf'|(?:{_STRING}|\.\.|[^%".#]++)++|"[^\n]*+|[#.]'
)
Arguments = tuple[Any, ...]


class InstanceFacts:
    """Whatever is never taken counts as not carried over."""

    def __init__(self, path: Path, outside_includes: bool = False) -> None:
        """A folder stands for its .lp files. Raises InputError."""
        self.path, self._outside_includes = path, outside_includes
        self.lost = Counter[str]()
        """How many of the facts taken were of no use, for each reason."""
        self.skipped: list[str] = []
        self._facts: dict[tuple[str, str], dict[Arguments, None]] = defaultdict(dict)
        self._read: set[str] = set()
        self._bytes = self._count = 0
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
            place = {"file": file.name, "line": line, "statement": shortened(" ".join(statement[:200].split()))}
            if (fact := _FACT.fullmatch(statement)) and (expanded := _expanded(fact[2])):
                self._add(fact[1], expanded, file)
            elif not (name := _INCLUDE.fullmatch(statement)):
                self.skipped.append(tr("{file}, line {line}: {statement}", **place))
            elif self._outside_includes or self._within(file.parent / name[1]):
                self._load(file.parent / name[1])
            else:
                self.skipped.append(tr("{file}, line {line}: {statement}; --outside-includes takes its facts", **place))

    def _add(self, name: str, facts: list[Arguments], file: Path) -> None:
        self._count += len(facts)
        if self._count > _MOST_FACTS:
            raise InputError(file, "", tr("an instance may have {most} facts at most", most=_MOST_FACTS))
        for arguments in facts:
            if "dummy" not in arguments:  # the paper's program has these only to silence warnings
                self._facts[name, "".join("n" if isinstance(it, int) else "s" for it in arguments)][arguments] = None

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


def _expanded(text: str) -> list[Arguments]:
    """The facts that `1, ("a";"b"); 2, "c"` stands for; none if they are too many."""
    alternatives: list[list[list[int | str]]] = [[]]
    for argument in re.findall(rf"{_ARGUMENT}|;", text):
        if argument == ";":
            alternatives.append([])
        else:
            alternatives[-1].append([_value(term) for term in re.findall(_TERM, argument)])
    if sum(prod(map(len, pools)) for pools in alternatives) > _MOST_IN_A_POOL:
        return []
    return [arguments for pools in alternatives for arguments in product(*pools)]


def _value(term: str) -> int | str:
    if term[0] == '"':
        return re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], term[1:-1])
    return term if term[0].isalpha() else int(term)
