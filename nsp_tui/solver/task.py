"""What one search may change, and the best roster that any of its threads has found."""

import threading
import time
from collections.abc import Callable, Iterable, Sequence

from nsp_tui.model.cost import LEVELS, Cost
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.facts import level_number
from nsp_tui.solver.ground import GroundProgram
from nsp_tui.solver.judge import Judge
from nsp_tui.solver.settings import Progress, Settings
from nsp_tui.solver.stop import Stop

_LEVEL_PLACE = {level_number(level): place for place, level in enumerate(LEVELS)}
_LARGEST_BOUND = 2**31 - 1


def bound_for(cost: Cost, levels: Iterable[int]) -> list[int]:
    """A cost as a solver's bound. It ends before a sum that clingo would wrap, which leaves the rest unbounded."""
    bound = []
    for level in levels:
        if (total := cost.sums[_LEVEL_PLACE[level]]) > _LARGEST_BOUND:
            break
        bound.append(total)
    return bound


class Task:
    def __init__(
        self,
        problem: Problem,
        program: GroundProgram,
        settings: Settings,
        stop: Stop,
        report: Callable[[Progress], None],
        began: float,
    ) -> None:
        self.problem, self.program, self.settings, self.stop = problem, program, settings, stop
        self._report, self._began = report, began
        roster = problem.roster
        self.held: dict[Cell, str] = {
            cell: code
            for cell, code in roster.filled()
            # Typed leave is a want only while it stands in its cell.
            if cell in roster.fixed or cell[1] < settings.first_open_day or cell in problem.requests.typed
        }
        self.kept: dict[Cell, str] = {
            cell: code for cell, code in roster.filled() if cell not in self.held and code in problem.domain(cell)
        }
        """The cells that are tried first, and whose changes are taken back if they gain nothing."""
        self.open = [cell for cell in program.assigned if cell not in self.held]
        self.best: Progress | None = None
        self.steps = 0
        self._lower = [0] * len(LEVELS)
        self._lock = threading.RLock()
        self._judges = threading.local()

    @property
    def judge(self) -> Judge:
        """This thread's."""
        if not hasattr(self._judges, "judge"):
            self._judges.judge = Judge(self.problem)
        judge: Judge = self._judges.judge
        return judge

    def literals(self, roster: Roster, cells: Iterable[Cell]) -> list[int]:
        """The assumptions that hold these cells as the roster has them."""
        assigned, rows = self.program.assigned, roster.rows
        return [assigned[cell][code] for cell in cells if (code := rows[cell[0]][cell[1]]) is not None]

    def offer(self, roster: Roster, cost: Cost | None = None, even_if_tied: bool = False) -> Cost:
        """Makes a complete roster the best if it is. Returns its exact cost."""
        cost = cost or self.judge.cost(roster)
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
