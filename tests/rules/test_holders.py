"""Who holds a post, once the shifts are known."""

import datetime as dt
import random
from collections import Counter

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.period_file import dump_period
from nsp_tui.model import UserError
from nsp_tui.rules.checker import Checker
from tests.support.commands import run
from tests.support.random_wards import RandomWard
from tests.support.wards import START, period_file, write_period, write_ward

CHARGE = '[[post]]\nname = "In charge"\nshifts = ["D"]\nmark = "C"\n'
ALL_WEEK = dict.fromkeys("abc", "D D D D D D D")


def turns(problem):
    return Counter(nurse for nurse, _ in problem.holders)


def test_turns_are_even_also_where_the_first_choice_was_wrong(tmp_path):
    roster = {"a": "D D D D D D D O O", "b": "O O O D D D D D D", "c": "D D D O O O O O O"}
    assert turns(load_problem(write_ward(tmp_path, CHARGE, roster=roster, days=9))) == dict.fromkeys("abc", 3)


@pytest.mark.parametrize("saved", [True, False])
def test_turns_are_even_over_periods(tmp_path, saved):
    write_ward(tmp_path, CHARGE)
    total = Counter()
    for week in range(3):
        file = write_period(tmp_path, start=START + dt.timedelta(7 * week), roster=ALL_WEEK)
        total += turns(problem := load_problem(file))
        if saved:
            file.write_text(dump_period(problem.period))
    assert total == dict.fromkeys("abc", 7)


def test_a_new_leader_owes_nothing_for_the_time_before(tmp_path):
    held = "".join(f'{START + dt.timedelta(day)} = "In charge"\n' for day in range(7))
    write_ward(tmp_path, CHARGE, roster=ALL_WEEK, requests=f"[post.a]\n{held}")
    later = load_problem(write_period(tmp_path, start=START + dt.timedelta(7), roster=ALL_WEEK))
    assert sorted(turns(later).values()) == [2, 2, 3]


def test_an_edit_moves_only_the_post_that_it_must(tmp_path):
    before = load_problem(write_ward(tmp_path, CHARGE, roster=ALL_WEEK))
    for cell in [(nurse, day) for nurse in "abc" for day in before.days]:
        after = before.with_roster(before.roster.with_codes({cell: "O"}))
        assert before.holders.keys() - after.holders.keys() == {cell} & before.holders.keys()
        assert len(after.holders) == 7


def test_the_first_row_to_be_typed_does_not_keep_every_post(tmp_path):
    problem = load_problem(write_ward(tmp_path, CHARGE))
    for nurse in "abc":
        problem = problem.with_roster(problem.roster.with_codes({(nurse, day): "D" for day in problem.days}))
    assert sorted(turns(problem).values()) == [2, 2, 3]


def test_a_search_saves_the_holders_and_a_renamed_post_keeps_them(tmp_path):
    ward = write_ward(tmp_path, CHARGE)
    assert run("solve", ward, "--time", "30").code == 0
    assert period_file(ward).read_text().count('"In charge"') == 7
    before = load_problem(ward).holders.keys()
    (ward / "ward.toml").write_text((ward / "ward.toml").read_text().replace("In charge", "Leader"))
    assert load_problem(ward).holders.keys() == before


def test_a_post_outside_the_period_is_refused(tmp_path):
    with pytest.raises(UserError, match="2027-03-01 is not a day of this period"):
        load_problem(write_ward(tmp_path, CHARGE, requests='[post.a]\n2027-03-01 = "In charge"'))


@pytest.mark.parametrize("seed", range(12))
def test_a_post_has_one_holder_on_just_those_shifts_where_the_rule_is_kept(seed, tmp_path):
    ward, rng = RandomWard(seed, nurses=5), random.Random(seed)
    ward.files["ward.toml"]["post"] = [
        {"name": name, "shifts": "work", "nurses": rng.sample(ward.ids, 3), "priority": rng.randint(1, 3)}
        for name in "ABC"
    ]
    problem = ward.problem(tmp_path)
    for _ in range(10):
        edits = {(rng.choice(ward.ids), rng.choice(problem.days)): rng.choice(ward.work) for _ in range(9)}
        problem = problem.with_roster(problem.roster.with_codes(edits))
        codes = list(problem.ward.shifts)
        held = [(it.number, cell[1], codes.index(problem.roster[cell])) for cell, it in problem.holders.items()]
        vacant = [(it.key[0], *it.key[2:]) for it in Checker(problem).violations(problem.roster) if it.rule == "post"]
        every = [(it.number, day, codes.index(code)) for it in problem.posts for day in it.days for code in it.codes]
        assert sorted(held + vacant) == sorted(every)
