import subprocess
import sys

import pytest

from tests.support.commands import run
from tests.support.wards import ONE_ON_EACH_SHIFT, contents, period_file, write_period, write_ward

GOOD = {"a": "D D D D D D D", "b": "N N N N N N N", "c": "O O O O O O O"}
SHORT = GOOD | {"b": "N O N N N N N"}
FEW_NIGHTS = '[[frequency]]\nshifts = ["N"]\nprefer_max = 4\npriority = 2\n'


@pytest.mark.parametrize(("roster", "code"), [(GOOD, 0), (SHORT, 1), (GOOD | {"c": "O . O O O O O"}, 1)])
def test_the_exit_code_says_whether_the_roster_is_usable(tmp_path, roster, code):
    ward = write_ward(tmp_path, ONE_ON_EACH_SHIFT + FEW_NIGHTS, roster=roster)
    before = contents(ward)
    assert run("check", ward).code == run("check", ward, "--json").code == code
    assert contents(ward) == before


def test_hard_violations_come_first_and_each_is_under_its_rule(tmp_path):
    lines = run("check", write_ward(tmp_path, FEW_NIGHTS + ONE_ON_EACH_SHIFT, roster=SHORT)).out.splitlines()
    hard, soft = lines.index("Hard rules broken (1)"), lines.index("Could be better (1)")
    assert lines[0] == "Test ward, 11 Jan - 17 Jan 2027"
    assert hard < soft
    assert lines[hard + 1] == "  Staffing, priority 1 (1)"
    assert lines[hard + 2].startswith("    Tue 12 Jan")
    assert "Baba Yui" in lines[soft + 2]
    assert lines[-1] == "1 hard violation, 1 soft; cost hard1 1, soft2 4"


def test_json_has_the_promised_keys(tmp_path):
    report = run("check", write_ward(tmp_path, ONE_ON_EACH_SHIFT + FEW_NIGHTS, roster=SHORT), "--json").report
    assert report.keys() >= {"ward", "file", "cost", "empty_cells", "violations", "notes"}
    assert report["cost"] == {"hard1": 1, "soft2": 4}
    found = [(violation["rule"], violation["level"], violation["cost"]) for violation in report["violations"]]
    assert found == [("staffing", "hard1", 1), ("frequency", "soft2", 4)]
    assert {"nurse": "b", "date": "2027-01-11"} in report["violations"][1]["cells"]


def test_it_carries_on_past_a_broken_ward_and_exits_with_the_worst_code(tmp_path):
    broken = write_ward(tmp_path / "broken", roster={"a": "D D"})
    good, short = (write_ward(tmp_path / n, ONE_ON_EACH_SHIFT, roster=r) for n, r in (("good", GOOD), ("short", SHORT)))
    result = run("check", good, broken, tmp_path / "missing", short, "--json")
    assert result.code == 2
    assert [report["file"] for report in result.reports] == [str(period_file(good)), str(period_file(short))]
    first, second = result.err.splitlines()
    assert str(period_file(broken)) in first
    assert "no such ward" in second
    assert run("check", short, good).code == 1


def test_a_folder_means_its_latest_period(tmp_path):
    earlier = period_file(write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=GOOD))
    write_period(tmp_path, start="2027-01-18", roster=SHORT)
    assert (run("check", tmp_path).code, run("check", earlier).code) == (1, 0)


def test_what_counting_shows_is_told_before_any_search(tmp_path):
    ward = write_ward(tmp_path, ONE_ON_EACH_SHIFT, nurses=2, requests='[want.a]\n2027-01-13 = ["AL"]')
    (note,) = run("check", ward, "--json").report["notes"]
    assert "Wed 13 Jan" in note
    assert note in run("check", ward).out


def test_it_imports_no_heavy_library(tmp_path):
    script = "import sys; from nsp_tui.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "check", write_ward(tmp_path, ONE_ON_EACH_SHIFT, roster=SHORT)]
    out = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "Hard rules broken" in out
    assert not {"textual", "clingo", "rich", "openpyxl", "holidays", "tomlkit"} & set(out.splitlines()[-1].split())


@pytest.mark.parametrize("command", ["check", "show"])
def test_names_cannot_steer_the_terminal(tmp_path, command):
    names = {"a": "Eve\x1b[2J\nforged", "b": "[bold]B\x9b"}
    out = run(command, write_ward(tmp_path, FEW_NIGHTS, nurses=names, roster=dict.fromkeys(names, GOOD["b"]))).out
    assert "Eve\\x1b[2J\\nforged" in out
    assert "[bold]B\\x9b" in out
    assert not set(out) & {"\x1b", "\x9b"}
