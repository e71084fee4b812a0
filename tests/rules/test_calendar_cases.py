"""Small wards whose right values were worked out from the rules' definitions, and the ward's own week."""

import datetime as dt
import shutil
from pathlib import Path

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.ward_toml.reader import read_ward
from nsp_tui.model import InputError
from nsp_tui.rules.checker import Checker, by_importance
from tests.support.agreement import Encodings, by_key
from tests.support.commands import run
from tests.support.wards import SHIFTS, write_period, write_ward

CASES = Path(__file__).parent / "cases"


def messages(folder):
    problem = load_problem(folder)
    violations = by_importance(Checker(problem).violations(problem.roster))
    assert Encodings(problem).by_key(problem.roster) == by_key(violations)
    return [violation.message for violation in violations]


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("hours-per-week", ["Ada Voss: 72 paid hours, Mon 1 Mar to Sun 7 Mar; at most 48 allowed"]),
        ("hours-pro-rata", []),
        ("rest-hours", ["Ada Voss: 9.5 hours of rest between L on Mon 1 Mar and E on Tue 2 Mar; 11 needed"]),
        (
            "alternate-weekends",
            [
                "Ada Voss: 2 weekends at work in a row, Sat 27 Feb to Sun 7 Mar; at most 1 allowed",
                "Ada Voss: 2 weekends at work in a row, Sat 6 Mar to Sun 14 Mar; at most 1 allowed",
                "Ben Ikeda: works only part of the weekend Sat 13 Mar to Sun 14 Mar",
                "Ben Ikeda: works only part of the weekend Sat 27 Mar to Sun 28 Mar",
            ],
        ),
    ],
)
def test_a_case_gives_its_violations(case, expected):
    assert messages(CASES / case) == expected


def test_a_joiner_and_a_part_timer_are_due_their_part():
    problem = load_problem(CASES / "hours-pro-rata")
    idle = problem.roster.with_codes({cell: "O" for cell, code in problem.roster.filled() if code == "D"})
    assert [found.miss.limit for found in Checker(problem).violations(idle) if found.rule == "hours"] == [152, 76, 91.2]


def test_every_second_week_holds_in_later_periods(tmp_path):
    folder = shutil.copytree(CASES / "every-second-week", tmp_path / "ward")
    assert sorted(day for _, day in load_problem(folder).requests.want) == [*range(7, 14), *range(21, 28)]
    later = load_problem(write_period(folder, start=dt.date(2027, 4, 1), days=14))
    assert sorted(day + 1 for _, day in later.requests.want) == list(range(5, 12))


def test_weekdays_of_the_month(tmp_path):
    rule = '[[standing_request]]\nwant = "D"\non = ["2nd tue", "last fri", "5th sun", "5th mon"]'
    problem = load_problem(write_ward(tmp_path, rule, nurses=1, start=dt.date(2027, 1, 1), days=59))
    dates = sorted(problem.calendar.date(day) for _, day in problem.requests.want)
    assert [(date.month, date.day) for date in dates] == [(1, 12), (1, 29), (1, 31), (2, 9), (2, 26)]


def test_every_rule_follows_the_wards_weekend(tmp_path):
    rules = (
        '[[weekends]]\nmax = 0\n[[whole_weekends]]\n[[fairness]]\nof = "weekend_off"\n'
        '[[frequency]]\nshifts = "D"\non = "weekend"\nmax = 0'
    )
    roster = {"a": "D D D D O O D", "b": "O O O O D O O"}
    folder = write_ward(tmp_path, rules, nurses=2, shifts='weekend = ["fri", "sat"]' + SHIFTS, roster=roster)
    assert messages(folder) == [
        "Baba Yui: 1 day of D on weekends; none allowed",
        "Baba Yui: 1 weekend at work; none allowed",
        "Baba Yui: no weekend off",
        "Baba Yui: works only part of the weekend Fri 15 Jan to Sat 16 Jan",
    ]


def test_weeks_begin_on_the_wards_day(tmp_path):
    rule, roster = '[[work_days]]\nmax = 4\nper = "week"', {"a": "O O O O O O D D D D D O O O"}
    folder = write_ward(tmp_path, rule, nurses=1, shifts='week_starts = "sun"' + SHIFTS, days=14, roster=roster)
    assert messages(folder) == ["Aoki Rin: 5 working days, Sun 17 Jan to Sat 23 Jan; at most 4 allowed"]


@pytest.mark.parametrize(
    ("head", "rule", "cause"),
    [
        ('weekend = ["saturday"]', "", 'expected a day from "mon" to "sun"'),
        ("weekend = []", "", "the list is empty"),
        ("week_starts = 1", "", 'expected a day from "mon" to "sun"'),
        ("", '[[standing_request]]\nwant = "D"\nevery = 2', 'needs "from"'),
        ("", '[[standing_request]]\nwant = "D"\non = "2nd tues"', 'did you mean "2nd tue"'),
    ],
)
def test_days_that_mean_nothing_are_refused(tmp_path, head, rule, cause):
    with pytest.raises(InputError, match=cause):
        load_problem(write_ward(tmp_path, rule, shifts=head + SHIFTS))


@pytest.mark.parametrize(("country", "weekend"), [("SA", {4, 5}), ("GB-ENG", {5, 6})])
def test_a_new_ward_has_its_countrys_weekend(tmp_path, country, weekend):
    run("new", tmp_path / "ward", "--country", country)
    assert read_ward(tmp_path / "ward").weekend == weekend
