"""The screen and the sheet of fair shares."""

import openpyxl

from nsp_tui.files.folder import load_problem
from nsp_tui.rules.share_tables import share_tables
from tests.support.app import editor
from tests.support.commands import run
from tests.support.wards import write_ward

WARD = {
    "nurses": {"a": "=Aoki [b]Rin", "b": "Baba Yui"},
    "history": {"a": "N N N O O D D", "b": "O O O D D O O"},
    "roster": {"a": "N N O O O D D", "b": "N O O D D O O"},
}


def figures(ed, name):
    return next(line for line in ed.dialog if name in line).partition(name)[2].split()


async def test_the_screen_has_a_bar_for_each_nurse_and_turns_to_the_weekends(tmp_path):
    async with editor(write_ward(tmp_path, **WARD), (80, 24)) as ed:
        await ed.keys("%")
        assert "No rule evens this out" in ed.text
        assert figures(ed, "=Aoki [b]Rin") == ["2", "5", "3.0", "+2.0", "============|########"]
        await ed.keys("right")
        assert "Work on weekends and holidays (2 of 4)" in ed.text
        assert figures(ed, "Baba Yui") == ["0", "0", "2.0", "-2.0", "|"]


def test_two_rules_on_one_thing_have_one_table(tmp_path):
    rules = '[[share]]\nshifts = "N"\n[[share]]\nshifts = "N"\nwithin = 2\nhard = true'
    assert [table.title for table in share_tables(load_problem(write_ward(tmp_path, rules, **WARD)))].count("N") == 1


def test_the_workbook_has_the_same_figures_as_bars(tmp_path):
    ward = write_ward(tmp_path / "ward", '[[share]]\nshifts = "N"', **WARD)
    assert run("export", ward, tmp_path / "roster.xlsx").code == 0
    sheet = openpyxl.load_workbook(tmp_path / "roster.xlsx")["Fair shares"]
    assert list(sheet.values)[4:6] == [("=Aoki [b]Rin", 2, 5, 3, 2), ("Baba Yui", 1, 1, 3, -2)]
    assert sheet["A5"].data_type == "s"
    assert [rule.type for area in sheet.conditional_formatting for rule in area.rules] == ["dataBar"] * 3 * 4
