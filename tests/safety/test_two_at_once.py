import pytest

from nsp_tui.files.periods.lock import LockedError, PeriodLock, user_name
from nsp_tui.files.periods.store import ConflictError, PeriodStore
from tests.support.accidents import endless_ward, searching
from tests.support.commands import PATIENCE, run, started
from tests.support.wards import copy_sample, period_file, write_period, write_ward


def test_while_one_solves_writers_are_refused_and_readers_are_not(tmp_path):
    ward = endless_ward(tmp_path)
    earlier = write_period(ward, start="2026-12-07")
    with searching(ward) as first:
        for command in (["solve"], ["repair"], ["publish"], ["versions", "--restore", 1]):
            result = run(*command, ward)
            assert result.code == 2
            assert f"in use by {user_name()} (solve" in result.err
            assert f"process {first.pid}" in result.err
        assert run("check", ward).code in (0, 1)
        assert run("show", ward).code == 0
        assert run("solve", earlier, "--steps", 1, "--threads", 1).code in (0, 1)
        assert first.poll() is None


def test_show_follows_a_search(tmp_path):
    ward = endless_ward(tmp_path)
    with started("show", ward, "--follow") as follower:
        assert "168 empty cells" in follower.stdout.readline()
        with searching(ward):
            assert "empty" not in next(line for line in follower.stdout if line.startswith("Test ward"))


def test_solve_leaves_a_file_that_was_changed_by_hand(tmp_path):
    ward = copy_sample("icu", tmp_path)  # large enough for better rosters to follow the first
    file = period_file(ward)
    by_hand = file.read_text() + "# mine\n"
    with searching(ward) as process:
        file.write_text(by_hand)
        _, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 2
    assert "changed by someone else" in err
    assert file.read_text() == by_hand


def test_a_save_leaves_a_file_that_was_changed_by_hand(tmp_path):
    ward = write_ward(tmp_path)
    with PeriodStore(ward) as store:
        store.lock("test")
        period = store.load().period
        by_hand = period_file(ward).read_text() + "# mine\n"
        period_file(ward).write_text(by_hand)
        with pytest.raises(ConflictError):
            store.save(period)
        assert period_file(ward).read_text() == by_hand
        assert not list(ward.glob("*.tmp"))


def test_removing_a_lock_by_hand_does_not_let_its_holder_free_the_next(tmp_path):
    file = period_file(write_ward(tmp_path))
    first = PeriodLock(file, "first")
    first.path.unlink()
    second = PeriodLock(file, "second")
    first.release()
    with pytest.raises(LockedError, match="second"):
        PeriodLock(file, "third")
    second.release()


def test_a_link_to_a_period_shares_its_lock(tmp_path):
    file = period_file(write_ward(tmp_path / "real"))
    link = period_file(write_ward(tmp_path / "linked"))
    link.unlink()
    link.symlink_to(file)
    with PeriodStore(file) as store:
        store.lock("editor")
        assert "in use by" in run("solve", link).err
