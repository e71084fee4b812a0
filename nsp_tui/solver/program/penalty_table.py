"""The penalty atoms of a program as arrays: for picking an objective, and for ruling out what is far off."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

from nsp_tui.model import Violation
from nsp_tui.model.cost import unfolded
from nsp_tui.solver.program.facts import HARD_OFFSET
from nsp_tui.solver.program.grounding import GroundProgram
from nsp_tui.solver.reduce.rule_table import Flags, Numbers

_WEIGHT_GAP = 10
_PENALTY = re.compile(rb"penalty\(\((-?\d+,\w+),(.*)\),(\d+),(\d+),(\d+)\) (?:0|1 (\d+))\n")


class Focus(NamedTuple):
    """The leading part of the cost: every level above `level`, and in it the violations of at least this weight."""

    level: int
    weight: int = 0


class PenaltyTable:
    """A family is one bound or kind of violation of one entry. An atom of 0 is paid by every roster."""

    def __init__(self, program: GroundProgram) -> None:
        rows = _PENALTY.findall(program.shown_penalties)
        self._families: dict[bytes, int] = {}
        violations: dict[tuple[bytes, bytes], int] = {}
        self._family = np.array([self._families.setdefault(row[0], len(self._families)) for row in rows], np.int32)
        violation = np.array([violations.setdefault(row[:2], len(violations)) for row in rows], np.int32)
        numbers = np.fromstring(b" ".join(b"%b %b %b 0%b" % row[2:] for row in rows), np.int32, sep=" ")
        self._step, self._level, self._cost, self._atom = numbers.reshape(-1, 4).T
        order = np.lexsort((self._step, violation))
        running = np.cumsum(self._cost[order], dtype=np.int64)
        first = np.searchsorted(violation[order], violation[order])
        self._weight, self._reached = np.zeros_like(self._cost), np.zeros_like(running)
        self._weight[order] = self._cost[order][first]
        self._reached[order] = running - running[first] + self._cost[order][first]  # the violation's cost at this step
        self._heaviest = np.zeros(len(self._families), np.int32)
        np.maximum.at(self._heaviest, self._family, self._weight)

    def focuses(self) -> list[Focus]:
        """From the narrowest to the whole cost. A level whose weights leap is taken in parts."""
        found = []
        for level in np.unique(self._level[self._atom > 0])[::-1].tolist():
            weights = np.unique(self._weight[self._level == level])[::-1]
            found += [
                Focus(level, weight) for weight in weights[:-1][weights[:-1] >= _WEIGHT_GAP * weights[1:]].tolist()
            ]
            found.append(Focus(level))
        return found

    def counted(self, focus: Focus) -> Flags:
        result: Flags = (self._level > focus.level) | (self._level == focus.level) & (self._weight >= focus.weight)
        return result

    def objective(self, focus: Focus, true: int) -> dict[int, Numbers]:
        counted = self.counted(focus)
        terms = np.column_stack((np.where(self._atom > 0, self._atom, true), self._cost))
        levels = np.unique(self._level[counted])[::-1].tolist()
        return {level: terms[counted & (self._level == level)] for level in levels}

    def is_light(self, violation: Violation, focus: Focus) -> bool:
        """Whether a violation in the focus's own level falls below its weight."""
        if violation.cost < focus.weight:
            return True
        family = self._family_of(violation)
        return bool(focus.weight) and family is not None and self._heaviest[family] < focus.weight

    def far_from(self, violations: Iterable[Violation], kept: Collection[int], strict: bool) -> Flags:
        """The steps well past the worst violation of their family, and every step in the levels `kept`.

        If `strict`, a hard family gets no step to spare, so one that has no violation may get none.
        """
        reached = self._reached <= self._worst(violations)[self._family]
        furthest = np.zeros(len(self._families), np.int32)
        np.maximum.at(furthest, self._family[reached], self._step[reached])
        far = self._step > 1.3 * furthest[self._family] + ~(strict & (self._level > HARD_OFFSET))
        result: Flags = far | np.isin(self._level, list(kept))
        return result

    def reaches(self, violations: Iterable[Violation], ruled_out: Flags) -> bool:
        """Whether any of the violations might need one of these steps."""
        return bool((self._reached <= self._worst(violations)[self._family])[ruled_out].any())

    def from_level(self, level: int) -> Flags:
        return self._level >= level

    def atoms(self, chosen: Flags) -> Numbers:
        atoms: Numbers = self._atom[chosen & (self._atom > 0)]
        return atoms

    def _family_of(self, violation: Violation) -> int | None:
        return self._families.get(f"{violation.key[0]},{violation.key[1]}".encode())

    def _worst(self, violations: Iterable[Violation]) -> np.ndarray:
        worst = [0] * len(self._families)
        for violation in unfolded(violations):
            if (family := self._family_of(violation)) is not None:
                worst[family] = max(worst[family], violation.cost)
        return np.array(worst, np.int64)
