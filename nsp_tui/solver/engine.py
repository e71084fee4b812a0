"""The solver as its callers see it: grounded once, searched any number of times."""

import threading
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.own_rules import own_program
from nsp_tui.solver.program.facts import Facts
from nsp_tui.solver.program.grounding import GroundProgram, ground
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search import default_strategy, paper_strategies
from nsp_tui.solver.search.another_way import fill_differently
from nsp_tui.solver.search.take_back import TakeBack
from nsp_tui.solver.search.task import Task
from nsp_tui.solver.settings import Progress, Settings, SolverError
from nsp_tui.solver.stop import Stop

_TAKING_BACK = 1.0  # seconds


class Engine:
    """Every call blocks, and any thread may make it."""

    def __init__(self) -> None:
        self.groundings = 0
        self._grounding, self._searching = threading.Lock(), threading.Lock()
        self._identity: object = None
        self._source: object = None
        self._programs: ProgramCache | None = None
        self._wandered_to: tuple[object, Roster] | None = None

    def program(self, problem: Problem) -> GroundProgram:
        """Grounds only if the problem's facts differ from the last one's."""
        return self._workshop_for(problem).program

    def prepare(self, problem: Problem) -> None:
        """Does ahead of time what a search would otherwise begin with."""
        with _worded_failures():
            programs = self._workshop_for(problem)
            programs.reduced()
            programs.penalties()
            programs.steered()

    def search(
        self, problem: Problem, settings: Settings, stop: Stop, report: Callable[[Progress], None] = lambda _: None
    ) -> Progress | None:
        """Holds the fixed cells, fills the empty ones and prioritises the rest. `report` gets each better roster.

        Returns when stopped, out of time or proven optimal; with None if there was no roster yet. Raises SolverError.
        """
        began, seconds = time.monotonic(), settings.seconds
        if seconds is not None and any(cell not in problem.roster.fixed for cell, _ in problem.roster.filled()):
            seconds -= min(_TAKING_BACK, seconds / 4)
        with Stop(seconds, stop) as ending, _worded_failures():
            programs = self._workshop_for(problem)
            with self._searching:
                task = Task(problem, settings, ending, report, began)
                # A search that goes on from where it was paused has nobody's work to stay close to.
                anchored = bool(task.kept) and self._wandered_to != (problem.identity, problem.roster)
                if settings.strategy == "default":
                    default_strategy.search(task, programs, anchored)
                elif settings.strategy == "lnps":
                    paper_strategies.lnps(task, programs.program)
                else:
                    paper_strategies.minimal_perturbation(task, programs.program, settings.strategy == "mp-is")
                if task.best is None:
                    return None
                _take_back(task, programs, unhurried=settings.steps is not None and not stop.is_set())
                self._wandered_to = None if anchored else (problem.identity, task.leader.roster)
                return task.progress()

    def another_way(
        self, problem: Problem, cells: Collection[Cell], seen: Sequence[Roster], stop: Stop
    ) -> Roster | None:
        """The roster with only these cells refilled, unlike each of `seen`; None if no other way was found."""
        with _worded_failures():
            return fill_differently(problem, self.program(problem), cells, seen, stop)

    def _workshop_for(self, problem: Problem) -> ProgramCache:
        with self._grounding:
            if self._programs is None or problem.identity is not self._identity:
                facts, own_rules = Facts(problem), own_program(problem)
                source = (facts.text, own_rules, list(problem.ward.nurse_by_id), list(problem.ward.shifts))
                if self._programs is None or source != self._source:
                    self._programs = None
                    self._programs, self._source = ProgramCache(problem, ground(problem, facts, own_rules)), source
                    self.groundings += 1
                self._identity = problem.identity
            return self._programs


def _take_back(task: Task, programs: ProgramCache, unhurried: bool) -> None:
    """An unhurried one is budgeted in conflicts alone, so that it repeats exactly."""
    taking = TakeBack(task)
    if taking.changed():
        with Stop(None if unhurried else _TAKING_BACK) as whole, Stop(None if unhurried else 0.4, whole) as first_part:
            taking.in_groups(programs.space(task), first_part)
            taking.one_by_one(whole)
        task.offer(taking.roster, taking.cost, even_if_tied=True)
    if not task.problem.roster.empty_count and task.leader.roster != task.problem.roster:
        # The solver replaces a code that only a person may enter, and even that needs a gain.
        task.offer(task.problem.roster, even_if_tied=True)


@contextmanager
def _worded_failures() -> Iterator[None]:
    try:
        yield
    except (RuntimeError, MemoryError) as error:
        raise SolverError(f"the solver failed: {str(error) or 'out of memory'}") from None
