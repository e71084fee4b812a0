import os
import pty
import re
import signal
from contextlib import suppress

import pytest

from nsp_tui.model.text import display_width
from tests.support.accidents import usual_signals
from tests.support.commands import PATIENCE, run, started
from tests.support.wards import period_file, write_period, write_ward

ROSTER = {"a": "D! D N O . AL D", "b": "N N O D D D O"}
JAPANESE = '[shifts]\n"日" = { kind = "work" }\nN = { kind = "work" }\n"休" = { kind = "rest" }\n'


def on_terminal(*arguments, **variables):
    ours, theirs = pty.openpty()
    received = b""
    with started(*arguments, stdout=theirs, env=os.environ | variables), suppress(OSError):
        os.close(theirs)
        while chunk := os.read(ours, 65536):
            received += chunk
    os.close(ours)
    return received.decode()


def read_until(stream, text):
    assert any(text in line for line in stream)


def test_cells_marks_and_totals(tmp_path):
    result = run("show", write_ward(tmp_path, nurses=2, roster=ROSTER, holidays=["2027-01-12"]))
    assert result.code == 0
    assert result.out == (
        "Test ward, 11 Jan - 17 Jan 2027: no hard violation, 0 soft, 1 empty cell\n"
        "\n"
        "         11 12* 13 14 15 16 17 |        wkend\n"
        "         Mo Tu  We Th Fr Sa Su | nights work  D  N  rest leave\n"
        "Aoki Rin D! D   N  O  .  AL D  |  1      1     3  1  1    1\n"
        "Baba Yui N  N   O  D  D  D  O  |  2      1     3  2  2    0\n"
        "\n"
        "D        1  1   0  1  1  1  1\n"
        "N        1  1   1  0  0  0  0\n"
    )


def test_wide_characters_line_up(tmp_path):
    roster = {"a": "日! 日 N 休 日 N 休", "b": "N N N . N 日 N"}
    ward = write_ward(tmp_path, nurses={"a": "佐藤 恵子", "b": "Jo"}, shifts=JAPANESE, roster=roster)
    rows = [line for line in run("show", ward).out.splitlines() if "|" in line]
    assert len(rows) == 4
    assert len({display_width(row.partition("|")[0]) for row in rows}) == 1


def test_a_terminal_gets_colour_and_parts_that_fit(tmp_path):
    ward = write_ward(tmp_path, nurses=1, days=28, roster={"a": "D N O O " * 7})
    coloured, plain = on_terminal("show", ward, COLUMNS="70"), on_terminal("show", ward, COLUMNS="70", NO_COLOR="1")
    assert coloured != plain == re.sub(r"\x1b\[\d+m", "", coloured)
    assert max(map(len, plain.splitlines())) <= 70
    cells = [line.removeprefix("Aoki Rin").partition("|")[0] for line in plain.splitlines() if "Aoki Rin" in line]
    assert "".join(cells).split() == ["D", "N", "O", "O"] * 7


def test_follow_prints_each_change_and_outlives_a_broken_file(tmp_path):
    ward = write_ward(tmp_path, nurses=2, roster=ROSTER)
    with started("show", ward, "--follow", preexec_fn=usual_signals) as process:
        read_until(process.stdout, "D! D  N")
        period_file(ward).write_text("format = 1\nstart = \n")
        read_until(process.stderr, "not valid TOML")
        write_period(ward, roster=ROSTER | {"a": "N! N N N N N N"})
        read_until(process.stdout, "N! N  N")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 0


def test_follow_fits_the_window_and_ends_when_the_line_drops(tmp_path):
    ours, theirs = pty.openpty()
    with started("show", write_ward(tmp_path), "--follow", stdout=theirs, env=os.environ | {"LINES": "7"}) as process:
        os.close(theirs)
        with open(ours) as screen:
            lines = [screen.readline() for _ in range(6)]
        assert "Test ward" in lines[0]
        assert lines[-1].startswith("2 more lines")
        assert process.wait(PATIENCE) == 0


def test_follow_ends_when_its_reader_has_gone(tmp_path):
    with started("show", write_ward(tmp_path, roster=ROSTER), "--follow") as process:
        read_until(process.stdout, "Aoki Rin")
        process.stdout.close()
        process.wait(PATIENCE)
        assert process.stderr.read() == ""


@pytest.mark.parametrize("nurses", [0, 1])
def test_an_empty_roster_can_be_shown(tmp_path, nurses):
    result = run("show", write_ward(tmp_path, nurses=nurses))
    assert result.code == 0
    assert "Mo Tu We" in result.out
