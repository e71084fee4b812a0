"""Cutting a ground program down changes no roster's cost."""

import random

import pytest

from nsp_tui.rules.checker import Checker
from nsp_tui.solver.facts import Facts
from nsp_tui.solver.ground import ground
from nsp_tui.solver.instance import Instance
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop
from nsp_tui.solver.task import Task, sums_at
from nsp_tui.solver.workshop import Workshop
from tests.support.random_wards import RandomWard


@pytest.mark.parametrize("seed", range(300, 325))
def test_a_region_costs_each_filling_as_the_checker_does(seed, tmp_path):
    problem, rng = RandomWard(seed).problem(tmp_path), random.Random(seed)
    task = Task(problem, Settings(), Stop(), lambda _: None, 0)

    def refilled(roster, cells):
        return roster.with_codes({cell: rng.choice(sorted(problem.domain(cell))) for cell in cells})

    roster, region = refilled(task.start, task.open), rng.sample(task.open, len(task.open) // 2)
    space = Workshop(problem, ground(problem, Facts(problem, exact=True))).space(task)
    instance = Instance(space.holding(roster, dict.fromkeys(region)).program())
    found, exact = [], []
    for _ in range(3):
        roster = refilled(roster, region)
        instance.solve(Stop(10), instance.literals(roster, region), on_last=lambda model: found.append(model.cost))
        exact.append(sums_at(Checker(problem).cost(roster), instance.levels))
    assert found == exact
