"""The exact cost of a roster, which is what every search and command goes by."""

from nsp_tui.model.cost import Cost, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Roster
from nsp_tui.rules.checker import Checker


class Judge:
    """Serves all problems of one `identity`, in one thread."""

    def __init__(self, problem: Problem) -> None:
        self.checker = Checker(problem)

    def violations(self, roster: Roster) -> list[Violation]:
        return self.checker.violations(roster)

    def cost(self, roster: Roster) -> Cost:
        return Cost.of(self.violations(roster))
