"""A ground program, and what its atoms mean."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from nsp_tui.model import Cell
from nsp_tui.solver.reduce.rule_table import Numbers, RuleTable

CellAtoms = dict[Cell, dict[str, int]]


class Penalty(NamedTuple):
    key: tuple[int | str, ...]  # as `Violation.key`
    step: int
    level: int  # as `level_number` gives it
    cost: int
    literal: int | None  # None if every roster pays it


@dataclass(frozen=True)
class Penalties:
    terms: list[bytes] = field(default_factory=list)  # each one's violation, as clingo prints it
    numbers: Numbers = field(default_factory=lambda: np.zeros((0, 4), np.int32))  # step, level, cost, and atom or 0

    def __iter__(self) -> Iterator[Penalty]:
        keys = {term: _flattened(term) for term in dict.fromkeys(self.terms)}
        for term, (step, level, cost, atom) in zip(self.terms, self.numbers.tolist(), strict=True):
            yield Penalty(keys[term], step, level, cost, atom or None)

    def objective(self, true: int) -> dict[int, Numbers]:
        _, level, cost, atom = self.numbers.T
        terms = np.column_stack((np.where(atom > 0, atom, true), cost))
        return {number: terms[level == number] for number in sorted(set(level.tolist()), reverse=True)}


def _flattened(term: bytes) -> tuple[int | str, ...]:
    return tuple(word if word[0].isalpha() else int(word) for word in re.findall(r"[-\w]+", term.decode()))


@dataclass(frozen=True)
class GroundProgram:
    rules: RuleTable
    objective: Mapping[int, Numbers]  # each level's rows of literal and weight, the highest level first
    assigned: CellAtoms
    atom_count: int  # atoms above it are free for more statements
    penalties: Penalties = field(default_factory=Penalties)
    steering: bytes = b""  # the externals and heuristics of restart.lp, as aspif; without them their atoms are false
    fixed: CellAtoms = field(default_factory=dict)
    prioritised: CellAtoms = field(default_factory=dict)
    changed: dict[Cell, int] = field(default_factory=dict)

    def joined(self, other: "GroundProgram") -> "GroundProgram":
        """With the lower levels of another program for the same cells. This one's atoms keep their numbers."""
        names = np.arange(self.atom_count, self.atom_count + other.atom_count + 1, dtype=np.int32)
        names[0] = 0
        for cell, atoms in other.assigned.items():
            for code, atom in atoms.items():
                names[atom] = self.assigned[cell][code]
        numbers = other.penalties.numbers.copy()
        numbers[:, 3] = names[numbers[:, 3]]
        lower = {level: np.column_stack((names[terms[:, 0]], terms[:, 1])) for level, terms in other.objective.items()}
        # Its choices, and the constraints on them, are here already.
        definitions = other.rules.only((other.rules.head > 0) != other.rules.choice)
        return replace(
            self,
            rules=self.rules + definitions.renamed(names),
            objective={**self.objective, **lower},
            atom_count=self.atom_count + other.atom_count,
            penalties=Penalties(
                self.penalties.terms + other.penalties.terms, np.concatenate((self.penalties.numbers, numbers))
            ),
        )
