"""What an edit would break and mend, before it is made."""

from typing import NamedTuple

from nsp_tui.editing.session import Session
from nsp_tui.model import Period, Violation
from nsp_tui.rules.checker import Checker, by_importance

_ByKey = dict[tuple[int | str, ...], Violation]


class Effect(NamedTuple):
    breaks: list[Violation]  # new, or worse than before
    mends: list[Violation]  # gone, or better than before


def effect_of(session: Session, period: Period) -> Effect:
    """A ward's own rules.lp is left out: it takes too long to try for every code."""
    problem = session.problem.with_period(period)
    checker = session.checker if problem.identity is session.problem.identity else Checker(problem)
    before = {violation.key: violation for violation in session.violations if violation.rule != "own"}
    after = {violation.key: violation for violation in checker.violations(problem.roster)}

    def worse(new: _ByKey, old: _ByKey) -> list[Violation]:
        return by_importance(found for key, found in new.items() if key not in old or old[key].cost < found.cost)

    return Effect(worse(after, before), worse(before, after))
