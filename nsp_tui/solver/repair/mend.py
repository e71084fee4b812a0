"""Fills the empty cells and lowers the hard levels, with the fewest other changes."""

from collections.abc import Callable

from nsp_tui.model.problem import Problem
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.judge import Judge
from nsp_tui.solver.repair.descent import Descent
from nsp_tui.solver.repair.goal import Goal
from nsp_tui.solver.repair.way import Findings, Way
from nsp_tui.solver.repair.workbench import Candidate, Workbench
from nsp_tui.solver.stop import Stop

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

    if not goal.unfilled:
        report(Findings((Way(problem, problem.roster, earlier, earlier),)))
    bench = Workbench(engine.program(problem), goal, judge)
    start = None if goal.unfilled else bench.judged(problem.roster)
    descent = Descent(bench, bench.hold, start, lambda candidate: report(Findings(found(candidate))))
    with Stop(stop.seconds_left * (0.8 if bench.hold else 1), stop) as turn:
        best = descent.run(turn, persist=True)
    if best is None:
        return Findings(())
    report(Findings(found(best, descent.least)))
    return Findings(found(best, descent.least), in_the_way(bench, best, stop))


def in_the_way(bench: Workbench, best: Candidate, stop: Stop) -> Way | None:
    """A roster that does less harm than the best, by changing as few fixed cells as it can."""
    if not (bench.hold and any(best.rank.harm)):
        return None
    freer = Descent(bench, (), best).run(stop)
    if freer is None or not freer.rank.released:
        return None
    return Way(bench.goal.problem, freer.roster, freer.violations, best.violations)
