"""The editor and its files: other people, other programs, and disks that refuse."""

import datetime as dt
import errno
import os
import stat

import pytest

from nsp_tui.files.folder import load_problem, read_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions
from nsp_tui.workflows.find_wards import last_worked_on
from tests.support.app import editor, row_text
from tests.support.wards import START, period_file, write_period, write_ward


def rewrite(file, old, new):
    draft = file.with_suffix(".new")
    draft.write_text(file.read_text().replace(old, new))
    draft.replace(file)


@pytest.fixture
def full_disk(monkeypatch):
    """Saving fails in the folders of the set that this gives."""
    full, replace = set(), os.replace

    def refusing(source, target):
        if os.path.dirname(target) in map(str, full):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    return full


async def test_a_second_editor_is_read_only_follows_live_and_can_take_over(ward):
    store = PeriodStore(ward)
    store.lock("solve")
    problem = store.load()
    async with editor(ward) as ed:
        assert "Read-only: in use by" in ed.text and "(solve, since" in ed.text
        assert "x clear" not in ed.text
        await ed.keys("2 s")
        assert ed.roster == problem.roster and not ed.session.search.busy
        store.save(problem.with_roster(problem.roster.with_codes({("a", 1): "O"})).period)
        await ed.until(lambda: ed.roster["a", 1] == "O")
        store.close()
        await ed.sees("free again")
        assert not ed.session.autosave.store.locked
        await ed.keys("2")
        assert ed.row("a").startswith("N! O") and ed.session.autosave.store.locked


async def test_a_file_changed_by_hand_is_read_again_and_what_it_replaced_is_kept(ward):
    async with editor(ward) as ed:
        rewrite(period_file(ward), "D D D N N O O", "O D D N N O O")
        await ed.sees("changed outside the editor")
        assert ed.roster["a", 0] == "O"
        await ed.keys("u")
        assert ed.row("a").startswith("O D")
        await ed.keys("ctrl+o enter enter")
        assert ed.row("a").startswith("D D")


@pytest.mark.parametrize(("choice", "kept", "shelved"), [("enter", "N! D", "D O"), ("down enter", "D O", "N! D")])
async def test_a_conflict_loses_neither_side(ward, monkeypatch, choice, kept, shelved):
    monkeypatch.setattr("nsp_tui.ui.app.POLL_SECONDS", 600)
    async with editor(ward) as ed:
        rewrite(period_file(ward), "D D D N N O O", "D O D N N O O")
        await ed.keys("2")
        assert "NOT SAVED" in ed.text and ed.row("a").startswith("D O")
        await ed.keys(f"ctrl+s {choice}")
        assert "NOT SAVED" not in ed.text
        assert ed.row("a").startswith(kept) and ed.roster == ed.saved.roster
        version = read_period(earlier_versions(ed.session.file)[-1].path, ed.session.problem.ward)
        assert row_text(version.roster, "a").startswith(shelved)


async def test_a_period_file_broken_by_hand_is_set_aside_before_it_is_overwritten(ward):
    async with editor(ward) as ed:
        rewrite(period_file(ward), "D D D N N O O", "D D oops")
        await ed.sees("the row has 3 cells")
        await ed.keys("2 ctrl+s enter")
        assert ed.row("a").startswith("N!") and "the row has 3 cells" not in ed.text
        assert "oops" in next(ward.glob("*.bak")).read_text()


async def test_ward_toml_is_picked_up_and_a_broken_one_is_named(ward):
    async with editor(ward) as ed:
        rewrite(ward / "ward.toml", "max = 1", "max = one")
        await ed.sees("ward.toml: line")
        await ed.keys("2")
        assert "last good version" in ed.text and '"N! D' in period_file(ward).read_text()
        rewrite(ward / "ward.toml", "max = one", "max = 2")
        await ed.until(lambda: len(ed.session.violations) == 1)
        assert "last good version" not in ed.text
        await ed.keys("u")
        assert ed.row("a").startswith("D D") and not ed.session.violations


async def test_own_rules_join_the_sidebar_and_a_broken_file_is_named(ward):
    (ward / "rules.lp").write_text('violation(hard, 1, "works Monday", nurse(N)) :- assigned(N, D, "N"), D = 0.\n')
    async with editor(ward) as ed:
        await ed.sees("works Monday")
        rewrite(ward / "rules.lp", "D = 0.", "D = = 0.")
        await ed.sees("rules.lp: line 1")
        await ed.keys("2")
        assert ed.row("a").startswith("N!") and "2 hard rules broken" in ed.text


async def test_a_full_disk_keeps_the_work_on_screen_and_says_so_until_it_is_saved(ward, full_disk):
    async with editor(ward) as ed:
        full_disk.add(ward)
        await ed.keys("2 right")
        assert "NOT SAVED: No space left on device" in ed.text
        assert ed.roster["a", 0] == "N" and ed.row("a").startswith("D")
        await ed.keys("q")
        assert "Quit and lose" in ed.text
        await ed.keys("escape")
        full_disk.clear()
        await ed.until(lambda: "NOT SAVED" not in ed.text)
        assert ed.row("a").startswith("N!")


async def test_work_that_cannot_be_saved_can_go_to_another_place(ward, full_disk, tmp_path):
    async with editor(ward) as ed:
        full_disk.add(ward)
        await ed.keys("2 ctrl+s enter ctrl+u")
        await ed.paste(str(ward))
        await ed.keys("enter")
        assert "empty;" in ed.text
        await ed.keys("- 2 enter right 2")
        assert "NOT SAVED" not in ed.text
    copy = tmp_path / "ward-2"
    assert row_text(load_problem(copy).roster, "a").startswith("N! N!")
    assert {stat.S_IMODE(path.stat().st_mode) & 0o077 for path in (copy, *copy.iterdir())} == {0}


def test_a_folder_opens_at_the_period_last_worked_on(ward):
    first, second = period_file(ward), write_period(ward, start=START + dt.timedelta(7))
    assert last_worked_on(ward) == second
    os.utime(second, (0, first.stat().st_mtime - 60))
    assert last_worked_on(ward) == first
    assert last_worked_on(second) == second


async def test_with_300_nurses_only_the_rows_in_view_are_drawn(tmp_path):
    nurses = {f"n{number}": f"Nurse {number}" for number in range(300)}
    rows = dict.fromkeys(nurses, "D N O O " * 7)
    folder = write_ward(tmp_path, "[[frequency]]\nshifts = ['N']\nmax = 3", nurses=nurses, days=28, roster=rows)
    async with editor(folder) as ed:
        await ed.keys("G 0 [")
        assert ed.row("n299").startswith("O! N")
        assert "(300 of 300)" in ed.text
        assert len(ed.app.main.table.lines) + len(ed.app.main.sidebar.lines) < 100
