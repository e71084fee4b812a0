"""Runs docs/walkthrough.md: from a messy staff sheet to a second month, with no rule broken across the boundary."""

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
        arguments = shlex.split(line.replace("--time 10", "--steps 5 --threads 1 --time 60"))
        result = run(*arguments, *(["--time", "60"] if arguments[0] == "repair" else []))
        assert result.code == 0, (line, result)
        said[arguments[0]] = result.out

    march, april = load_problem(Path("7-north/2031-03-01.toml")), load_problem(Path("7-north"))
    assert (april.period.start, april.period.days) == (dt.date(2031, 4, 1), 30)
    assert dt.date(2031, 4, 29) in april.period.holidays
    assert (march.roster["0412", 11], march.roster["0977", 14], april.roster["0415", 0]) == ("AL", "WR", "WR")
    assert "SL" in march.roster.rows["0520"][16:19]
    assert re.search(r"Chiba Ken\n(  .*\n)*  \w+ 1[789] Mar: \w+ -> SL", said["diff"])
    assert "as version 2" in said["publish"]
    assert len(list(tmp_path.glob("shifts-*.ics"))) == 8
    for nurse, row in march.roster.rows.items():
        both = " ".join(row + april.roster.rows[nurse])
        assert not re.search(r"\bE D\b|\bN [DE]\b|(\b[DEN]\b ?){7}", both)
