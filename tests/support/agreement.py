"""Asks the encodings what a roster costs, to compare with the checker."""

from collections import Counter

from nsp_tui.model.cost import unfolded
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.program.facts import Facts, level_number
from nsp_tui.solver.program.grounding import ground
from nsp_tui.solver.stop import Stop


def by_key(violations):
    return {(violation.key, level_number(violation.level)): violation.cost for violation in unfolded(violations)}


class Encodings:
    def __init__(self, problem):
        self.program = ground(problem, Facts(problem, exact=True))

    def by_key(self, roster):
        """What the one answer set of a complete roster pays for."""
        costs = Counter()

        def on_model(model):
            for penalty in self.program.penalties:
                if penalty.literal is None or model.is_true(penalty.literal):
                    costs[penalty.key, penalty.level] += penalty.cost

        with Stop(60) as stop:
            outcome = LoadedControl(self.program, (), held=dict(roster.filled()), objective={}).solve(
                stop, (), on_model
            )
        assert outcome.found, "the encodings forbid this roster"
        return dict(costs)
