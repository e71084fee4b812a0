"""What is wrong with the roster on screen: violations at once, and what takes longer a moment later."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial

from nsp_tui.editing.background import Latest
from nsp_tui.model.cost import Cost, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell
from nsp_tui.model.text import printable
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.solver.evaluator import Evaluator

NoteSource = Callable[[Problem], Iterable[object]]
_RECOUNT_SECONDS = 0.7  # every typed cell is fixed, and counting must not slow a run of edits


class Inspection:
    """The violations of one roster, the most important first."""

    def __init__(self, violations: Iterable[Violation]) -> None:
        self.violations = by_importance(violations)

    @cached_property
    def cost(self) -> Cost:
        return Cost.of(self.violations)

    @cached_property
    def hard(self) -> list[Violation]:
        return [violation for violation in self.violations if violation.level.hard]

    def at(self, cell: Cell) -> list[Violation]:
        """Those that concern the cell, and the hard ones about its day. The more specific come first."""
        found = [v for v in self.violations if cell in v.cells or (v.level.hard and v.day == cell[1])]
        return sorted(found, key=lambda violation: (not violation.level.hard, len(violation.cells) > 4))


class Inspector:
    def __init__(self, problem: Problem, changed: Callable[[], None]) -> None:
        self.checker = Checker(problem)
        self.findings = Inspection(self.checker.violations(problem.roster))
        self.notes: list[str] = []
        self.note_sources: Sequence[NoteSource] = ()
        self.failure = ""  # why the ward's own rules cannot be checked
        self._problem, self._changed = problem, changed
        self._evaluator: tuple[object, Evaluator] | None = None
        self._noted: object = None
        self._noted_fixed: dict[Cell, str | None] = {}
        self._recount: asyncio.TimerHandle | None = None
        self._judging, self._noting = Latest(), Latest()

    @property
    def busy(self) -> bool:
        return self._judging.busy or self._noting.busy

    def inspect(self, problem: Problem) -> None:
        same = problem.identity is self.checker.problem.identity
        if not same:
            self.checker, self.failure = Checker(problem), ""
        # Own-rule violations of untouched cells stay listed until the judge has spoken, so the list does not flicker.
        own = [violation for violation in self.findings.violations if violation.rule == "own"] if same else []
        touched = set(problem.roster.differences(self._problem.roster)) if own else set()
        kept = [violation for violation in own if touched.isdisjoint(violation.cells)]
        self._problem = problem
        self.findings = Inspection([*self.checker.violations(problem.roster), *kept])
        if problem.ward.own_rules and not self.failure:
            self._judging.submit(lambda: self._judged(problem), lambda result: self._take_verdict(problem, result))
        if self.note_sources:
            self._renew_notes(problem)

    def _renew_notes(self, problem: Problem) -> None:
        fresh = self._noted is not problem.identity
        fixed = {cell: problem.roster[cell] for cell in problem.roster.fixed}
        if fresh or fixed != self._noted_fixed:
            self._noted, self._noted_fixed = problem.identity, fixed
            if self._recount:
                self._recount.cancel()
            count = partial(self._noting.submit, lambda: self._gathered(problem), self._take_notes)
            if fresh:
                count()
            else:
                self._recount = asyncio.get_running_loop().call_later(_RECOUNT_SECONDS, count)

    def _judged(self, problem: Problem) -> list[Violation]:
        if self._evaluator is None or self._evaluator[0] is not problem.identity:
            self._evaluator = problem.identity, Evaluator(problem)
        return self._evaluator[1].violations(problem.roster)

    def _take_verdict(self, problem: Problem, result: "asyncio.Future[list[Violation]]") -> None:
        error = result.exception()
        if problem is self._problem:
            if error:
                self.failure = printable(str(error))
            else:
                self.findings = Inspection(result.result())
            self._changed()

    def _gathered(self, problem: Problem) -> list[str]:
        notes = (note for source in self.note_sources for note in source(problem))
        return [printable(str(getattr(note, "message", note))) for note in notes]

    def _take_notes(self, result: "asyncio.Future[list[str]]") -> None:
        error = result.exception()
        self.notes = [printable(f"The quick checks failed: {error}")] if error else result.result()
        self._changed()
