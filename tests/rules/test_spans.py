"""`per`, `window` and `pro_rata`. D pays 8 hours and N 10."""

import datetime as dt

import pytest

from nsp_tui.model import InputError

WEDNESDAY = dt.date(2027, 1, 13)
WINDOW = "[[hours]]\nmax = 48\nwindow = 7"


def test_each_week_that_touches_the_period_is_counted(example):
    rule, row = '[[work_days]]\nmax = 4\nper = "week"', "D D D D O D D"
    assert example(rule, row, start=WEDNESDAY).cost == {}
    verdict = example(rule, row, start=WEDNESDAY, history={"a": "D D"})
    assert verdict.messages == ["Aoki: 6 working days, Mon 11 Jan to Sun 17 Jan; at most 4 allowed"]
    assert (verdict.cost, verdict.sentences) == ({"hard1": 4}, ["Everyone: at most 4 working days in each week"])


def test_unknown_days_count_towards_a_minimum(example):
    rule, row = '[[weekly_rest]]\nmin = 2\nper = "week"', "D D D D D D D"
    assert example(rule, row, start=WEDNESDAY).cost == {}
    assert example(rule, row, start=WEDNESDAY, history={"a": "D"}).cost == {"hard1": 1}


def test_an_overrun_is_told_once_at_its_worst_and_costs_every_window(example):
    verdict = example(WINDOW, "O N N N N N N O O O O O O O O N N N N N O")  # 60, 60 and 50; then 50 three times
    assert verdict.messages == [
        "Aoki: 60 paid hours, Tue 12 Jan to Mon 18 Jan; at most 48 allowed",
        "Aoki: 50 paid hours, Mon 25 Jan to Sun 31 Jan; at most 48 allowed",
    ]
    assert [violation.cost for violation in verdict.violations] == [2 * 12**2 + 2**2, 2 * 2**2]


def test_a_window_of_seventeen_weeks_reads_the_past(example):
    rule, past = "[[hours]]\nmax = 816\nwindow = 119", {"a": "D D D D D D O " * 16}
    assert example(rule, "D D D D D D O", history=past).cost == {}
    assert example(rule, "D D D D D N O", history=past).messages == [
        "Aoki: 818 paid hours, Mon 21 Sep to Sun 17 Jan; at most 816 allowed"
    ]


def test_a_week_of_leave_is_left_out(example):
    assert example('[[work_days]]\nmin = 3\nper = "week"', "AL " * 7 + "D D D O O O O").cost == {}


def test_scaled_days_round_in_her_favour(example):
    rule, half = '[[frequency]]\nshifts = "N"\nmin = 3\nmax = 3\npro_rata = true', "days_per_week = 2.5"
    verdict = example(rule, "N O O O O O O", "N N O O O O O", "N N N O O O O", contracts=dict.fromkeys("abc", half))
    assert verdict.messages == ["Chiba: 3 days of N; at most 2 allowed"]


def test_contracted_hours_come_before_days(example):
    contracts = {"a": "hours_per_week = 37.5", "b": "hours_per_week = 22.5, days_per_week = 5"}
    verdict = example("[[hours]]\nmax = 40\npro_rata = true", "D D D D D O O", "D D D D O O O", contracts=contracts)
    assert verdict.messages == ["Baba: 32 paid hours; at most 24 allowed"]


@pytest.mark.parametrize(
    ("rule", "cause"), [(WINDOW + '\nper = "week"', "together with"), ('[[weekly_rest]]\nper = "week"', "needs one of")]
)
def test_a_span_that_means_nothing_is_refused(example, rule, cause):
    with pytest.raises(InputError, match=cause):
        example(rule, "O O O O O O O")
