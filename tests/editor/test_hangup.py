"""The real process, told to stop while it is saving or cannot save, or while its terminal takes nothing."""

import os
import termios

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.terminal import Terminal
from tests.support.wards import period_file

# The first save outlasts the watchdog's patience.
SLOW_DISK = """
import os, signal, time

def fsync(descriptor, fsync=os.fsync):
    first = not os.path.exists({log!r})
    with open({log!r}, "a", buffering=1) as log:
        print("begun", file=log)
        if first:
            os.kill(os.getpid(), signal.SIGTERM)
            time.sleep(2.5)
        fsync(descriptor)
        print("ended", file=log)

os.fsync = fsync
"""


def stall(terminal):
    termios.tcflow(terminal.device, termios.TCOOFF)
    terminal.process.terminate()


def test_a_save_under_way_is_left_to_finish(ward, tmp_path):
    log = tmp_path / "saves"
    (tmp_path / "sitecustomize.py").write_text(SLOW_DISK.format(log=str(log)))
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    with Terminal(ward, env={"PYTHONPATH": path}) as terminal:
        terminal.sees("? help")
        terminal.press("2")
        assert terminal.ended() == 0 and terminal.restored
    assert log.read_text().split() == ["begun", "ended"] * 2  # the file, then its folder
    assert load_problem(ward).roster["a", 0] == "N" and not list(ward.glob(".*"))


def test_with_the_work_saved_a_stalled_terminal_is_no_failure(ward):
    with Terminal(ward) as terminal:
        terminal.sees("? help")
        stall(terminal)
        assert terminal.process.wait(60) == 0
        assert termios.tcgetattr(terminal.device) == terminal.modes_before
    assert not list(ward.glob(".*"))


@pytest.mark.parametrize("ending", [stall, Terminal.hang_up])
def test_a_failed_save_is_a_failure_even_with_nobody_to_tell(ward, tmp_path, ending):
    with Terminal(ward, env={"HOME": str(tmp_path)}) as terminal:
        terminal.sees("? help")
        file = period_file(ward)
        file.unlink()
        file.mkdir()
        terminal.press("2")
        terminal.sees("NOT SAVED")
        ending(terminal)
        assert terminal.process.wait(60) == 2
    (copy,) = tmp_path.glob("nsp-tui-rescued-*")
    assert load_problem(copy).roster["a", 0] == "N"
