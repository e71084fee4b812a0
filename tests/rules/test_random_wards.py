"""Properties of the checker, the encodings and the search, on seeded random wards."""

import itertools
import math
import random

import pytest

from nsp_tui.model.cost import Cost
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Roster
from nsp_tui.rules.checker import Checker
from nsp_tui.rules.registry import RULES, sentence
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop
from tests.support.agreement import Encodings, by_key
from tests.support.random_wards import RandomWard

WARDS = range(40)


def cells_of(problem):
    return list(itertools.product(problem.roster.rows, problem.days))


def refilled(problem, cells, rng):
    return problem.roster.with_codes({cell: rng.choice(sorted(problem.domain(cell))) for cell in cells})


def with_empty(problem, cells):
    """The problem with these cells emptied, and all others fixed."""
    roster = problem.roster.with_fixed(cells_of(problem))
    return problem.with_roster(roster.with_codes(dict.fromkeys(cells)))


def fillings(problem, cells):
    for codes in itertools.product(*(sorted(problem.domain(cell)) for cell in cells)):
        yield problem.roster.with_codes(dict(zip(cells, codes, strict=True)))


def test_the_wards_break_every_rule_and_use_every_key(tmp_path):
    broken, used = set(), set()
    for seed in WARDS:
        problem = RandomWard(seed).problem(tmp_path / str(seed))
        broken |= {violation.rule for violation in Checker(problem).violations(problem.roster)}
        used |= {(entry.rule, key) for entry in problem.ward.entries for key in entry.values}
        assert all(sentence(entry, problem.ward) for entry in problem.ward.entries)
    assert broken == {*RULES, "want", "avoid", "wish", "dislike", "bank"}
    assert used >= {(name, key.name) for name, rule in RULES.items() for key in rule.own_keys}


@pytest.mark.parametrize("seed", WARDS)
def test_the_encodings_and_the_checker_find_the_same_violations_at_the_same_costs(seed, tmp_path):
    problem, rng = RandomWard(seed).problem(tmp_path), random.Random(seed)
    encodings, checker = Encodings(problem), Checker(problem)
    cells = [cell for cell in cells_of(problem) if cell not in problem.requests.typed]
    for roster in (problem.roster, refilled(problem, cells[::3], rng), refilled(problem, cells, rng)):
        assert encodings.by_key(roster) == by_key(checker.violations(roster))


@pytest.mark.parametrize("seed", range(100, 112))
def test_the_search_proves_the_optimum_that_brute_force_finds(seed, tmp_path):
    problem, rng = RandomWard(seed, nurses=1 + seed % 3, days=7).problem(tmp_path), random.Random(seed)
    cells = [cell for cell in cells_of(problem) if cell not in problem.requests.typed]
    rng.shuffle(cells)
    while math.prod(len(problem.domain(cell)) for cell in cells) > 400:
        cells.pop()
    problem = with_empty(problem, cells)
    checker = Checker(problem)
    least = min(map(checker.cost, fillings(problem, cells)))
    result = Engine().search(problem, Settings(seconds=60, seed=seed), Stop(), lambda _progress: None)
    assert result.optimal
    assert result.cost == checker.cost(result.roster) == least
    assert set(result.roster.differences(problem.roster)) == set(cells)


@pytest.mark.parametrize("seed", range(200, 220))
def test_no_filling_of_empty_cells_avoids_a_reported_violation(seed, tmp_path):
    problem, rng = RandomWard(seed).problem(tmp_path), random.Random(seed)
    cells = rng.sample(cells_of(problem), rng.choice([1, 2, 3, 7]))
    problem = with_empty(problem, cells)
    checker = Checker(problem)
    reported = by_key(checker.violations(problem.roster))
    for _ in range(25):
        found = by_key(checker.violations(refilled(problem, cells, rng)))
        assert all(found.get(key, 0) >= cost for key, cost in reported.items())


@pytest.mark.parametrize("seed", range(300, 306))
def test_rechecking_after_edits_gives_what_a_fresh_check_gives(seed, tmp_path):
    problem, rng = RandomWard(seed, nurses=9, empty=0.1).problem(tmp_path), random.Random(seed)
    checker, rosters = Checker(problem), [problem.roster]
    cells = [cell for cell in cells_of(problem) if cell not in problem.requests.typed]
    for _ in range(12):
        edits = {cell: rng.choice([None, *sorted(problem.domain(cell))]) for cell in rng.sample(cells, 2)}
        rosters.append(rng.choice(rosters[-2:]).with_codes(edits))
        fresh = Problem(problem.ward, problem.with_roster(rosters[-1]).period, problem.others)
        assert checker.violations(rosters[-1]) == Checker(fresh).violations(fresh.roster)


def test_a_ward_with_no_nurses_misses_only_its_staffing(tmp_path):
    ward = RandomWard(0)
    ward.files = {
        "ward.toml": {"format": 1, "nurses": [], "staffing": [{"shifts": "D", "min": 2}], "apart": [{}]},
        ward.name: {"format": 1, "start": ward.start, "days": 7},
    }
    problem = ward.problem(tmp_path)
    assert Cost.of(Checker(problem).violations(Roster({}))).as_dict() == {"hard1": 7 * 2**2}
