"""A roster that wanders among those that tie on the leading part of the cost.

Levels compare in order, so a lower one only gets in the way of improving a higher one. Each walker therefore
ignores all that lies below its focus, which also makes its program smaller.
"""

from nsp_tui.model.cost import Violation
from nsp_tui.model.roster import Roster
from nsp_tui.solver.facts import is_hard, level_number
from nsp_tui.solver.penalty_table import Focus
from nsp_tui.solver.reduced import Reduced
from nsp_tui.solver.rule_table import Flags
from nsp_tui.solver.task import Task
from nsp_tui.solver.tune import T
from nsp_tui.solver.workshop import Workshop

_FIRST_LIFE, _LONGEST_LIFE = 6, 50  # regions, before the narrowed program is made anew
_SOFT_LEVELS_END = 10


class Walker:
    def __init__(self, task: Task, workshop: Workshop, focus: Focus) -> None:
        self._task, self._workshop, self.focus = task, workshop, focus
        self._penalties = workshop.penalties()
        self._objective = self._penalties.objective(focus, workshop.space(task).true)
        self.roster = task.leader.roster
        self.violations = task.judge.violations(self.roster)
        self.value = self.valued(self.violations)
        self.stalled = 0  # regions since its last gain
        self._narrowed: tuple[Reduced, Flags] | None = None
        self._life, self._age, self._strict = _FIRST_LIFE, 0, False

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

    def targets(self) -> list[Violation]:
        """The violations worth aiming at."""
        own = [found for found in self.violations if level_number(found.level) == self.focus.level]
        return [found for found in own if self._counts(found)]

    def consider(self, roster: Roster, violations: list[Violation], take_ties: bool) -> bool:
        """Moves to the roster if it is no worse within the focus. Returns whether it is better."""
        value = self.valued(violations)
        new, old = list(value.values()), list(self.value.values())
        record = getattr(self, "record", None) or old
        limit = [*record[:-1], record[-1] + T.tol * max(self.focus.weight, 1)]
        if new < record or (take_ties and new <= limit):
            self.roster, self.violations, self.value = roster, violations, value
        self.record = min(record, new)
        if new < record:
            self.stalled = 0
        return new < record

    def narrowed(self) -> Reduced:
        """The rosters near this one: what is kept now mostly stays kept, and no bound is missed by much more."""
        self._age += 1
        if (
            self._narrowed is None
            or self._age > self._life
            or self._penalties.reaches(self.violations, self._narrowed[1])
        ):
            best = self._task.leader
            kept = [level_number(level) for level in best.proven if not self.value.get(level_number(level))]
            # Hard levels that may still fall need room to trade, so they get it every other time.
            self._strict = not (is_hard(self.focus.level) and self._strict)
            far = self._penalties.far_from(self.violations, kept, _SOFT_LEVELS_END if self._strict else 99)
            far &= self._penalties.from_level(self.focus.level)
            space = self._workshop.space(self._task).costing(self._objective)
            self._narrowed = space.limited({}, self._penalties.atoms(far)), far
            self._life, self._age = min(2 * self._life, _LONGEST_LIFE), 0
        return self._narrowed[0]
