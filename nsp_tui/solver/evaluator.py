"""The exact cost of a roster, which is what every search and command goes by."""

from nsp_tui.model import Cost, Problem, Roster, Violation
from nsp_tui.rules.checker import Checker


class Evaluator:
    """Serves all problems of one `identity`, in one thread."""

    def __init__(self, problem: Problem, hard_only: bool = False) -> None:
        """For a ward with a rules.lp, this may wait for a child process and raise InputError."""
        self.checker = Checker(problem, hard_only)
        self._own = None
        if problem.ward.own_rules.strip():
            from nsp_tui.solver.own_rules.checker import OwnChecker

            self._own = OwnChecker(problem)

    def violations(self, roster: Roster) -> list[Violation]:
        return self.checker.violations(roster) + self.own_violations(roster)

    def own_violations(self, roster: Roster) -> list[Violation]:
        """Only those of rules.lp."""
        return self._own.violations(roster) if self._own else []

    def cost(self, roster: Roster) -> Cost:
        return Cost.of(self.violations(roster))
