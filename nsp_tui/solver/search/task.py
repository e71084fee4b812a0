"""What one search may change, and the best roster that any of its threads has found."""

import threading
import time
from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from nsp_tui.model import LEVELS, Cell, Cost, Problem, Roster
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.program.facts import level_number
from nsp_tui.solver.settings import Progress, Settings
from nsp_tui.solver.stop import Stop

_LEVEL_PLACE = {level_number(level): place for place, level in enumerate(LEVELS)}
_LARGEST_BOUND = 2**31 - 1


def sums_at(cost: Cost, levels: Iterable[int]) -> list[int]:
    return [cost.sums[_LEVEL_PLACE[level]] for level in levels]


def as_bound(sums: Iterable[int]) -> list[int]:
    """Ends before a sum that clingo would wrap, which leaves the rest unbounded."""
    return list(takewhile(lambda total: 0 <= total <= _LARGEST_BOUND, sums))


class Task:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        stop: Stop,
        report: Callable[[Progress], None],
        began: float,
    ) -> None:
        self.problem, self.settings, self.tuning, self.stop = problem, settings, settings.tuning, stop
        self._report, self._began = report, began
        roster = problem.roster
        self.held: dict[Cell, str] = {
            cell: code
            for cell, code in roster.filled()
            # Typed leave is a want only while it stands in its cell.
            if cell in roster.fixed or cell[1] < settings.first_open_day or cell in problem.requests.typed
        }
        for cell in problem.requests.want:
            if cell[1] in problem.days and cell not in self.held and len(codes := problem.domain(cell)) == 1:
                self.held[cell] = min(codes)
        self.start = roster.with_codes(self.held)
        self.kept: dict[Cell, str] = {
            cell: code for cell, code in roster.filled() if cell not in self.held and code in problem.domain(cell)
        }
        """The cells that are tried first, and whose changes are taken back if they gain nothing."""
        self.open = [(nurse, day) for nurse in roster.rows for day in problem.days if (nurse, day) not in self.held]
        self.best: Progress | None = None
        self.steps = 0
        self._lower = [0] * len(LEVELS)
        self._lock = threading.RLock()
        self._evaluators = threading.local()

    @property
    def evaluator(self) -> Evaluator:
        """This thread's."""
        if not hasattr(self._evaluators, "evaluator"):
            self._evaluators.evaluator = Evaluator(self.problem)
        evaluator: Evaluator = self._evaluators.evaluator
        return evaluator

    @property
    def leader(self) -> Progress:
        """The best, once there is one."""
        assert self.best is not None
        return self.best

    def unsettled(self) -> list[Cell]:
        """The cells that have no code yet which may stay."""
        return [cell for cell in self.open if cell not in self.kept]

    def adopt(self, roster: Roster, cost: Cost) -> None:
        """Makes a roster the best, for a strategy that ranks rosters in a way of its own."""
        with self._lock:
            self._publish(roster, cost)

    def offer(self, roster: Roster, cost: Cost | None = None, even_if_tied: bool = False) -> Cost:
        """Makes a complete roster the best if it is. Returns its exact cost."""
        cost = cost or self.evaluator.cost(roster)
        with self._lock:
            if self.best is None or cost < self.best.cost or (even_if_tied and cost == self.best.cost):
                self._publish(roster, cost)
        return cost

    def learn_lower_bound(self, levels: Sequence[int], sums: Sequence[int]) -> None:
        """No roster costs less than these sums, compared level by level."""
        lower = [0] * len(LEVELS)
        for level, total in zip(levels, sums, strict=False):
            lower[_LEVEL_PLACE[level]] = total
        with self._lock:
            self._lower = max(self._lower, lower)
            if self.best is not None and self._proven(self.best.cost) > len(self.best.proven):
                self._publish(self.best.roster, self.best.cost)

    def count_step(self) -> None:
        with self._lock:
            self.steps += 1
            if self.settings.steps is not None and self.steps >= self.settings.steps and self.best is not None:
                self.stop.set()

    def progress(self) -> Progress | None:
        return self.best and self._progress(self.best.roster, self.best.cost)

    def _proven(self, cost: Cost) -> int:
        return next((place for place, total in enumerate(cost.sums) if total != self._lower[place]), len(LEVELS))

    def _progress(self, roster: Roster, cost: Cost) -> Progress:
        return Progress(roster, cost, LEVELS[: self._proven(cost)], time.monotonic() - self._began, self.steps)

    def _publish(self, roster: Roster, cost: Cost) -> None:
        self.best = self._progress(roster, cost)
        self._report(self.best)
        if self.best.optimal:
            self.stop.set()
