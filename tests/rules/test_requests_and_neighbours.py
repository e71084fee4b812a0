"""H3, and what a period learns from the files around it."""

import datetime as dt

from tests.support.wards import write_period

WEEK = "D D D D D O O"
REST_AFTER_NIGHT = '[[succession]]\nshift = "N"\nnext = "rest"'


def test_wants_and_avoids_are_hard_and_wishes_soft(example):
    requests = """
        want.a.2027-01-11 = ["AL"]
        avoid.a.2027-01-12 = ["D", "N"]
        wish.a.2027-01-13 = ["N", "rest"]
        wish.a.2027-01-14 = [{ shifts = ["N"], weight = 2 }, { shifts = ["rest"], weight = 5 }, { shifts = ["D"] }]
        dislike.a.2027-01-15 = ["D"]
    """
    found = example("[requests]\navoid_priority = 2", WEEK, requests=requests)
    assert found.cost == {"hard5": 1, "hard2": 1, "soft3": 1 + 2 + 5 + 1}
    assert found.messages[:4] == [
        "Aoki asked for AL on Mon 11 Jan, but has D",
        "Aoki asked not to have work on Tue 12 Jan, but has D",
        "Aoki would rather not have D on Fri 15 Jan, but has it",
        "Aoki would like N or a day off on Wed 13 Jan, but has D",
    ]


def test_either_rest_code_means_that_days(example):
    requests = 'want.a.2027-01-11 = ["O"]\nwant.a.2027-01-12 = ["H"]'
    assert example("", "O H D D D D D", requests=requests, holidays=["2027-01-11"]).cost == {}


def test_work_on_a_day_of_wanted_duty_is_a_violation(example):
    assert example("", WEEK, requests='want.a.2027-01-11 = ["TR"]').cost == {"hard5": 1}


def test_typed_leave_becomes_the_want(example):
    assert example("", "SL D D D D O O", requests='want.a.2027-01-11 = ["N"]').cost == {}


def test_work_before_joining_is_a_violation(example):
    found = example("", WEEK, contracts={"a": "joins = 2027-01-12"})
    assert found.messages == ["Aoki is not on the ward on Mon 11 Jan, but has D"]


def test_a_standing_want_gives_way_to_any_dated_request(example):
    rule = '[[standing_request]]\non = ["mon", "tue"]\nwant = "rest"'
    assert example(rule, WEEK).cost == {"hard5": 2}
    assert example(rule, WEEK, requests='avoid.a.2027-01-11 = ["N"]').cost == {"hard5": 1}


def test_a_standing_avoid_gives_way_only_for_the_wanted_codes(example):
    rule, want = '[[standing_request]]\non = "mon"\navoid = "work"', 'want.a.2027-01-11 = ["D"]'
    assert example(rule, WEEK, requests=want).cost == {}
    assert example(rule, "N D D D D O O", requests=want).cost == {"hard5": 2}


def test_an_earlier_roster_outranks_the_history(example, tmp_path):
    assert example(REST_AFTER_NIGHT, WEEK, history={"a": "N"}).cost == {"hard1": 1}
    write_period(tmp_path, start=dt.date(2027, 1, 4), roster={"a": WEEK})
    assert example(REST_AFTER_NIGHT, WEEK, history={"a": "N"}).cost == {}


def test_a_later_want_is_known_only_if_it_names_one_code(example):
    row = "O O O O O O N"
    assert example(REST_AFTER_NIGHT, row, requests='want.a.2027-01-18 = ["D"]').cost == {"hard1": 1}
    assert example(REST_AFTER_NIGHT, row, requests='want.a.2027-01-18 = ["D", "N"]').cost == {}


def test_requests_and_holidays_count_whichever_file_holds_them(example, tmp_path):
    write_period(tmp_path, start=dt.date(2020, 1, 6), holidays=["2027-01-12"], requests='want.a.2027-01-11 = ["N"]')
    assert example('[[staffing]]\nshifts = "D"\non = "holiday"\nmax = 0', WEEK).cost == {"hard5": 1, "hard1": 1}
