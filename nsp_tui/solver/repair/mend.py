"""Fills the empty cells and lowers the hard levels, with the fewest other changes."""

from collections.abc import Callable

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Roster
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.judge import Judge
from nsp_tui.solver.repair.descent import Descent
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.repair.way import Findings, Way
from nsp_tui.solver.repair.workbench import Candidate, Workbench
from nsp_tui.solver.settings import Progress, Settings
from nsp_tui.solver.stop import Stop

_MANY_EMPTY = 150
Report = Callable[[Findings], None]


def mend(problem: Problem, engine: Engine, first_day: int, stop: Stop, report: Report = lambda _: None) -> Findings:
    """Has one way, or none if it was stopped before the empty cells were filled."""
    judge = Judge(problem)
    earlier = judge.violations(problem.roster)
    goal = Goal(problem, first_day, releasable=frozenset(c for c in problem.roster.fixed if c[1] >= first_day))
    if not goal.unfilled and not goal.harmful(earlier):
        return Findings((Way(problem, problem.roster, earlier, earlier, least=True),))

    def found(candidate: Candidate, least: bool = False) -> tuple[Way]:
        return (Way(problem, candidate.roster, candidate.violations, earlier, least),)

    def show(roster: Roster) -> None:
        report(Findings((Way(problem, roster, judge.violations(roster), earlier),)))

    filled = None if goal.unfilled else problem.roster
    if goal.unfilled > _MANY_EMPTY:
        filled = _searched(goal, engine, stop, show)
    if filled is not None:
        show(filled)
    bench = Workbench(engine.program(problem), goal, judge)
    start = fill_only(bench, stop) if filled is None else bench.judged(filled)
    if start is not None:
        report(Findings(found(start)))
    descent = Descent(bench, bench.hold, start, lambda candidate: report(Findings(found(candidate))))
    with Stop(stop.seconds_left * (0.8 if bench.hold else 1), stop) as turn:
        best = descent.run(turn, persist=True)
    if best is None:
        return Findings(())
    report(Findings(found(best, descent.least)))
    return Findings(found(best, descent.least), in_the_way(bench, best, stop))


def fill_only(bench: Workbench, stop: Stop) -> Candidate | None:
    """The best filling of the empty cells that changes no other."""
    with Stop(stop.seconds_left * 0.4, stop) as turn:
        return Descent(bench, list(bench.kept.values())).run(turn)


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


def in_the_way(bench: Workbench, best: Candidate, stop: Stop) -> Way | None:
    """A roster that does less harm than the best, by changing as few fixed cells as it can."""
    if not (bench.hold and any(best.rank.harm)):
        return None
    freer = Descent(bench, (), best).run(stop)
    if freer is None or not freer.rank.released:
        return None
    return Way(bench.goal.problem, freer.roster, freer.violations, best.violations)
