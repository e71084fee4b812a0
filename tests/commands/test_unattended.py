"""What cron and the shell need."""

import re
import subprocess

import pytest

from nsp_tui.files.periods.lock import PeriodLock
from tests.commands.test_status import two_weeks
from tests.support.commands import run
from tests.support.wards import contents, period_file


@pytest.mark.parametrize("command", ["status", "check", "solve --steps 1 --threads 1"])
def test_quiet_speaks_only_of_trouble_and_the_log_has_everything(tmp_path, command):
    fine, log = two_weeks(tmp_path / "fine"), tmp_path / "log"
    short = two_weeks(tmp_path / "short", '[[staffing]]\nshifts = "N"\nmin = 4')
    assert run(*command.split(), fine, "--quiet", "--log", log) == (0, "", "")
    flawed = run(*command.split(), short, "--quiet", "--log", log)
    assert flawed.code == 1 and flawed.out[0] != "\n" and not flawed.err
    assert "gone" in run(*command.split(), tmp_path / "gone", "--quiet", "--log", log).err
    lines = log.read_text().splitlines()
    assert all(re.match(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d ", line) for line in lines)
    said = [line[20:] for line in lines]
    assert [line for line in said if line.startswith("exit")] == ["exit 0", "exit 1", "exit 2"]
    assert said.index("exit 0") > 1 and set(flawed.out.splitlines()) - {""} <= set(said)
    assert "no such" in said[-2]


@pytest.mark.parametrize("log", ["ward.toml", "missing/log"])
def test_a_log_that_cannot_be_used_stops_the_command(tmp_path, log):
    before = contents(two_weeks(tmp_path))
    result = run("solve", tmp_path, "--steps", 1, "--log", tmp_path / log)
    assert result.code == 2 and log in result.err and contents(tmp_path) == before


def test_a_period_in_use_can_be_passed_over(tmp_path):
    busy, free = two_weeks(tmp_path / "busy"), two_weeks(tmp_path / "free")
    lock = PeriodLock(period_file(busy), "editor")
    solve = ("solve", "--steps", 1, "--threads", 1, "--json", busy)
    failed, passed, alone = run(*solve, free), run(*solve, free, "--skip-busy"), run(*solve, "--skip-busy", "--quiet")
    lock.release()
    assert (failed.code, passed.code, alone) == (2, 0, (0, "", ""))
    assert passed.report["file"] == str(period_file(free)) and "passed over, in use by" in passed.err


@pytest.mark.parametrize(("typed", "offered"), [("st", "status"), ("solve --sk", "--skip-busy"), ("check ea", "east")])
def test_bash_completes(tmp_path, typed, offered):
    (tmp_path / "east").mkdir()
    script = run("completion", "bash").out + f"\nCOMP_WORDS=(nsp-tui {typed}); COMP_CWORD={len(typed.split())}\n"
    script += '_shtab_nsp_tui; echo "${COMPREPLY[@]}"'
    shell = subprocess.run(["bash"], input=script, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert shell.stdout.split() == [offered]
