from dataclasses import replace

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.lock import user_name
from nsp_tui.files.periods.versions import (
    MOST_KEPT,
    earlier_versions,
    keep_version,
    publish_version,
    published_versions,
)
from tests.support.commands import run
from tests.support.wards import ONE_ON_EACH_SHIFT, contents, period_file, write_period, write_ward

OLD = {"a": "D! D D D D D D", "b": "N N N N N N N", "c": "O O O O O O O"}
NEW = OLD | {"a": "D! O D D D D D", "c": "O D O O O O O"}


@pytest.fixture
def ward(tmp_path):
    """Version 1 is OLD; the file holds NEW and one request."""
    write_ward(tmp_path, roster=OLD)
    keep_version(period_file(tmp_path), load_problem(tmp_path).period, "before a search")
    write_period(tmp_path, roster=NEW, requests='[want.a]\n2027-01-12 = ["O"]')
    return tmp_path


def test_the_list_says_who_when_and_why(ward):
    (version,) = earlier_versions(period_file(ward))
    row = run("versions", ward).out.splitlines()[1]
    assert row.split() == ["1", *version.when.split(), *user_name().split(), "before", "a", "search"]


def test_compare_lists_the_changes_by_nurse_and_writes_nothing(ward):
    before = contents(ward)
    *changes, summary = run("versions", ward, "--compare", 1).out.splitlines()
    assert changes == ["Aoki Rin", "  Tue 12 Jan: O -> D", "Chiba Ken", "  Tue 12 Jan: D -> O"]
    assert summary.endswith("would change 2 cells and 1 request.")
    assert contents(ward) == before


def test_a_version_with_no_posts_is_given_none_on_other_shifts(tmp_path):
    ward = write_ward(tmp_path, '[[post]]\nname = "Leader"\nshifts = "D"', roster={"a": "D O . D D D D"})
    keep_version(period_file(ward), load_problem(ward).period, "by hand")
    posts = '[post.a]\n2027-01-11 = "Leader"\n2027-01-12 = "Leader"\n2027-01-13 = "Leader"'
    write_period(ward, roster={"a": "D D D D D D D"}, requests=posts)
    changes = run("versions", ward, "--compare", 1).out.splitlines()[1:-1]
    assert changes == ["  Tue 12 Jan: D (Leader) -> O", "  Wed 13 Jan: D (Leader) -> empty"]


def test_a_restore_can_itself_be_taken_back(ward):
    present = load_problem(ward).period
    assert run("versions", ward, "--restore", 1).code == 0
    restored = load_problem(ward).period
    assert (restored.roster["a", 1], restored.roster.fixed, restored.want) == ("D", {("a", 0)}, {})
    assert run("versions", ward, "--restore", 2).code == 0
    assert load_problem(ward).period == present
    before = contents(ward)
    assert run("versions", ward, "--restore", 2).out.startswith("Nothing changed") and contents(ward) == before


def test_a_restore_mends_a_file_broken_by_hand_and_keeps_its_text(ward):
    period_file(ward).write_text("half an edit")
    assert run("versions", ward, "--restore", 1).code == 0
    assert load_problem(ward).roster["a", 1] == "D"
    assert earlier_versions(period_file(ward))[-1].path.read_text().endswith("half an edit")


def test_a_missing_broken_or_misplaced_version_changes_nothing(ward):
    kept = earlier_versions(period_file(ward))[0].path
    kept.with_name("0002.toml").write_text("format = 1\nstart = 2027-01-11\n")
    kept.with_name("0003.toml").write_text("format = 1\nstart = 2027-03-01\ndays = 7\n")
    before = contents(ward)
    for number, cause in ((9, "has no version 9; its versions are 1 to 3"), (2, "days"), (3, "not the first day")):
        result = run("versions", ward, "--restore", number)
        assert result.code == 2
        assert cause in result.err
    assert contents(ward) == before


def test_a_search_keeps_the_roster_that_it_replaces(tmp_path):
    ward = write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=dict.fromkeys("abc", OLD["c"]))
    before = load_problem(ward).period
    assert "no earlier version" in run("versions", ward).out
    assert run("solve", ward, "--threads", 1).code == 0
    run("versions", ward, "--restore", 1)
    assert load_problem(ward).period == before


def test_only_the_latest_versions_stay_but_every_published_one(ward):
    file, period = period_file(ward), load_problem(ward).period
    publish_version(file, period)
    for number in range(MOST_KEPT + 4):
        for _ in range(2):  # the same state twice is one version
            keep_version(file, replace(period, rest_days=number / 10), "before a search")
    assert [version.number for version in earlier_versions(file)] == list(range(6, MOST_KEPT + 6))
    assert len(published_versions(file)) == 1
