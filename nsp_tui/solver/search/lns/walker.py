"""A roster that wanders among those that tie on the leading part of the cost.

Levels compare in order, so a lower one only gets in the way of improving a higher one. Each walker therefore
ignores all that lies below its focus, which also makes its program smaller.
"""

from collections.abc import Collection
from random import Random

import numpy as np

from nsp_tui.model import Cell, Roster, Violation
from nsp_tui.solver.program.facts import is_hard, level_number
from nsp_tui.solver.program.penalty_table import Focus
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.reduce.reduced import Reduced
from nsp_tui.solver.reduce.rule_table import Flags
from nsp_tui.solver.search.task import Task


class Walker:
    def __init__(self, task: Task, programs: ProgramCache, focus: Focus) -> None:
        self._task, self._tuning, self._programs, self.focus = task, task.tuning, programs, focus
        self._penalties = programs.penalties()
        self._objective = self._penalties.objective(focus, programs.space(task).true)
        self.roster = task.leader.roster
        self.violations = task.evaluator.violations(self.roster)
        self.value = self.valued(self.violations)
        self._record = list(self.value.values())
        self.stalled = 0  # regions since its last gain
        self._patience = self._tuning.start_over_after
        self._narrowed: tuple[Reduced, Flags] | None = None
        self._life, self._age, self._strict = self._tuning.first_life, 0, False

    def _counts(self, violation: Violation) -> bool:
        level = level_number(violation.level)
        return level > self.focus.level or (
            level == self.focus.level and not self._penalties.is_light(violation, self.focus)
        )

    def valued(self, violations: list[Violation]) -> dict[int, int]:
        """The exact cost within the focus, by level."""
        sums = dict.fromkeys(self._objective, 0)
        for violation in violations:
            if (level := level_number(violation.level)) in sums and self._counts(violation):
                sums[level] += violation.cost
        return sums

    def targets(self, higher_too: bool) -> list[Violation]:
        """The violations worth aiming at."""
        own = [found for found in self.violations if higher_too or level_number(found.level) == self.focus.level]
        return [found for found in own if self._counts(found)]

    def consider(self, roster: Roster, violations: list[Violation], wandered: bool) -> bool:
        """Moves to a roster that beats its record, or that it wandered to and is not much worse. True for a record."""
        value = self.valued(violations)
        sums, record = list(value.values()), self._record
        tolerable = [*record[:-1], record[-1] + (self.focus.weight or self._tuning.tolerance)]
        if sums < record or (wandered and sums <= tolerable):
            self.roster, self.violations, self.value = roster, violations, value
        if sums < record:
            self._record, self.stalled = sums, 0
        return sums < record

    def start_over_if_stuck(self, above: "Walker") -> None:
        """The walker above roams far among its ties, so its roster is a fresh start that gives up no higher level."""
        if self.stalled > self._patience and list(above.value.values()) == above._record:
            self.roster, self.violations, self.value = above.roster, above.violations, self.valued(above.violations)
            self._record, self.stalled = list(self.value.values()), 0
            self._patience *= self._tuning.start_over_growth

    def within(self, region: Collection[Cell], barred: float | None, random: Random) -> Reduced:
        """The rosters that differ from this one only in the region.

        Unless `barred` is None, they have no new violation in a higher level, and that share of the new ones in the
        focus's own level is ruled out too. The solver propagates such constraints far better than a bound on a sum.
        """
        space = self._narrowed_space().holding(self.roster, region)
        if barred is None:
            return space
        higher = self._penalties.from_level(self.focus.level + 1)
        drawn = np.random.default_rng(random.getrandbits(32)).random(len(higher)) < barred
        chosen = higher | drawn & self._penalties.counted(self.focus)
        return space.keeping_false(self.roster, self._penalties.atoms(chosen))

    def _narrowed_space(self) -> Reduced:
        """The rosters near this one: what is kept now mostly stays kept, and no bound is missed by much more."""
        self._age += 1
        if (
            self._narrowed is None
            or self._age > self._life
            or self._penalties.reaches(self.violations, self._narrowed[1])
        ):
            best = self._task.leader
            kept = [level_number(level) for level in best.proven if not self.value.get(level_number(level))]
            # One hard violation may have to be traded for another, so every other time there is room for that.
            self._strict = not (self._strict and (is_hard(self.focus.level) or self.stalled > self._tuning.first_life))
            far = self._penalties.far_from(self.violations, kept, self._strict)
            far &= self._penalties.from_level(self.focus.level)
            self._narrowed = None
            self._narrowed = self._programs.narrowed(self._task, self._objective, self._penalties.atoms(far)), far
            self._life, self._age = min(2 * self._life, self._tuning.longest_life), 0
        return self._narrowed[0]
