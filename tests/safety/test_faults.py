"""A fault that nobody foresaw leaves its traceback in a private log, and one line that names the log."""

import stat

import pytest
from platformdirs import user_log_path

from nsp_tui.solver.engine import Engine
from nsp_tui.solver.evaluator import Evaluator
from tests.support.commands import run
from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

BREAKS_RULES = dict.fromkeys("abc", "D " * 7)


@pytest.fixture
def log(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return user_log_path("nsp-tui") / "faults.log"


def go_wrong(*_):
    raise RuntimeError("first line\nsecond line")


@pytest.mark.parametrize(
    ("command", "owner", "method"),
    [("solve", Engine, "search"), ("explain", Engine, "program"), ("check", Evaluator, "violations")],
)
def test_a_fault_in_a_worker_or_a_command_is_logged(tmp_path, monkeypatch, log, command, owner, method):
    monkeypatch.setattr(owner, method, go_wrong)
    result = run(command, write_ward(tmp_path / "ward", ONE_ON_EACH_SHIFT, roster=BREAKS_RULES))
    (line,) = result.err.splitlines()
    assert result.code == 2
    assert str(log) in line and "solver" not in line.replace(str(log), "")
    assert stat.S_IMODE(log.stat().st_mode) == 0o600
    assert log.read_text().count("Traceback") == 1 and "in go_wrong" in log.read_text()


def test_a_fault_in_one_ward_keeps_its_roster_and_spares_the_next(tmp_path, monkeypatch, log):
    def search(engine, problem, *more):
        best = real(engine, problem, *more)
        return go_wrong() if len(problem.ward.nurses) == 4 else best

    real = Engine.search
    monkeypatch.setattr(Engine, "search", search)
    wards = [write_ward(tmp_path / str(size), ONE_ON_EACH_SHIFT, nurses=size) for size in (4, 3)]
    result = run("solve", *wards, "--steps", 5, "--threads", 1)
    assert result.code == 2
    assert str(log) in result.err and "1 with every hard rule kept" in result.out
    assert [report["empty_cells"] for report in run("check", *wards, "--json").reports] == [0, 0]
