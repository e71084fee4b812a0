"""The solver as its callers see it: grounded once, searched any number of times."""

import threading
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.another_way import fill_differently
from nsp_tui.solver.facts import Facts
from nsp_tui.solver.ground import GroundProgram, ground
from nsp_tui.solver.improver import improve
from nsp_tui.solver.opening import fill_empty_cells, search_whole_ward
from nsp_tui.solver.settings import Progress, Settings, SolverError
from nsp_tui.solver.steered import SteeredInstance
from nsp_tui.solver.stop import Stop
from nsp_tui.solver.take_back import take_back
from nsp_tui.solver.task import Task


class Engine:
    """Every call blocks, and any thread may make it."""

    def __init__(self) -> None:
        self.groundings = 0
        self._grounding, self._searching = threading.Lock(), threading.Lock()
        self._identity: object = None
        self._source: object = None
        self._program: GroundProgram | None = None
        self._steered: SteeredInstance | None = None

    def program(self, problem: Problem) -> GroundProgram:
        """Grounds only if the problem's facts differ from the last one's."""
        with self._grounding:
            if self._program is None or problem.identity is not self._identity:
                facts = Facts(problem)
                source = (facts.text, list(problem.ward.nurse_by_id), list(problem.ward.shifts))
                if self._program is None or source != self._source:
                    self._program = None
                    self._program, self._source = ground(problem, facts), source
                    self.groundings += 1
                self._identity = problem.identity
            return self._program

    def prepare(self, problem: Problem) -> None:
        """Does ahead of time what a search would otherwise begin with."""
        self.program(problem)

    def search(
        self, problem: Problem, settings: Settings, stop: Stop, report: Callable[[Progress], None] = lambda _: None
    ) -> Progress | None:
        began = time.monotonic()
        with Stop(settings.seconds, stop) as ending, _worded_failures():
            program = self.program(problem)
            with self._searching:
                task = Task(problem, program, settings, ending, report, began)
                if self._steered is None or self._steered.program is not program:
                    self._steered = SteeredInstance(program)
                self._steered.restart(task.held, task.kept)
                fill_empty_cells(task, self._steered)
                search_whole_ward(task, self._steered, 5000)
                improve(task, settings.seed)
                with Stop(0.7) as tidying:
                    take_back(task, self._steered, tidying)
                return task.progress()

    def another_way(
        self, problem: Problem, cells: Collection[Cell], seen: Sequence[Roster], stop: Stop
    ) -> Roster | None:
        """The roster with only these cells refilled, unlike each of `seen`; None if no other way was found."""
        with _worded_failures():
            return fill_differently(problem, self.program(problem), cells, seen, stop)


@contextmanager
def _worded_failures() -> Iterator[None]:
    try:
        yield
    except (RuntimeError, MemoryError) as error:
        raise SolverError(f"the solver failed: {str(error) or 'out of memory'}") from None
