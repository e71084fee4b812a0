"""She says what cannot be worked out, by flags or in the editor, and the ward remembers."""

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.app import editor
from tests.support.commands import run
from tests.support.sheets import ROSTER, grid, imported, refused, rows_of, small_ward, wants_of, write_csv
from tests.support.terminal import Terminal
from tests.support.wards import contents

DAYS = [f"Päivä {day}" for day in range(1, 8)]


def odd_sheet(tmp_path):
    """Its days are only counted, a blank is the day shift, and it has a stranger and a column of last month's."""
    rows = [[*row, "Edellinen" if row[0] == "ID" else "N"] for row in grid(DAYS, {"D": ""})]
    return write_csv(tmp_path / "s.csv", [*rows, ["", "Agency pool", *"NNNNNNN"]])


def test_next_month_needs_no_flags(ward, tmp_path):
    file = odd_sheet(tmp_path)
    assert "--names and --dates" in refused(ward, file)
    flags = "--dates", "C1=2027-01-28", "--blank", "D", "--leave-out", "5", "--column", "J=ignore"
    before = contents(ward)
    imported(ward, file, "roster", *flags, "--dry-run")
    assert contents(ward) == before
    imported(ward, file, "roster", *flags)
    assert rows_of(ward) == ROSTER
    assert run("next", ward).code == 0
    said = imported(ward, file)
    assert rows_of(ward) == ROSTER and "4 Feb - 10 Feb" in said and "A blank means D" in said


@pytest.mark.parametrize("date", ["28/01/2027", "1月28日", "28 Jan"])
def test_the_first_date_is_typed_as_in_a_sheet(ward, tmp_path, date):
    imported(ward, write_csv(tmp_path / "s.csv", grid(DAYS)), "roster", "--dates", f"C1={date}")
    assert rows_of(ward) == ROSTER


def test_what_is_remembered_does_not_put_a_sheet_into_another_period(ward, tmp_path):
    imported(ward, write_csv(tmp_path / "s.csv", grid(DAYS)), "roster", "--dates", "C1=2027-01-28")
    assert run("next", ward).code == 0
    assert "outside 4 Feb" in refused(ward, write_csv(tmp_path / "s.csv", grid()))


def test_the_columns_of_a_staff_list_are_remembered_by_their_headings(ward, tmp_path):
    rows = [["Имя", "Отдел", "Часы"], ["Иван Петров", "Север", 30]]
    file = write_csv(tmp_path / "s.csv", rows, "cp1251")
    imported(
        ward, file, "staff", "--encoding=cp1251", "--names=A2", "--column=B=groups", "--column=Часы=hours_per_week"
    )
    imported(ward, write_csv(file, [row[::-1] for row in (rows[0], ["Анна Орлова", "Юг", 20])], "cp1251"), "staff")
    nurses = [(nurse.name, nurse.groups, nurse.hours_per_week) for nurse in load_problem(ward).ward.nurses[3:]]
    assert nurses == [("Иван Петров", ("Север",), 30), ("Анна Орлова", ("Юг",), 20)]


def test_a_list_of_days_off_needs_no_column_of_shifts(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", [["Name", "Day"], ["Aoki Rin", "29, 31"]])
    assert "--blank CODE" in refused(ward, file, "requests")
    imported(ward, file, "requests", "--blank", "O")
    imported(ward, write_csv(file, [grid()[0], ["977", "", "AL"]]), "requests")  # a grid's blanks stay blank
    assert wants_of(ward) == ["0412 01-29 O", "0412 01-31 O", "0977 01-28 AL"]


def test_rows_with_only_a_name_are_asked_about(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", [["Name", "Skill"], ["Ylä"], ["Ito Mei", 1], ["Ala"], ["Oda Jun", 2]])
    assert "--lone-rows nurses|groups" in refused(ward, file, "staff")
    with Terminal("import", ward, file, "--as", "staff", size=(120, 30)) as terminal:
        terminal.sees("only a name?")
        terminal.press("2 enter")
        terminal.sees("Import it?")
        terminal.press("enter")
        assert terminal.ended() == 0
    assert [nurse.groups for nurse in load_problem(ward).ward.nurses[3:]] == [("Ylä",), ("Ala",)]


@pytest.mark.parametrize(
    ("flag", "complaint"),
    [
        ("--encoding=rot13", "unknown encoding"),
        ("--column=B=nmae", 'did you mean "name"'),
        ("--column=B", "expected COLUMN=MEANING"),
        ("--names=Nimi", 'has no row, column, cell or heading "Nimi"'),
        ("--dates=C=2027-01-28", "--dates: expected"),
        ("--dates=C99", "has no row"),
        ("--blank=Q", 'unknown code "Q"'),
    ],
)
def test_a_wrong_flag_is_refused(ward, tmp_path, flag, complaint):
    assert complaint in refused(ward, write_csv(tmp_path / "s.csv", grid()), "roster", flag)


def test_a_wrong_memory_is_refused_with_its_line(ward, tmp_path):
    (ward / "sheets.toml").write_text("format = 1\n[roster]\nblank = 3\n")
    assert "sheets.toml: line 3" in refused(ward, write_csv(tmp_path / "s.csv", grid()))


async def test_she_points_in_the_editor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ward, _ = small_ward(tmp_path), odd_sheet(tmp_path)
    steps = [
        ("Import what?", "down down enter"),
        ("s.csv", "enter"),
        ("found neither", "right right d"),
        ("How do they run?", "down enter"),
        ('unknown nurse "Agency pool"', "x"),
        ("Leave out what?", "enter"),
        ("J2 · N · not understood", "c"),
        ("What does column J hold?", "n o t h enter"),
        ("Blanks are left empty", "b"),
        ("What does a blank mean?", "down enter"),
        ("A blank means N", "u"),
        ("Blanks are left empty", "b"),
        ("What does a blank mean?", "enter"),
        ("21 cells changed", "enter"),
    ]
    async with editor(ward, size=(80, 24)) as ed:
        await ed.command("import a")
        for text, keys in steps:
            await ed.sees(text)
            await ed.keys(keys)
        await ed.until(lambda: rows_of(ward) == ROSTER)
    assert "has all of it already" in imported(ward, tmp_path / "s.csv")
