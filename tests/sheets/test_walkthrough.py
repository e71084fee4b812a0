"""Runs docs/walkthrough.md: from a staff sheet to a second month, with no rule broken across the boundary."""

import datetime as dt
import re
import shlex
from pathlib import Path

from nsp_tui.files.folder import load_problem
from tests.support.commands import run

TEXT = (Path(__file__).parents[2] / "docs" / "walkthrough.md").read_text(encoding="utf-8")


def test_the_walkthrough(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", TEXT, re.DOTALL):
        Path(name).write_text(content, encoding="cp932")
    said = {}
    for line in re.findall(r"(?m)^nsp-tui (.*)", TEXT):
        # A number of steps gives the same roster however loaded the machine is.
        arguments = shlex.split(line.replace("--time 20", "--steps 5 --threads 1 --time 60"))
        result = run(*arguments, *(["--time", "60"] if arguments[0] == "repair" else []))
        assert result.code == 0, (line, result)
        said[arguments[0]] = result.out

    march, april = load_problem(Path("east/2031-03-01.toml")), load_problem(Path("east"))
    assert (april.period.start, april.period.days, april.period.rest_days) == (dt.date(2031, 4, 1), 30, 9)
    assert dt.date(2031, 4, 29) in april.period.holidays
    asked = march.roster["1003", 11], march.roster["1009", 14], march.roster["1008", 23], april.roster["1019", 8]
    assert asked == ("有", "公", "後有", "公") and march.roster["1002", 0] == "明"
    assert "病" in march.roster.rows["1023"][16:19]
    assert re.search(r"五十嵐 楓\n(  .*\n)*  \w+ 1[789] Mar: \w+ -> 病", said["diff"])
    assert "as version 2" in said["publish"]
    assert len(list(tmp_path.glob("shifts-*.ics"))) == 26
    for nurse, row in march.roster.rows.items():
        both = " ".join(row + april.roster.rows[nurse])
        assert not re.search(r"入 [^明]|明 [日早遅入]|遅 早|([日早遅入明] ?){6}", both)
    assert sum(nurse.bank for nurse in load_problem(Path("twelve")).ward.nurses) == 4
