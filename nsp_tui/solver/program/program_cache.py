"""All that searches of one ground program share, each part made when it is first needed."""

import threading
from collections.abc import Mapping, Sequence

from nsp_tui.model import Problem
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program.facts import by_hand
from nsp_tui.solver.program.grounding import GroundProgram
from nsp_tui.solver.program.penalty_table import PenaltyTable
from nsp_tui.solver.program.steered_control import SteeredControl
from nsp_tui.solver.reduce.hard_part import hard_part
from nsp_tui.solver.reduce.reduced import Reduced
from nsp_tui.solver.reduce.rule_table import Numbers
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.repair.repair_solver import RepairSolver
from nsp_tui.solver.search.task import Task
from nsp_tui.solver.stop import Stop


class ProgramCache:
    def __init__(self, problem: Problem, program: GroundProgram) -> None:
        self.program = program
        self._by_hand = {cell: codes for cell in program.assigned if (codes := by_hand(problem, cell))}
        self._reduced: Reduced | None = None
        self._penalties: PenaltyTable | None = None
        self._repair_solver: RepairSolver | None = None
        self._steered: tuple[Sequence[str], SteeredControl] | None = None
        self._space: tuple[Task, Reduced] | None = None
        self._reducing, self._indexing = threading.RLock(), threading.Lock()

    def reduced(self) -> Reduced:
        with self._reducing:
            if self._reduced is None:
                pairs = ((cell, code) for cell, codes in self._by_hand.items() for code in codes)
                self._reduced = Reduced.of(self.program, pairs)
                release_memory()
            return self._reduced

    def space(self, task: Task) -> Reduced:
        """Every roster that the task may reach."""
        with self._reducing:
            if self._space is None or self._space[0] is not task:
                codes = {cell: task.problem.domain(cell) for cell in self._by_hand}
                codes |= {cell: frozenset({code}) for cell, code in task.held.items()}
                self._space = task, self.reduced().limited(codes)
            return self._space[1]

    def narrowed(self, task: Task, objective: Mapping[int, Numbers], forbidden: Numbers) -> Reduced:
        """One thread at a time, since making it takes far more memory than keeping it."""
        with self._reducing:
            narrowed = self.space(task).costing(objective).limited({}, forbidden)
            release_memory()
            return narrowed

    def penalties(self) -> PenaltyTable:
        with self._indexing:
            self._penalties = self._penalties or PenaltyTable(self.program)
            return self._penalties

    def repair_solver(self, goal: Goal, evaluator: Evaluator) -> RepairSolver:
        """The one control of every restart and mend, aimed anew. It knows the hard rules only."""
        if self._repair_solver is None:
            self._repair_solver = RepairSolver(hard_part(self.program), goal, evaluator)
            self._repair_solver.instance.solve(Stop(), mode="ignore", conflicts=1)  # the first call sets it up
        self._repair_solver.aim(goal, evaluator)
        return self._repair_solver

    def steered(self, options: Sequence[str]) -> SteeredControl:
        """The same for a strategy with options of its own."""
        if self._steered is None or self._steered[0] != options:
            self._steered = options, SteeredControl(self.program, options)
        return self._steered[1]
