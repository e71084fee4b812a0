import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.rules.share_tables import share_tables
from tests.support.commands import run
from tests.support.wards import write_ward

NIGHTS = '[[share]]\nshifts = ["N"]\n'
IDLE = "O O O O O O O"


def test_each_nurse_is_told_once_how_far_she_is_from_her_part(example):
    history = {"a": "N N N O O O O", "b": IDLE, "c": IDLE}
    found = example(NIGHTS, "N N N N O O O", "N O O O O O O", "O O N N O O O", history=history)
    assert found.cost == {"soft1": 3**2 + 2**2 + 1}  # 7, 1 and 2, where 3 or 4 would do
    assert found.messages[0] == "Aoki: more than her share of N: 7 over the year, where 3.3 is fair"
    assert found.sentences == ["Everyone: preferably over the year, her fair share of N"]


@pytest.mark.parametrize(
    ("terms", "past"),
    [
        ("hours_per_week = 20", IDLE),
        ("days_per_week = 2.5", IDLE),
        ("joins = 2027-01-11", "NA NA NA NA NA NA NA"),
        ("days_per_week = 5", "AL AL AL AL AL AL AL"),
        ("days_per_week = 5", ". . . . . . ."),
    ],
)
def test_half_the_contract_or_half_the_days_give_half_the_part(example, terms, past):
    contracts, history = {"a": "hours_per_week = 40", "b": terms}, {"a": "N N N N O O O", "b": past}
    assert example(NIGHTS, "N N O O O O O", "N N N O O O O", contracts=contracts, history=history).cost == {}


def test_days_off_inside_long_leave_build_no_debt_and_a_short_leave_changes_nothing(example):
    history = {"a": "N N N N O O O O O O O O", "b": "AL AL AL AL AL O O AL AL AL AL AL"}
    assert example(NIGHTS, "N O O O O O O", "N O O O O O O", history=history).cost == {}
    assert example(NIGHTS, "N N N N O O O", "N N AL AL AL O O").cost == {"soft1": 2}


def test_weekends_off_and_double_rests(example):
    history = {"a": "D D D D D O O D D D D D O O", "b": "D O D O D D D D O D O D D D"}
    for event in ("weekend_off", "double_rest"):
        found = example(f'[[share]]\nof = "{event}"', "D D D D D O O", "D O D O D D D", history=history)
        assert found.cost == {"soft1": 2}  # 3 and 0, where 1 or 2 would do


def test_the_next_month_makes_up_for_the_last(tmp_path):
    rules = (
        '[[staffing]]\nshifts = ["D"]\nmin = 1\nmax = 1\non = ["weekend"]\n'
        '[[staffing]]\nshifts = ["D"]\nmax = 0\non = ["weekday"]\n'
        '[[staffing]]\nshifts = ["N"]\nmax = 0\n'
        '[[share]]\nshifts = ["D"]\non = ["weekend"]\n'
    )
    write_ward(tmp_path, rules, nurses=2, days=28, history={"a": "O O O O O D D " * 4, "b": "O " * 28})
    assert run("solve", tmp_path, "--threads", "1", "--steps", "200").code == 0
    table, *_ = share_tables(load_problem(tmp_path))
    assert table.standings == [("a", 0, 8, 8), ("b", 8, 8, 8)]


@pytest.mark.parametrize(("free", "hard", "notes"), [(2, "true", 1), (3, "true", 0), (2, "false", 0)])
def test_counting_shows_a_hard_share_that_she_cannot_have(tmp_path, free, hard, notes):
    rules = f'{NIGHTS}hard = {hard}\n[[staffing]]\nshifts = "N"\nmin = 1\n'
    rules += f'[[frequency]]\nnurses = "a"\nshifts = "N"\nmax = {free}'
    found = run("check", write_ward(tmp_path, rules, nurses=2), "--json").report["notes"]
    assert found == ["Aoki Rin needs 3 for her share of N, but may have at most 2"] * notes


def test_a_wrong_choice_is_answered_with_the_right_ones(tmp_path):
    said = run("check", write_ward(tmp_path, '[[share]]\nof = "nights"')).err
    assert 'of: expected "weekend_off" or "double_rest", not "nights"' in said
