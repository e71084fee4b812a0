import os
import re
import stat
import subprocess

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions
from tests.support.accidents import full_disk, ordinary_user
from tests.support.app import row_text
from tests.support.commands import run, run_process
from tests.support.terminal import Terminal
from tests.support.wards import ONE_ON_EACH_SHIFT, contents, period_file, write_ward


@pytest.fixture
def ward(tmp_path):
    """Solving it keeps a version and saves a roster."""
    return write_ward(tmp_path / "ward", ONE_ON_EACH_SHIFT, roster={"a": "D D . . . . ."})


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def assert_refused_and_untouched(ward, cause, **options):
    before = contents(ward)
    result = run_process("solve", ward, "--threads", 1, **options)
    assert result.code == 2
    assert "Traceback" not in result.err
    assert f"cannot be saved: {cause}" in result.err.splitlines()[-1]
    assert contents(ward) == before


@pytest.mark.parametrize("roster", [None, {"a": "D D . . . . ."}], ids=["period", "version"])
def test_a_disk_that_fills_halfway_through_a_file(tmp_path, roster):
    ward = write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=roster)
    assert_refused_and_untouched(ward, "File too large", preexec_fn=full_disk(60))


@pytest.fixture
def read_only_ward(ward):
    assert run("publish", ward, "--yes").code == 0
    (ward / "symbols.toml").write_text('format = 1\n[symbols]\n"x" = "O"\n')
    ward.chmod(0o555)
    try:
        if subprocess.run(["test", "-w", ward], preexec_fn=ordinary_user()).returncode == 0:
            pytest.skip("root ignores file modes here")
        yield ward
    finally:
        ward.chmod(0o755)


def test_a_read_only_folder_can_be_read_but_not_solved(read_only_ward):
    assert_refused_and_untouched(read_only_ward, "Permission denied", preexec_fn=ordinary_user())
    assert run_process("check", read_only_ward, preexec_fn=ordinary_user()).code == 1


def test_in_a_read_only_folder_the_editor_keeps_the_work_and_offers_another_place(read_only_ward, tmp_path):
    before, copy = contents(read_only_ward), tmp_path / "ward-copy"
    with Terminal(read_only_ward, env={"HOME": str(tmp_path)}, preexec_fn=ordinary_user()) as terminal:
        terminal.sees("? help")
        terminal.press("2 right 0")
        terminal.sees("Set day off")
        terminal.sees("NOT SAVED: Permission denied")
        terminal.until(lambda: re.search(r"Aoki Rin.* ?N\W+O\W", terminal.text))
        terminal.press("q")
        terminal.sees("Save in another place")
        terminal.press("enter")
        terminal.sees("~/ward-copy")
        terminal.press("enter")
        assert terminal.ended() == 0
    assert contents(read_only_ward) == before
    assert row_text(load_problem(copy).roster, "a") == "N! O! . . . . ."
    assert contents(copy).keys() == before.keys()
    assert {mode(path) & 0o077 for path in (copy, *copy.rglob("*"))} == {0}


def test_the_editor_saves_by_itself_once_the_folder_can_be_written(read_only_ward):
    with Terminal(read_only_ward, preexec_fn=ordinary_user()) as terminal:
        terminal.sees("? help")
        terminal.press("2")
        terminal.sees("NOT SAVED")
        read_only_ward.chmod(0o755)
        terminal.until(lambda: "NOT SAVED" not in terminal.text)
        assert load_problem(read_only_ward).roster["a", 0] == "N"


def test_a_read_only_file_is_not_replaced(ward):
    period_file(ward).chmod(0o444)
    assert_refused_and_untouched(ward, "the file is read-only")


@pytest.mark.parametrize(("file_mode", "folder_mode", "umask"), [(0o600, 0o700, 0), (0o660, 0o770, 0o077)])
def test_all_that_is_written_is_as_private_and_as_shared_as_the_ward(ward, file_mode, folder_mode, umask):
    file = period_file(ward)
    file.chmod(file_mode)
    ward.chmod(folder_mode)
    assert run_process("solve", ward, "--threads", 1, umask=umask).code == 0
    (version,) = earlier_versions(file)
    assert mode(file) == mode(version.path) == file_mode
    assert mode(version.path.parent) == mode(ward / "versions") == folder_mode


def test_the_group_is_kept(ward):
    file = period_file(ward)
    groups = {4242} if os.geteuid() == 0 else set(os.getgroups()) - {file.stat().st_gid}
    if not groups:
        pytest.skip("this user has only one group")
    os.chown(file, -1, min(groups))
    assert run("solve", ward, "--threads", 1).code == 0
    assert {path.stat().st_gid for path in (file, earlier_versions(file)[0].path)} == {min(groups)}


def test_a_symbolic_link_stays_one(ward, tmp_path):
    link = period_file(ward)
    link.symlink_to(link.rename(tmp_path / "elsewhere.toml"))
    assert run("solve", ward, "--threads", 1).code == 0
    assert link.is_symlink()
    assert not load_problem(ward).roster.empty_count


def test_a_file_removed_meanwhile_comes_back_as_private_as_it_was(ward):
    file = period_file(ward)
    file.chmod(0o600)
    with PeriodStore(ward) as store:
        store.lock("editor")
        period = store.load().period
        file.unlink()
        store.save(period)
    assert mode(file) == 0o600
