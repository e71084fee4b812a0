"""A search from nothing has a roster before its rules are grounded."""

import threading

import pytest

from nsp_tui.cli.journal import Journal
from nsp_tui.cli.solve_display import Display
from nsp_tui.files.folder import load_problem
from nsp_tui.rules.checker import Checker
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.program import gringo
from nsp_tui.solver.search.sketch import filled
from nsp_tui.solver.search.tuning import Tuning
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop
from nsp_tui.workflows.solve import Start, solve_wards
from tests.support.random_wards import RandomWard
from tests.support.wards import write_ward

NURSES = {f"n{n}": f"Nurse {n}" for n in range(15)}
RULES = """
[[staffing]]
shifts = ["D"]
min = 5
max = 6

[[staffing]]
shifts = ["N"]
min = 2
max = 2

[[succession]]
shift = "N"
next = ["O"]

[[consecutive_work]]
max = 2
"""
REQUESTS = '[want.n1]\n2027-01-14 = ["N"]\n[avoid.n2]\n2027-01-15 = ["D", "O"]'


def ward(folder, first_cells="N! O! AL"):
    row = " ".join([*first_cells.split(), *"." * 28][:28])
    return load_problem(write_ward(folder, RULES, nurses=NURSES, days=28, roster={"n0": row}, requests=REQUESTS))


def first_report(problem, **settings):
    found, stop = [], Stop(60)
    Engine(2).search(problem, Settings(**settings), stop, lambda progress: (found.append(progress), stop.set()))
    return found[0]


def test_the_first_roster_is_staffed_and_keeps_tours_requests_and_her_cells_while_grounding_goes_on(
    tmp_path, monkeypatch
):
    problem, stop, reported, found = ward(tmp_path), Stop(60), threading.Event(), []
    write, waited = gringo.write_aspif, []
    monkeypatch.setattr(gringo, "write_aspif", lambda *given: (waited.append(reported.wait(30)), write(*given)))
    Engine(2).search(problem, Settings(), stop, lambda progress: (found.append(progress), reported.set(), stop.set()))
    roster = found[0].roster
    assert False not in waited
    assert (roster.empty_count, roster.rows["n0"][:3], roster.fixed) == (0, ("N", "O", "AL"), problem.roster.fixed)
    assert (roster["n1", 3], roster["n2", 4]) == ("N", "N")
    assert {broken.rule for broken in Checker(problem).violations(roster)} == {"consecutive_work"}


def test_the_search_goes_on_to_the_rules_that_the_sketch_left_out(tmp_path):
    found = []
    result = Engine(2).search(ward(tmp_path), Settings(seconds=60, threads=2), Stop(), found.append)
    costs = [progress.cost for progress in found]
    assert costs == sorted(costs, reverse=True)
    assert (result.cost.as_dict(), result.optimal, result.is_sketch) == ({}, True, False)


def test_a_sketch_that_gives_up_leaves_the_first_roster_to_the_search(tmp_path):
    problem = ward(tmp_path)
    assert filled(problem, 0, conflicts=0) is None
    assert first_report(problem, tuning=Tuning(sketch_conflicts=0)).roster.empty_count == 0


@pytest.mark.parametrize(
    ("first_cells", "settings", "sketched"),
    [
        ("N! O! AL", {}, True),
        ("D D", {"first_open_day": 2}, True),
        ("D D", {}, False),
        ("", {"steps": 1}, False),
        ("", {"max_changes": 0}, False),
        ("", {"strategy": "lnps"}, False),
    ],
)
def test_only_a_free_search_from_nothing_begins_with_a_sketch(first_cells, settings, sketched, tmp_path):
    assert first_report(ward(tmp_path, first_cells), **settings).is_sketch == sketched


def solved(folder, stop, show, fresh=False):
    (result,) = solve_wards([folder], Settings(threads=2), Start(fresh), stop, lambda _, news: show(news), 0)
    return result


def test_a_solve_that_ends_while_grounding_saves_the_sketch_and_says_how_to_go_on(tmp_path, monkeypatch, capsys):
    ward(tmp_path)
    stop, write = Stop(60), gringo.write_aspif
    monkeypatch.setattr(gringo, "write_aspif", lambda *given: (stop.wait(), write(*given)))
    display = Display([tmp_path], Journal(False, False, None), as_json=False, skip_busy=False)
    assert display.follow([solved(tmp_path, stop, lambda _: stop.set())]) == 1
    said = capsys.readouterr().out
    assert ("only a first sketch; solve again with --fresh" in said, "relaxed" in said) == (True, False)
    assert load_problem(tmp_path).roster.empty_count == 0


@pytest.mark.parametrize(("first_cells", "sketched"), [("N! O!", True), ("D D", False)])
def test_a_fresh_start_puts_no_sketch_in_place_of_her_cells(first_cells, sketched, tmp_path, monkeypatch):
    ward(tmp_path, first_cells)
    made = []
    monkeypatch.setattr("nsp_tui.solver.search.sketch.filled", lambda *given: made.append(given) or filled(*given))
    assert solved(tmp_path, Stop(60), lambda _: None, fresh=True).result().progress.optimal
    assert bool(made) == sketched


@pytest.mark.parametrize("seed", range(20))
def test_a_sketch_of_any_ward_fills_the_empty_cells_with_codes_that_the_solver_may_give(seed, tmp_path):
    problem = RandomWard(seed, empty=0.8).problem(tmp_path)
    roster = filled(problem, seed, Tuning().sketch_conflicts)
    assert roster.empty_count == 0
    for cell, code in roster.filled():
        assert code in ([problem.roster[cell]] if problem.roster[cell] else problem.domain(cell))
