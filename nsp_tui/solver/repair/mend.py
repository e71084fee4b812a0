"""Fills the empty cells and lowers the hard levels, with the fewest other changes."""

from collections.abc import Callable

from nsp_tui.model import Problem, Roster
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.repair.descent import Descent
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.repair.repair_solver import Candidate, RepairSolver
from nsp_tui.solver.repair.way import Report, Way, WaysFound
from nsp_tui.solver.settings import Progress, Settings
from nsp_tui.solver.stop import Stop

_MANY_EMPTY = 150


def mend(problem: Problem, engine: Engine, first_day: int, stop: Stop, report: Report = lambda _: None) -> WaysFound:
    """Has one way, or none if it was stopped before the empty cells were filled."""
    evaluator = Evaluator(problem)
    earlier = evaluator.violations(problem.roster)
    goal = Goal(problem, first_day, releasable=frozenset(c for c in problem.roster.fixed if c[1] >= first_day))
    if not goal.unfilled and not goal.harmful(earlier):
        return WaysFound((Way(problem, problem.roster, earlier, earlier, least=True),))

    def show(roster: Roster, least: bool = False) -> None:
        report(WaysFound((Way(problem, roster, evaluator.violations(roster), earlier, least),)))

    filled = None if goal.unfilled else problem.roster
    if goal.unfilled > _MANY_EMPTY:
        filled = _searched(goal, engine, stop, show)
    if filled is not None:
        show(filled)
    solver = RepairSolver(engine.program(problem), goal, evaluator)
    start = fill_only(solver, stop) if filled is None else solver.judged(filled)
    if start is not None:
        show(start.roster)
    descent = Descent(solver, solver.hold, start, lambda candidate: show(candidate.roster))
    with Stop(stop.seconds_left * (0.8 if solver.hold else 1), stop) as turn:
        best = descent.run(turn, persist=True)
    if best is None:
        return WaysFound(())
    show(best.roster, descent.least)
    return WaysFound(
        (Way(problem, best.roster, best.violations, earlier, descent.least),), in_the_way(solver, best, stop)
    )


def fill_only(solver: RepairSolver, stop: Stop) -> Candidate | None:
    """The best filling of the empty cells that changes no other."""
    with Stop(stop.seconds_left * 0.4, stop) as turn:
        return Descent(solver, list(solver.kept.values())).run(turn)


def _searched(goal: Goal, engine: Engine, stop: Stop, show: Callable[[Roster], None]) -> Roster | None:
    """The same for much of a roster, at which the ordinary search is far better."""
    roster = goal.problem.roster
    given = [cell for cell, _ in roster.filled()]

    def filled(progress: Progress) -> Roster:
        return roster.with_codes({cell: code for cell, code in progress.roster.filled() if cell[1] >= goal.first_day})

    settings = Settings(stop.seconds_left * (0.5 if len(given) > len(goal.held | goal.releasable) else 0.8))
    pinned = goal.problem.with_roster(roster.with_fixed(given))
    last = engine.search(pinned, settings, stop, lambda progress: show(filled(progress)))
    return filled(last) if last else None


def in_the_way(solver: RepairSolver, best: Candidate, stop: Stop) -> Way | None:
    """A roster that does less harm than the best, by changing as few fixed cells as it can."""
    if not (solver.hold and any(best.rank.harm)):
        return None
    freer = Descent(solver, (), best).run(stop)
    if freer is None or not freer.rank.released:
        return None
    return Way(solver.goal.problem, freer.roster, freer.violations, best.violations)
