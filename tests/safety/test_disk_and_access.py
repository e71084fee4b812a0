import os
import stat
import subprocess

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.store import PeriodStore
from nsp_tui.files.versions import earlier_versions
from tests.support.accidents import full_disk, ordinary_user
from tests.support.commands import run, run_process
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


def test_a_read_only_folder_can_be_read_but_not_solved(ward):
    ward.chmod(0o555)
    try:
        if subprocess.run(["test", "-w", ward], preexec_fn=ordinary_user()).returncode == 0:
            pytest.skip("root ignores file modes here")
        assert_refused_and_untouched(ward, "Permission denied", preexec_fn=ordinary_user())
        assert run_process("check", ward, preexec_fn=ordinary_user()).code == 1
    finally:
        ward.chmod(0o755)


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
