"""Staff, shifts and holidays are changed in the real editor, and every period still opens."""

import datetime as dt

from nsp_tui.files.folder import load_problem, period_files, read_period
from nsp_tui.files.periods.versions import keep_version, publish_version
from tests.support.app import editor
from tests.support.ward_forms import fill, saved_ward, ward_file
from tests.support.wards import START, write_files, write_period, write_ward

SMALL = (80, 24)
EMPTY = ". . . . . . ."


def two_periods(folder, rules=""):
    write_ward(folder, rules, roster={"a": "D D D O O D D"})
    write_period(folder, start=START - dt.timedelta(7), roster={"b": "N N O O D D AL", "c": EMPTY})
    return folder


def all_open(folder):
    return all(load_problem(file) for file in period_files(folder))


async def test_a_nurse_is_added_and_changed_and_that_is_undone(tmp_path):
    async with editor(two_periods(tmp_path), SMALL) as ed:
        before = ward_file(ed).read_text()
        await ed.keys("S a")
        await fill(ed, name="森 [b]Kei", id="a")
        assert "Aoki Rin has it already" in ed.text
        await fill(ed, id="0977", days_per_week="4", joins="2027/1/13")
        await ed.keys("enter")
        assert "森 [b]Kei" in ed.text
        await ed.keys("enter")
        await fill(ed, skill="3", days_per_week="")
        await ed.keys("enter escape")
        assert '{ id = "0977", name = "森 [b]Kei", joins = 2027-01-13, skill = 3 }' in ward_file(ed).read_text()
        await ed.keys("2")  # saves the period, with a row for her
        assert "0977" in ed.session.file.read_text()
        await ed.keys("u u u")
        assert ward_file(ed).read_text() == before and all_open(tmp_path)
        await ed.keys("ctrl+r")
        assert "0977" in ed.roster.rows


async def test_a_nurse_in_an_old_period_is_retired_and_one_in_none_is_removed(tmp_path):
    async with editor(two_periods(tmp_path), SMALL) as ed:
        version = keep_version(ed.session.file, ed.session.problem.period, "a test")
        await ed.keys("S down d")
        assert "retired instead" in ed.text
        await fill(ed, leaves="2027-01-10")
        await ed.keys("enter down d")
        ward = saved_ward(ed)
        assert {nurse.id: nurse.leaves for nurse in ward.nurses} == {"a": dt.date.max, "b": dt.date(2027, 1, 10)}
        assert all_open(tmp_path) and read_period(version.path, ward)
        assert "b" in ed.session.problem.away


async def test_groups_are_added_renamed_and_kept_while_a_rule_needs_them(tmp_path):
    async with editor(two_periods(tmp_path), SMALL) as ed:
        await ed.keys("S tab a")
        await fill(ed, name="Seniors", members="Aoki Rin, c")
        await ed.keys("enter tab a")
        await fill(ed, nurses="seniors", avoid="n", on="Tuesdays, 2027-01-15")
        await ed.keys("enter left enter")
        await fill(ed, name="Leaders", members="Aoki Rin, Baba Yui")
        await ed.keys("enter d")
        assert 'unknown group or nurse "Leaders"' in ed.session.message
        ward = saved_ward(ed)
        assert (ward.groups, ward.named(["Leaders"])) == (("Leaders",), {"a", "b"})
        expected = {"nurses": ["Leaders"], "avoid": ["N"], "on": ["tue", dt.date(2027, 1, 15)]}
        assert ward.standing_requests[0].values == expected | {"from": dt.date(2027, 1, 11)}
        await ed.keys("right d left d")
        assert not saved_ward(ed).groups


async def test_the_shift_table(tmp_path):
    async with editor(two_periods(tmp_path), SMALL) as ed:
        await ed.command("shift table")
        await ed.keys("down d")
        assert "2027-01-04.toml would no longer open" in ed.session.message
        await ed.keys("enter")
        await fill(ed, kind="rest")
        assert "there must be exactly 1" in ed.text
        await fill(ed, kind="work", start="930")
        await ed.keys("enter a")
        await fill(ed, code="早", minutes="400")
        await ed.keys("enter tab a")
        await fill(ed, name="early", codes="早 N")
        await ed.keys("enter left / s i c k enter d")
        ward = saved_ward(ed)
        assert (ward.shifts["N"].start, ward.shifts["早"].minutes, "SL" in ward.shifts) == (570, 400, False)
        assert ward.shift_groups == {"early": ("早", "N")} and all_open(tmp_path)


async def test_a_code_that_a_published_version_or_rules_lp_names_stays(tmp_path):
    write_files(write_ward(tmp_path), {"rules.lp": 'violation(soft, 1, "x") :- assigned(_, 0, "N").'})
    async with editor(tmp_path, SMALL) as ed:
        problem = ed.session.problem
        publish_version(ed.session.file, problem.with_roster(problem.roster.with_codes({("a", 0): "D"})).period)
        await ed.command("shift table")
        await ed.keys("d")
        assert ed.session.message.startswith("published/")
        await ed.keys("down d")
        assert ed.session.message == 'rules.lp names "N"'
        assert saved_ward(ed).work == {"D", "N"}


async def test_holidays(tmp_path):
    async with editor(write_ward(tmp_path, shifts="", roster={"a": "WR WR D D D D D"}), SMALL) as ed:
        await ed.keys("S left a down space enter")
        assert ed.saved.holidays == {dt.date(2027, 1, 12)} and "Tue 12 Jan" in ed.text
        assert ed.roster.rows["a"][:2] == ("WR", "PH")
        await ed.keys("d")
        assert not ed.saved.holidays
