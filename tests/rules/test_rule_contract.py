import datetime as dt

import pytest

from nsp_tui.editing.edits import with_typed
from nsp_tui.files.folder import load_problem
from nsp_tui.model.hours_account import hours_accounts
from tests.support.app import editor
from tests.support.commands import run
from tests.support.ward_forms import fill
from tests.support.wards import SHIFTS, START, period_file, write_files, write_period, write_ward

EXACT = "[[contract]]\nwithin = 0"
FORTY = {"a": "hours_per_week = 40"}


def ward(folder, terms="hours_per_week = 40", rules=EXACT):
    staff = f'nurses = [{{ id = "a", {terms} }}, {{ id = "b" }}]'
    return write_files(folder, {"ward.toml": f"format = 1\n{staff}\n{SHIFTS}\n{rules}"})


def balance(folder):
    problem = load_problem(folder)
    return hours_accounts(problem)["a"].statement(problem.roster.rows["a"]).balance / 60


def test_each_started_hour_past_a_margin_is_one_step(example):
    terms = {"a": "hours_per_week = 37.5, hours_carried = 4", "b": "hours_per_week = 30"}
    found = example("[[contract]]\nwithin = 8\nprefer_within = 2", "N N N N D O O", "D D D O O O O", contracts=terms)
    assert found.cost == {"hard1": 7**2, "soft1": 13**2 + 4**2}
    assert found.messages[0] == "Aoki: 14.5 h over her contract (48 paid, 37.5 due, +4 carried in); at most 8 allowed"
    assert found.sentences == ["Everyone: within 8 hours of her contract; 2 preferred"]


@pytest.mark.parametrize(
    ("terms", "row"),
    [
        ("hours_per_week = 40", "AL AL TR D O O N"),  # 8 + 8 + 4 + 8 + 10, and 2 carried
        ("hours_per_week = 56, joins = 2027-01-15", "NA NA NA NA D N TR"),
        ("hours_per_week = 56, leaves = 2027-01-13", "D N TR NA NA NA NA"),
        ("hours_per_week = 30, days_per_week = 3", "AL N D O O O O"),
    ],
)
def test_leave_is_her_average_day_and_only_her_days_are_due(example, terms, row):
    assert example(EXACT, row, contracts={"a": f"{terms}, hours_carried = 2"}).cost == {}


def test_empty_cells_count_in_her_favour(example):
    assert example(EXACT, "D D D . . O O", contracts=FORTY).cost == {}
    (message,) = example(EXACT, "D O O . . O O", contracts=FORTY).messages
    assert message == "Aoki: at best 12 h under her contract; at most 0 allowed"


def test_the_balance_is_carried_over_any_number_of_periods(tmp_path):
    ward(tmp_path, "hours_per_week = 40, hours_carried = -1.5")
    for week in range(120):
        write_period(tmp_path, start=START + dt.timedelta(7 * week), roster={"a": "N D D D D O O"})
    assert balance(tmp_path) == 120 * 2 - 1.5
    assert balance(tmp_path / f"{START}.toml") == 0.5


def test_unplanned_days_long_leave_and_overlaps_leave_no_mark(tmp_path):
    ward(tmp_path)
    rows = {0: ". . . . . . .", 7: "AL " * 14, 28: "D D D D D O O N N N N N N N", 35: "D D D D D O O"}
    for day, row in rows.items():
        write_period(tmp_path, start=START + dt.timedelta(day), days=len(row.split()), roster={"a": row})
    assert balance(tmp_path) == 0


@pytest.mark.parametrize("code", ["SL", "NA"])
def test_a_shift_lost_to_sickness_is_never_worked_back(tmp_path, code):
    write_period(ward(tmp_path), roster={"a": "N N N N O O O", "b": "O O O O O O O"})
    run("repair", tmp_path, "--absent", "a:2027-01-12..2027-01-13", "--code", code)
    assert load_problem(tmp_path).roster.rows["a"] == ("N", code, code, "N", "O", "O", "O")
    assert balance(tmp_path) == 0
    write_period(tmp_path, start=START + dt.timedelta(7), roster={"a": "N N N N O O O"})
    assert balance(period_file(tmp_path)) == 0


def test_with_nobody_under_contract_it_says_what_to_enter(tmp_path):
    (note,) = run("check", write_ward(tmp_path, EXACT), "--json").report["notes"]
    assert "nobody is under contract" in note
    assert "hours_per_week" in note


async def test_the_balance_stands_beside_her_row_through_sickness_and_a_new_contract(tmp_path):
    write_period(ward(tmp_path), start=START - dt.timedelta(7), roster={"a": "N D D D D O O"})
    write_period(tmp_path, roster={"a": "N N N N O O O"})
    async with editor(tmp_path, (80, 24)) as ed:
        assert "+/-" in ed.text
        assert " +2" in ed.text
        ed.session.commit("sick", with_typed(ed.session.problem, {("a", 0): "SL"}))
        await ed.keys("S enter")
        await fill(ed, paste=True, hours_per_week="32.5")
        await ed.keys("enter escape")
        assert " +9.5" in ed.text
    assert balance(tmp_path) == 2 + 7.5


@pytest.mark.parametrize(
    ("rule", "note"),
    [
        ('[[staffing]]\nnurses = "a"\nshifts = "N"\nmin = 1', "needs 7 shifts of N from a, who may work at most 4"),
        ("[[work_days]]\nmax = 3", "a needs 40 hours of shifts for her contract, but may work at most 30"),
    ],
)
def test_counting_shows_what_her_contract_rules_out(tmp_path, rule, note):
    write_period(ward(tmp_path, rules=f"{EXACT}\n{rule}"))
    (found,) = run("check", tmp_path, "--json").report["notes"]
    assert note in found


@pytest.mark.parametrize("later_weeks", [0, 60])
def test_long_leave_across_the_edge_of_a_period_leaves_the_balance_alone(tmp_path, later_weeks):
    ward(tmp_path, "hours_per_week = 42")
    rows = ["D D D AL AL AL AL", "AL AL AL AL AL N O", *["N D D D D O O"] * later_weeks]
    for week, row in enumerate(rows):
        write_period(tmp_path, start=START + dt.timedelta(7 * week), roster={"a": row})
    assert balance(tmp_path / f"{START}.toml") == 24 - 3 * 6
    assert balance(tmp_path) == 24 + 10 - 5 * 6


def test_why_sums_up_a_long_past(tmp_path):
    rules = '[[hours]]\nmax = 170\nwindow = 35\npriority = 2\n[[frequency]]\nshifts = "D"\nmin = 2'
    write_ward(tmp_path, rules, nurses=1, history={"a": "D D D D D O O " * 4}, roster={"a": "D O O O O O O"})
    assert "Aoki Rin had 20 days of D, 8 days of O from Mon 14 Dec to Sun 10 Jan" in run("explain", tmp_path).out


async def test_the_total_of_paid_hours_keeps_its_half(tmp_path):
    shifts = '[shifts]\nL = { kind = "work", minutes = 690 }\nO = { kind = "rest" }'
    async with editor(write_ward(tmp_path, nurses=1, shifts=shifts, roster={"a": "L L L O O O O"})) as ed:
        assert "34.5" in ed.text
