"""A first roster while the rules are still to be grounded. It heeds only the few that give a roster its shape."""

import time
from concurrent.futures import Future, wait
from functools import partial

from clingo.control import Control

from nsp_tui.model import Cell, Problem, Roster
from nsp_tui.rules.applied import Applied
from nsp_tui.runtime.background import in_background
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.program.facts import Facts
from nsp_tui.solver.program.grounding import encoding, source
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.settings import Progress, Settings

_HEEDED = ("staffing", "succession")  # and the requests; all only as far as they are hard
# One violation after another is ruled out, if it still can be. Random signs then keep a row from being all one code.
_GREEDY = ("--heuristic=Domain", "--dom-mod=false,opt", "--sign-def=rnd", "--no-init-moms", "--eq=0")


class Sketch:
    """Begun at once, if this search is one to get it. It is only reported: the search itself never starts from it."""

    def __init__(self, problem: Problem, settings: Settings, grounded: bool) -> None:
        self._making: Future[Roster | None] | None = None
        self._progress: Progress | None = None
        if not grounded and _is_wanted(problem, settings):
            self._making = in_background(partial(filled, problem, settings.seed, settings.tuning.sketch_conflicts))

    def wait(self) -> None:
        if self._making:
            wait([self._making])

    def judged(self, evaluator: Evaluator, began: float) -> Progress | None:
        if roster := self._making and self._making.result():
            self._progress = Progress(roster, evaluator.cost(roster), (), time.monotonic() - began, is_sketch=True)
        return self._progress

    def or_better(self, found: Progress) -> Progress:
        return self._progress if self._progress and self._progress.cost < found.cost else found


def _is_wanted(problem: Problem, settings: Settings) -> bool:
    """By a free search from nothing, unless it is to repeat exactly."""
    roster, goal = problem.roster, Goal(problem, settings.first_open_day)
    return (
        settings.may_sketch
        and (settings.strategy, settings.max_changes, settings.steps) == ("default", None, None)
        and roster.empty_count in settings.tuning.sketch_cells
        and not problem.rejected
        and all(cell in goal.held for cell, _ in roster.filled())
    )


class _SketchFacts(Facts):
    def _add_cell(self, cell: Cell, at: str) -> None:
        held = self._problem.roster[cell]
        numbers = sorted(self.shift_number[code] for code in ([held] if held else self._problem.domain(cell)))
        self._lines.append(f"option({at},({';'.join(map(str, numbers))})).")

    def _add_entry(self, entry: Applied) -> None:
        if entry.entry.rule in _HEEDED:
            super()._add_entry(entry)

    def _steps(self, entry: Applied, bound: str, furthest: int) -> list[int]:
        return [1] if furthest > 0 else []


def filled(problem: Problem, seed: int, conflicts: int) -> Roster | None:
    """The roster with its empty cells filled; None if that takes more conflicts."""
    options = ["--warn=none", *_GREEDY, f"--solve-limit={conflicts}", f"--seed={seed % 2**31}"]
    control = Control(options, logger=lambda _code, _message: None)
    control.add(source(_SketchFacts(problem), [True]) + encoding("minimize"))
    control.ground()
    nurses, codes = list(problem.ward.nurse_by_id), list(problem.ward.shifts)
    with control.solve(yield_=True) as models:
        if (model := models.model()) is None:
            return None
        cells = (atom.arguments for atom in model.symbols(shown=True) if atom.name == "assigned")
        return problem.roster.with_codes({(nurses[n.number], d.number): codes[s.number] for n, d, s in cells})
