"""All that searches of one ground program share, each part made when it is first needed."""

import threading
from collections.abc import Mapping, Sequence

from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program.ground_program import GroundProgram
from nsp_tui.solver.program.grounding import Parts
from nsp_tui.solver.program.penalty_table import Focus, PenaltyTable
from nsp_tui.solver.program.steered_control import SteeredControl
from nsp_tui.solver.reduce.reduced import Reduced
from nsp_tui.solver.reduce.rule_table import Numbers
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.repair.repair_solver import RepairSolver
from nsp_tui.solver.search.task import Task
from nsp_tui.solver.stop import Stop


class ProgramCache:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._program: GroundProgram | None = None
        self._penalties: PenaltyTable | None = None
        self._repair_solver: RepairSolver | None = None
        self._steered: tuple[Sequence[str], SteeredControl] | None = None
        self._space: tuple[Task, Reduced] | None = None
        self._focused: dict[Focus, tuple[Task, Mapping[int, int], Reduced]] = {}
        self._indexing, self.reducing = threading.Lock(), threading.RLock()
        """Held while a large program is cut down, since that takes far more memory than keeping the result."""

    @property
    def program(self) -> GroundProgram:
        """The whole of it, with the externals of a restart."""
        self._program = self._program or self._parts.steered_whole()
        return self._program

    def hard_space(self, task: Task) -> Reduced:
        """As `space`, with the hard levels alone. It does not wait for the soft ones."""
        return _reach(task, self._parts.hard())

    def space(self, task: Task) -> Reduced:
        """Every roster that the task may reach."""
        with self.reducing:
            if self._space is None or self._space[0] is not task:
                self._space = task, _reach(task, self._parts.whole())
            return self._space[1]

    def narrowed(self, task: Task, objective: Mapping[int, Numbers], forbidden: Numbers) -> Reduced:
        with self.reducing:
            narrowed = self.space(task).costing(objective).limited({}, forbidden)
            release_memory()
            return narrowed

    def focused(self, task: Task, focus: Focus, ceilings: Mapping[int, int]) -> Reduced:
        """The rosters whose higher levels may be within their ceilings, costed by the focus. Threads share it."""
        with self.reducing:
            if focus not in self._focused or self._focused[focus][:2] != (task, ceilings):
                self._focused.pop(focus, None)
                objective, forbidden = self.penalties().objective(focus), self.penalties().dearer_than(ceilings)
                self._focused[focus] = task, ceilings, self.narrowed(task, objective, forbidden)
            return self._focused[focus][2]

    def penalties(self) -> PenaltyTable:
        with self._indexing:
            self._penalties = self._penalties or PenaltyTable(self._parts.whole())
            return self._penalties

    def repair_solver(self, goal: Goal, evaluator: Evaluator) -> RepairSolver:
        """The one control of every restart and mend, aimed anew. It knows the hard rules only."""
        if self._repair_solver is None:
            self._repair_solver = RepairSolver(self._parts.steered_hard(), goal, evaluator)
            self._repair_solver.instance.solve(Stop(), mode="ignore", conflicts=1)  # the first call sets it up
        self._repair_solver.aim(goal, evaluator)
        return self._repair_solver

    def steered(self, options: Sequence[str]) -> SteeredControl:
        """The same for a strategy with options of its own."""
        if self._steered is None or self._steered[0] != options:
            self._steered = options, SteeredControl(self.program, options)
        return self._steered[1]


def _reach(task: Task, program: GroundProgram) -> Reduced:
    codes = {cell: task.problem.domain(cell) for cell in task.open}
    return Reduced.of(program, codes | {cell: frozenset({code}) for cell, code in task.held.items()})
