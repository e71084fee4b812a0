"""Sheets that can pass for something else."""

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.sheets import grid, imported, refused, wants_of, write_csv


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(("cp1252", names) for names in (["Åsa"], ["Hélène", "Inès"], ["Léa"], ["Inès O’Neil"], ["Määttä"])),
        *(("cp932", names) for names in (["林"], ["ﾀﾅﾍﾞ"], ["髙橋"], ["辻"], ["Ito 関"])),
    ],
)
def test_few_letters_tell_the_encoding(ward, tmp_path, encoding, names):
    imported(ward, write_csv(tmp_path / "s.csv", [["Name"], *([name] for name in names)], encoding), "staff")
    assert [nurse.name for nurse in load_problem(ward).ward.nurses[3:]] == names


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("Year,Month,Day", "2027,3,1", "2027,3,2"),
        ("Month,Day", "March,1", ",2"),
        ("Monat,Tag", "März 2027,1", "2027-03,2"),
        ("年,月,日", "2027年,3月,1日", "27,3,2"),
    ],
)
def test_a_month_in_its_own_column(ward, tmp_path, headings, first, second):
    lines = [f"Name,{headings},Shift", f"Aoki Rin,{first},AL", f"Aoki Rin,{second},O"]
    imported(ward, write_csv(tmp_path / "s.csv", [line.split(",") for line in lines]), "requests")
    assert wants_of(ward) == ["0412 03-01 AL", "0412 03-02 O"]


@pytest.mark.parametrize("title", ["四月排班表", "2027年十一月份护士排班"])
def test_a_month_in_numerals(ward, tmp_path, title):
    rows = grid(["28", "29", "30", "31", "1", "2", "3"])
    assert "another month" in refused(ward, write_csv(tmp_path / "s.csv", [[title], *rows]))
    imported(ward, write_csv(tmp_path / "s.csv", [["一月排班表"], *rows]))


@pytest.mark.parametrize(("title", "no", "yes"), [("Available", "no", "yes"), ("assigned", "0", "1")])
def test_a_row_that_says_no_is_no_request(ward, tmp_path, title, no, yes):
    rows = [["Name", "Date", "Shift", title], ["Aoki Rin", "2027-01-29", "N", no], ["Aoki Rin", "2027-01-30", "N", yes]]
    assert f'its status is "{no}"' in imported(ward, write_csv(tmp_path / "s.csv", rows), "requests")
    assert wants_of(ward) == ["0412 01-30 N"]


def test_figures_in_a_list_are_named_as_left_out(ward, tmp_path):
    rows = [["Name", "Date", "Shift", "Repeats"], ["Aoki Rin", "2027-01-29", "N", "4"]]
    assert 'Left out 1 cell (D2 "4")' in imported(ward, write_csv(tmp_path / "s.csv", rows), "requests")


@pytest.mark.parametrize("ids", [("1", "2"), ("", "")])
def test_teams_that_are_numbered_like_nurses(ward, tmp_path, ids):
    file = write_csv(tmp_path / "s.csv", [["ID", "Name", "Team"], [ids[0], "Ito Mei", "1"], [ids[1], "Kay Lo", "9"]])
    for _ in range(2):
        imported(ward, file, "staff")
        assert [nurse.groups for nurse in load_problem(ward).ward.nurses[3:]] == [("Team 1",), ("Team 9",)]


def test_the_first_of_two_family_names(ward, tmp_path):
    rows = [["Nombre", "Apellido 1", "Apellido 2"], ["Ana", "Gil", "Ruiz"]]
    assert '"Apellido 2"' in imported(ward, write_csv(tmp_path / "s.csv", rows), "staff")
    assert load_problem(ward).ward.nurses[3].name == "Ana Gil"


@pytest.mark.parametrize(
    "heads",
    ["Name,Date,Avoid", "Name,Date,Unwanted shift", "Name,unavailable_date,Shift", "Cannot work\nName,Date,Shift"],
)
def test_a_list_of_shifts_to_avoid(ward, tmp_path, heads):
    (file := tmp_path / "s.csv").write_text(f"{heads}\nAoki Rin,2027-01-29,N\nAoki Rin,2027-01-30,D\n")
    imported(ward, file, "requests")
    assert not wants_of(ward)
    assert list(load_problem(ward).period.avoid.values()) == [("N",), ("D",)]


def test_leave_on_an_unavailable_date_is_wanted(ward, tmp_path):
    rows = [["Name", "Unavailable date", "Shift"], ["Aoki Rin", "2027-01-29", "AL"], ["Aoki Rin", "2027-01-30", "O"]]
    imported(ward, write_csv(tmp_path / "s.csv", rows), "requests")
    assert wants_of(ward) == ["0412 01-29 AL", "0412 01-30 O"]


@pytest.mark.parametrize(("wrong", "right"), [("4", "1"), ("2027-04", "2027-01"), ("April", "January")])
def test_a_month_beside_each_name(ward, tmp_path, wrong, right):
    heads, *rows = grid(["28", "29", "30", "31", "1", "2", "3"])

    def sheet(month):
        return write_csv(tmp_path / "s.csv", [["Month", *heads], *([month, *row] for row in rows)])

    assert "another month" in refused(ward, sheet(wrong))
    imported(ward, sheet(right))


def test_a_weekday_must_fit_the_month_beside_it(ward, tmp_path):
    def sheet(day):
        return write_csv(tmp_path / "s.csv", [["Name", "Month", "Day", "Shift"], ["Aoki Rin", "3", day, "AL"]])

    assert "does not fit" in refused(ward, sheet("Fri 2"), "requests")
    imported(ward, sheet("Tue 2"), "requests")
    assert wants_of(ward) == ["0412 03-02 AL"]


def test_a_cancelled_request_is_left_out(ward, tmp_path):
    rows = [["Aoki Rin", "2027-01-29", "AL", "yes"], ["Aoki Rin", "2027-01-30", "AL", "no"]]
    file = write_csv(tmp_path / "s.csv", [["Name", "Date", "Shift", "Cancelled"], *rows])
    assert "marked as cancelled" in imported(ward, file, "requests")
    assert wants_of(ward) == ["0412 01-30 AL"]


def test_bare_days_under_their_shifts_can_be_pointed_at(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", [["Name", "AL", "O"], ["Aoki Rin", "29,30", "2"]])
    imported(ward, file, "requests", "--column", "AL=date", "--column", "O=date")
    assert wants_of(ward) == ["0412 01-29 AL", "0412 01-30 AL", "0412 02-02 O"]


def test_a_tick_under_inactive_is_no_nurse(ward, tmp_path):
    rows = [["Name", "Inactive"], ["Ito Mei", "yes"], ["Kay Lo", "no"]]
    imported(ward, write_csv(tmp_path / "s.csv", rows), "staff")
    assert [(it.name, it.groups) for it in load_problem(ward).ward.nurses[3:]] == [("Kay Lo", ())]
