"""Grounds a problem once, into a program that any number of solvers can load."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from clingo.control import BackendType, Control

from nsp_tui.model import Cell, Problem
from nsp_tui.resources import ENCODINGS
from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program import pipes
from nsp_tui.solver.program.facts import Facts

CellAtoms = dict[Cell, dict[str, int]]
_ALWAYS = ("assignment", "objective", "restart", "requests", "events")
_CHANGED = rb" changed\((\d+),(\d+)\) 1 (\d+)\n"
_KNOWN_STATEMENTS = b"a 0 1 2 4 5 7".split()  # header, end, rule, minimize, output, external, heuristic


class Penalty(NamedTuple):
    key: tuple[int | str, ...]  # as `Violation.key`
    step: int
    level: int  # as `level_number` gives it
    cost: int
    literal: int | None  # None if every roster pays it


@dataclass(frozen=True)
class GroundProgram:
    """Statements in clingo's intermediate format, aspif, and what their atoms mean."""

    rules: bytes
    steering: bytes  # the externals and heuristics of restart.lp; without them their atoms are false
    objective: dict[int, list[tuple[int, int]]]  # each level's literals and weights, the highest level first
    assigned: CellAtoms
    fixed: CellAtoms
    prioritised: CellAtoms
    changed: dict[Cell, int]
    shown_penalties: bytes
    atom_count: int  # atoms above it are free for more statements
    impossible: int = 0  # the atom of that name, if there is one

    @cached_property
    def penalties(self) -> list[Penalty]:
        pattern = rb"penalty\(\((.*)\),(\d+),(\d+),(\d+)\) (?:0|1 (-?\d+))\n"
        return [
            Penalty(_flattened(term), int(step), int(level), int(cost), int(literal) if literal else None)
            for term, step, level, cost, literal in re.findall(pattern, self.shown_penalties)
        ]


def _flattened(term: bytes) -> tuple[int | str, ...]:
    return tuple(word if word[0].isalpha() else int(word) for word in re.findall(r"[-\w]+", term.decode()))


def ground(problem: Problem, facts: Facts | None = None, own_rules: str = "") -> GroundProgram:
    """Cannot be interrupted."""
    facts = facts or Facts(problem)
    received: list[bytes] = []
    with pipes.writable(received) as path:
        atom_count = _write_program(path, facts, own_rules)
    release_memory()
    return _parsed(received.pop(), problem, atom_count)


def encodings_for(facts: Facts) -> list[str]:
    return [(ENCODINGS / f"{name}.lp").read_text("utf-8") for name in (*_ALWAYS, *facts.rules)]


def _write_program(path: str, facts: Facts, own_rules: str) -> int:
    # A rule that no entry uses leaves predicates undefined, which is no fault.
    control = Control(["--warn=none"], logger=lambda _code, _message: None)
    control.register_backend(BackendType.Aspif, path, replace=True)
    for encoding in encodings_for(facts):
        control.add(encoding)
    control.add(facts.text)
    control.add(own_rules)
    control.ground()
    with control.backend() as backend:
        atom_count: int = backend.add_atom()
    control.solve()  # with the solver replaced, this only ends the program
    return atom_count


def _parsed(text: bytes, problem: Problem, atom_count: int) -> GroundProgram:
    blocks: dict[bytes, list[bytes]] = {kind: [] for kind in _KNOWN_STATEMENTS}
    for kind, block in _blocks(text):
        if kind not in blocks:
            raise ValueError(f"aspif statements of type {kind.decode()} would be lost")
        blocks[kind].append(block)
    shown, rules = b"".join(blocks[b"4"]), b"".join(blocks[b"1"])
    nurses, codes = [nurse.id for nurse in problem.ward.nurses], list(problem.ward.shifts)

    def atoms(predicate: bytes) -> CellAtoms:
        found: CellAtoms = {(nurse, day): {} for nurse in nurses for day in problem.days}
        for nurse, day, code, atom in re.findall(rb" %b\((\d+),(\d+),(\d+)\) 1 (\d+)\n" % predicate, shown):
            found[nurses[int(nurse)], int(day)][codes[int(code)]] = int(atom)
        return found

    objective: dict[int, list[tuple[int, int]]] = {}
    for line in b"".join(blocks[b"2"]).splitlines():
        _, level, _, *numbers = map(int, line.split())
        objective.setdefault(level, []).extend(zip(numbers[::2], numbers[1::2], strict=True))
    return GroundProgram(
        rules=rules,
        steering=b"".join([*blocks[b"5"], *blocks[b"7"]]),
        objective={level: objective[level] for level in sorted(objective, reverse=True) if objective[level]},
        assigned=atoms(b"assigned"),
        fixed=atoms(b"fixed"),
        prioritised=atoms(b"prioritised"),
        changed={(nurses[int(n)], int(d)): int(atom) for n, d, atom in re.findall(_CHANGED, shown)},
        shown_penalties=b"".join(re.findall(rb"penalty\(.*\n", shown)),
        atom_count=atom_count,
        impossible=int(found[1]) if (found := re.search(rb" impossible 1 (\d+)\n", shown)) else 0,
    )


def _blocks(text: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each run of lines that begin with the same statement type."""
    start = 0
    while start < len(text):
        kind = text[start : start + 1]
        found = re.compile(rb"\n[^%b]" % kind).search(text, start)
        end = found.start() + 1 if found else len(text)
        yield kind, text[start:end]
        start = end
