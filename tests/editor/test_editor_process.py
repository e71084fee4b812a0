"""The real process on a pseudo-terminal: what it sends, and how it ends."""

import os
import re
import signal

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.store import PeriodStore
from tests.support.app import row_text
from tests.support.commands import run_process
from tests.support.terminal import Terminal
from tests.support.wards import copy_sample, period_file, write_ward

ENDINGS = {
    "hang-up": Terminal.hang_up,
    "end of input": Terminal.hang_up,
    "SIGHUP": lambda terminal: terminal.process.send_signal(signal.SIGHUP),
    "SIGTERM": lambda terminal: terminal.process.send_signal(signal.SIGTERM),
    "Ctrl+C": lambda terminal: terminal.press("ctrl+c"),
}


@pytest.mark.parametrize(
    ("ending", "state"),
    [
        ("hang-up", "searching"), ("end of input", "idle"), ("end of input", "grounding"), ("SIGHUP", "grounding"),
        ("SIGTERM", "idle"), ("SIGTERM", "searching"), ("Ctrl+C", "grounding"), ("Ctrl+C", "searching"),
    ],
)  # fmt: skip
def test_every_ending_leaves_the_work_on_disk_and_the_terminal_as_it_was(tmp_path, ending, state):
    folder = copy_sample("icu" if state == "grounding" else "two-shift", tmp_path)
    before = load_problem(folder).roster
    with Terminal(folder, controlling=ending != "end of input") as terminal:
        terminal.sees("? help")
        terminal.press("0")
        terminal.sees("Set day off")
        if state != "idle":
            terminal.press("V x s")
            terminal.sees("searching")
        if state == "searching":
            terminal.until(lambda: "empty" not in terminal.text)
        ENDINGS[ending](terminal)
        terminal.ended()
        if terminal.line is not None:
            assert terminal.restored and terminal.process.returncode == 0
            assert b"Traceback" not in terminal.output
    roster = load_problem(folder).roster
    assert roster.fixed - before.fixed == {(next(iter(roster.rows)), 0)}
    assert state != "searching" or not roster.empty_count
    assert not list(folder.glob(".*"))


def test_it_ends_even_when_nobody_reads_the_terminal(ward):
    with Terminal(ward, size=(200, 60)) as terminal:
        terminal.sees("? help")
        terminal.press("2 " + "ctrl+l ? q " * 60)
        terminal.sees("Help")
        terminal.process.terminate()
        terminal.process.wait(60)
    assert load_problem(ward).roster["a", 0] == "N"


def test_work_that_could_not_be_saved_is_rescued_when_the_editor_is_ended(ward, tmp_path):
    with Terminal(ward, env={"HOME": str(tmp_path)}) as terminal:
        terminal.sees("? help")
        file = period_file(ward)
        file.unlink()
        file.mkdir()
        terminal.press("2")
        terminal.sees("NOT SAVED")
        terminal.process.terminate()
        assert terminal.ended() == 2
    (copy,) = tmp_path.glob("nsp-tui-rescued-*")
    assert str(copy).encode() in terminal.output
    assert load_problem(copy).roster["a", 0] == "N"


def test_a_second_editor_follows_the_first_and_keys_typed_ahead_keep_their_order(ward):
    with Terminal(ward) as first:
        first.sees("? help")
        with Terminal(ward, env={"NO_COLOR": "1"}) as second:
            second.sees(f"process {first.process.pid}")
            os.write(first.line, b"\xff\x82")  # not UTF-8
            first.press("/ c h i enter enter s l enter right ２")
            second.until(lambda: re.search(r"Chiba Ken.*│SL= ?N[=!]", second.text))
        assert run_process("solve", ward, "--time", "1").code == 2
        first.press("q")
        assert first.ended() == 0 and first.restored
        assert f"The roster is saved. To open it again: nsp-tui {ward}".encode() in first.output
    assert row_text(load_problem(ward).roster, "c").startswith("SL! N!")
    with PeriodStore(ward) as store:
        store.lock("test")


def test_only_changes_are_sent_and_they_add_up_to_the_whole_screen(tmp_path):
    with Terminal(copy_sample("sakura", tmp_path), size=(160, 50)) as terminal:
        terminal.sees("? help")
        terminal.press("1 i")
        terminal.sees("Esc closes")
        terminal.resize(130, 40)
        terminal.press("q 2 down 1 right down v right x")
        terminal.until(lambda: "lear" in terminal.text.split("\n")[-4] and "? help" in terminal.text.split("\n")[-1])
        while terminal.read(0.3):
            pass
        for key, most in (("right", 2000), ("0", 12000)):
            size = terminal.press(key) or terminal.read(60)
            while more := terminal.read(0.3):
                size += more
            assert size < most
        patched = terminal.text
        terminal.screen.reset()
        terminal.press("ctrl+l")
        terminal.sees("q quit")
        assert terminal.text.split("\n")[:-4] == patched.split("\n")[:-4]


@pytest.mark.parametrize(
    ("env", "forbidden"),
    [({"NO_COLOR": "1"}, rb"\x1b\[[0-9;]*\b(3[0-8]|4[0-8]|9[0-7])[;m]"), ({"TERM": "xterm"}, rb"[34]8;[25];")],
)
def test_terminals_with_no_colours_or_sixteen_get_no_more(ward, env, forbidden):
    with Terminal(ward, "--ascii", env=env) as terminal:
        terminal.sees("? help")
        terminal.press("2 enter")
        terminal.sees("Esc cancels")
        assert "Aoki Rin" in terminal.text and terminal.output.isascii()
        assert not re.search(forbidden, re.sub(rb"\x1b\[[0-9;]*H", b"", terminal.output))


def test_dragging_selects_and_a_double_click_opens_the_picker(ward):
    with Terminal(ward) as terminal:
        terminal.sees("? help")
        x = terminal.text.split("\n")[3].index("│D") + 2
        terminal.press(f"\x1b[<0;{x};4M \x1b[<32;{x + 4};5M \x1b[<0;{x + 4};5m")
        terminal.sees("4 cells selected")
        terminal.press(f"\x1b[<0;{x};6M \x1b[<0;{x};6m " * 2)
        terminal.sees("as now")
        assert "Chiba Ken, Mon 11 Jan" in terminal.text


def test_with_no_argument_it_lists_the_wards_below(ward, tmp_path):
    write_ward(tmp_path / "floor" / "broken", "nonsense = 1")
    listed = run_process(cwd=tmp_path).out
    assert "Test ward (ward)" in listed and "floor/broken/ward.toml: line" in listed
    with Terminal(cwd=tmp_path, size=(120, 30)) as terminal:
        terminal.sees("ward.toml: line")
        assert "Test ward (ward)" in terminal.text
        terminal.press("down enter")
        terminal.sees("Aoki Rin")
        terminal.press("q")
        terminal.sees("Test ward (ward)")
        terminal.press("q")
        assert terminal.ended() == 0 and terminal.restored


def test_without_a_terminal_it_says_so_in_one_line(ward):
    result = run_process(ward)
    assert result.code == 2 and "needs a terminal" in result.err and result.err.count("\n") == 1


def test_a_fault_while_drawing_is_logged_and_named_in_one_line(ward, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("from nsp_tui.ui.grid.painter import Painter\ndel Painter.header\n")
    with Terminal(ward, env={"PYTHONPATH": f"{tmp_path}:{os.getcwd()}", "XDG_STATE_HOME": str(tmp_path)}) as terminal:
        assert terminal.ended() == 2 and terminal.restored
        said = terminal.output.decode()
    assert "A fault in nsp-tui, logged in" in said and "Traceback" not in said
    assert "'header'" in next(tmp_path.rglob("faults.log")).read_text()
