"""What a search promises, whatever the ward."""

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.rules.checker import Checker
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop
from tests.support.commands import run
from tests.support.wards import ONE_ON_EACH_SHIFT, copy_sample, period_file, write_ward

BEST = {"a": "D D D D D D D", "b": "N N N N N N N", "c": "O O O O O O O"}
PAPER = ("lnps", "mp", "mp-is")


def search(problem, engine=None, reports=None, **settings):
    report = (lambda _: None) if reports is None else reports.append
    return (engine or Engine()).search(problem, Settings(**{"seconds": 60} | settings), Stop(), report)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """A ward of real size, its engine, and a roster that a short search gave."""
    problem, engine = load_problem(copy_sample("two-shift", tmp_path_factory.mktemp("sample"))), Engine()
    return problem.with_roster(search(problem, engine, steps=30).roster), engine


@pytest.mark.parametrize("strategy", ["default", *PAPER])
def test_each_strategy_proves_a_small_ward_and_holds_fixed_cells(strategy, tmp_path):
    problem = load_problem(write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster={"a": "N! O! . . . . ."}))
    result = search(problem, strategy=strategy)
    assert result.optimal
    assert (result.cost.as_dict(), result.roster.empty_count) == ({}, 0)
    assert result.roster.rows["a"][:2] == ("N", "O")
    assert result.roster.fixed == problem.roster.fixed


@pytest.mark.parametrize("strategy", ["default", *PAPER])
def test_an_optimal_roster_is_left_as_it_is(strategy, tmp_path):
    problem = load_problem(write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=BEST))
    assert search(problem, strategy=strategy).roster == problem.roster


@pytest.mark.parametrize(
    ("priority", "changes", "cost"), [("high", 0, {"hard1": 1, "soft1": 1}), ("mid", 1, {"soft1": 1}), ("low", 3, {})]
)
def test_minimal_perturbation_ranks_changes_where_it_is_told(priority, changes, cost, tmp_path):
    rules = ONE_ON_EACH_SHIFT + '[[frequency]]\nnurses = "c"\nshifts = "work"\non = "sun"\nprefer_min = 1\n'
    problem = load_problem(write_ward(tmp_path, rules, roster=BEST | {"a": "O D D D D D D"}))
    result = search(problem, strategy="mp", mp_priority=priority)
    assert (len(result.roster.changes_from(problem.roster)), result.cost.as_dict()) == (changes, cost)


def test_hard_rules_that_cannot_all_hold_give_way_by_priority(tmp_path):
    rules = '[[staffing]]\nshifts = "D"\nmin = 2\npriority = 2\n[[staffing]]\nshifts = "N"\nmin = 2\n'
    result = search(load_problem(write_ward(tmp_path, rules)))
    assert result.optimal
    assert result.cost.as_dict() == {"hard1": 7}


def test_a_cell_with_one_option_is_filled_and_typed_leave_stays(tmp_path):
    requests = '[want.a]\n2027-01-12 = ["NA"]'
    problem = load_problem(write_ward(tmp_path, ONE_ON_EACH_SHIFT, requests=requests, roster={"b": ". AL . . . . ."}))
    result = search(problem)
    assert (result.roster["a", 1], result.roster["b", 1], result.roster.empty_count) == ("NA", "AL", 0)


def test_a_level_is_proven_only_at_its_exact_cost(tmp_path):
    # A distance of 8 lies between two steps, so the program charges too little for it.
    rules = '[[frequency]]\nnurses = "a"\nshifts = "D"\nprefer_min = 36\n'
    result = search(load_problem(write_ward(tmp_path, rules, nurses=4, days=28)), steps=100)
    assert result.cost.as_dict() == {"soft1": 64}
    assert not result.optimal


def test_a_large_miss_of_a_linear_bound_is_charged_in_full(tmp_path):
    rules = '[[staffing]]\nshifts = "D"\nmax = 1\nprefer_min = 9\nlinear = true\n'
    problem = load_problem(write_ward(tmp_path, rules, nurses={f"n{n}": f"Nurse {n}" for n in range(15)}))
    result = search(problem)
    assert (result.cost.as_dict(), result.optimal) == ({"soft1": 7 * 8}, True)


def test_two_threads_report_only_better_rosters_at_their_exact_cost(sample):
    problem, engine = sample
    emptied = problem.with_roster(problem.roster.with_codes({cell: None for cell, _ in problem.roster.filled()}))
    reports = []
    result = search(emptied, engine, reports, steps=60, threads=2)
    costs = [progress.cost for progress in reports]
    assert costs == sorted(costs, reverse=True)
    assert result.cost == costs[-1] == Checker(emptied).cost(result.roster) < costs[0]


def test_a_restart_does_not_reground_and_keeps_no_needless_change(sample):
    problem, engine = sample
    nurse, groundings = problem.ward.nurses[3].id, engine.groundings
    edited = problem.roster.with_codes({(nurse, 10): "D", (nurse, 20): None}).with_fixed([(nurse, 10)])
    result = search(problem.with_roster(edited), engine, steps=20)
    checker = Checker(problem)
    assert engine.groundings == groundings
    assert result.roster[nurse, 10] == "D"
    for cell in result.roster.changes_from(edited):
        assert checker.cost(result.roster.with_codes({cell: edited[cell]})) > result.cost


def test_another_way_differs_and_touches_only_the_region(tmp_path):
    problem = load_problem(write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=BEST))
    region, seen, engine = [(nurse, 2) for nurse in "abc"], [problem.roster], Engine()
    for _ in range(3):
        roster = engine.another_way(problem, region, seen, Stop(60))
        assert roster not in seen
        assert set(roster.differences(problem.roster)) <= set(region)
        assert Checker(problem).cost(roster).as_dict() == {}
        seen.append(roster)


def test_one_thread_a_seed_and_steps_repeat_exactly(tmp_path):
    rosters = []
    for place, seed in enumerate((5, 5, 6)):
        ward = copy_sample("two-shift", tmp_path / str(place))
        assert run("solve", ward, "--steps", 25, "--threads", 1, "--seed", seed, "--json").report["steps"] == 25
        rosters.append(period_file(ward).read_text())
    assert rosters[0] == rosters[1] != rosters[2]


def test_a_sweep_gives_every_row_of_a_rough_roster_its_turn(tmp_path):
    # Only a step that frees her row can give a nurse her five nights, and random rows would miss some of thirty.
    rules = '[[frequency]]\nshifts = "N"\nprefer_min = 5\n'
    problem = load_problem(write_ward(tmp_path, rules, nurses={f"n{n}": f"Nurse {n}" for n in range(30)}, days=28))
    reports = []
    result = search(problem, reports=reports, steps=42)
    assert reports[0].cost.as_dict()["soft1"] >= 30
    assert result.cost.as_dict() == {}
