"""A solver whose objective is a repair's `Rank`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from clingo.solving import Model

from nsp_tui.model import LEVELS, Cell, Roster, Violation
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.program.control import CORE_GUIDED, LoadedControl, statement
from nsp_tui.solver.program.facts import level_number
from nsp_tui.solver.program.grounding import GroundProgram, Penalty
from nsp_tui.solver.repair.goal import Goal, Rank, ViolationKey
from nsp_tui.solver.stop import Stop

_HARD = [level_number(level) for level in LEVELS if level.hard]
# These come above the rules' own levels, which break the ties.
_CHANGES, _RELEASED, _HARM = 50, 51, 100
_PEOPLE = 0
# Trying the present roster first makes a sick call several times faster. Few calls follow, so preprocessing never pays.
_OPTIONS = (*CORE_GUIDED, "--heuristic=Domain", "--eq=0")


class Candidate(NamedTuple):
    rank: Rank
    roster: Roster
    violations: list[Violation]


class Attempt(NamedTuple):
    best: Candidate | None
    exhausted: bool
    floor: tuple[int, ...]  # under the attempt's assumptions, no roster's `Rank.leading` is lower


class RepairSolver:
    """The goal's held cells never change. Its releasable ones do, unless an attempt assumes `hold`.

    `by_hand` names further codes, which only a person may enter, that the solver may use.
    """

    def __init__(
        self, program: GroundProgram, goal: Goal, evaluator: Evaluator, by_hand: Iterable[tuple[Cell, str]] = ()
    ):
        self.program, self.goal, self._evaluator = program, goal, evaluator
        problem, allowed = goal.problem, list(by_hand)
        self.open_cells = [cell for cell in program.assigned if cell not in goal.held and cell[1] >= goal.first_day]
        self.kept: dict[Cell, int] = {}
        """For each filled cell that may change, the literal that says it has not."""
        held = {}
        for cell, code in problem.roster.filled():
            if code not in program.assigned[cell]:
                continue  # grounded as a fact
            if cell in goal.held:
                held[cell] = code
            else:
                self.kept[cell] = program.assigned[cell][code]
                if code not in problem.domain(cell):
                    allowed.append((cell, code))  # a person put it there, so it may stay
        self.hold = [self.kept[cell] for cell in sorted(goal.releasable)]
        self.steps: dict[ViolationKey, list[Penalty]] = defaultdict(list)
        for penalty in sorted(program.penalties, key=lambda penalty: penalty.step):
            self.steps[penalty.key].append(penalty)
        self._certain_harm = dict.fromkeys(_HARD, 0)
        extra = [
            *map(_tried_first, self.kept.values()),
            *(_choice(program.fixed[cell][code]) for cell, code in allowed),
        ]
        called = {nurse: program.atom_count + 1 + number for nurse, number in problem.nurse_number.items()}
        extra += [statement(1, 0, 1, called[nurse], 0, 1, -literal) for (nurse, _), literal in self.kept.items()]
        objective = self._objective()
        objective[_PEOPLE] = [(called[nurse], 1) for nurse in dict.fromkeys(nurse for nurse, _ in self.kept)]
        self.instance = LoadedControl(program, _OPTIONS, held=held, objective=objective, extra=extra)

    def judged(self, roster: Roster) -> Candidate:
        violations = self._evaluator.violations(roster)
        return Candidate(self.goal.rank(roster, violations), roster, violations)

    def read(self, model: Model) -> Candidate:
        return self.judged(self.instance.read(model, self.goal.problem.roster, self.open_cells))

    def holding(self, roster: Roster, free: Collection[Cell]) -> list[int]:
        """The assumptions that keep all but the free cells as this roster has them."""
        assigned = self.program.assigned
        return [assigned[cell][roster[cell] or ""] for cell in self.open_cells if cell not in free]

    def reached(self, violation: Violation) -> list[int]:
        """The literals of the steps that a violation has reached, the furthest last."""
        literals, left = [], violation.cost
        for step in self.steps.get(violation.key, ()):
            left -= step.cost
            if left >= 0 and step.literal is not None:
                literals.append(step.literal)
        return literals

    def attempt(self, stop: Stop, assumptions: Sequence[int], conflicts: int) -> Attempt:
        found: list[Candidate] = []
        last_cost: list[int] = []
        lower: list[int] = []

        def on_model(model: Model) -> None:
            found.append(self.read(model))
            last_cost[:] = model.cost

        def on_lower(bound: Sequence[int]) -> None:
            lower[:] = bound

        outcome = self.instance.solve(stop, assumptions, on_model, conflicts=conflicts, on_lower=on_lower)
        bounds = dict(zip(self.instance.levels, last_cost if outcome.exhausted else lower, strict=False))
        harm = (self._certain_harm[level] + bounds.get(_HARM + level, 0) for level in _HARD)
        floor = *harm, bounds.get(_RELEASED, 0), bounds.get(_CHANGES, 0)
        return Attempt(min(found, key=lambda one: one.rank, default=None), outcome.exhausted, floor)

    def _objective(self) -> dict[int, list[tuple[int, int]]]:
        objective: dict[int, list[tuple[int, int]]] = defaultdict(list)
        objective[_CHANGES] = [(-literal, 1) for literal in self.kept.values()]
        objective[_RELEASED] = [(-literal, 1) for literal in self.hold]
        for penalty, harm in self._weighed():
            if penalty.literal is None:
                if harm:
                    self._certain_harm[penalty.level] += harm
                continue
            if harm:
                objective[_HARM + penalty.level].append((penalty.literal, harm))
            if harm < penalty.cost:
                objective[penalty.level].append((penalty.literal, penalty.cost - harm))
        return objective

    def _weighed(self) -> Iterator[tuple[Penalty, int]]:
        """Each penalty, with the part of its cost that counts as harm."""
        for key, steps in self.steps.items():
            excused = self.goal.excused.get(key, 0)
            for step in steps:
                yield step, max(step.cost - excused, 0) if step.level in self._certain_harm else 0
                excused = max(excused - step.cost, 0)


def _tried_first(atom: int) -> bytes:
    """`#heuristic atom. [1,true]`"""
    return statement(7, 4, atom, 1, 0, 0)


def _choice(atom: int) -> bytes:
    return statement(1, 1, 1, atom, 0, 0)
