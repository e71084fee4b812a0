"""Lists as people type them: of requests, and of staff."""

import datetime as dt

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.commands import run
from tests.support.sheets import imported, refused, small_ward, wants_of, write_xlsx
from tests.support.wards import SHIFTS


def requests_on(tmp_path, *dates):
    return write_xlsx(tmp_path / "s.xlsx", [["Name", "Date", "Shift"], *(["Aoki Rin", date, "AL"] for date in dates)])


@pytest.mark.parametrize(
    ("text", "first", "days"),
    [
        ("1/29-1/31", "2027-01-29", 3),
        ("2027/1/29–2027/1/31", "2027-01-29", 3),
        ("1/29-31", "2027-01-29", 3),
        ("1月29日-31日", "2027-01-29", 3),
        ("1/30~2", "2027-01-30", 4),
        ("2/25-27", "2027-02-25", 3),
        ("2月27日~28日", "2027-02-27", 2),
        ("2027/1/29 00:00-05:00", "2027-01-29", 1),
    ],
)
def test_a_range_in_one_cell(ward, tmp_path, text, first, days):
    imported(ward, requests_on(tmp_path, text), "requests")
    dates = [dt.date.fromisoformat(first) + dt.timedelta(day) for day in range(days)]
    assert sorted(date for _, date in load_problem(ward).period.want) == dates


def test_a_range_past_the_end_of_its_month(ward, tmp_path):
    assert "cell B2: that month has no day 30" in refused(ward, requests_on(tmp_path, "2/27-30"), "requests")


@pytest.mark.parametrize("text", ["1/29(土)", "Sat 29 Jan", "29 Sat", "1/28(木)~1/29(土)"])
def test_a_weekday_that_does_not_fit_its_date(ward, tmp_path, text):
    said = refused(ward, requests_on(tmp_path, "1/31(日)", text), "requests")
    assert "cell B3" in said and "does not fit Fri 29 Jan 2027" in said


def test_a_column_of_weekdays_is_checked(ward, tmp_path):
    rows = [["氏名", "日付", "曜日", "希望"], ["Aoki Rin", "1/28", "木", "AL"], ["Aoki Rin", "1/29", "土", "AL"]]
    assert "cell C3" in refused(ward, write_xlsx(tmp_path / "s.xlsx", rows), "requests")
    assert "1 request from" in imported(ward, write_xlsx(tmp_path / "s.xlsx", rows[:2]), "requests")


@pytest.mark.parametrize("title", ["Team A", "Night team", "【Ａチーム】"])
def test_the_heading_of_a_team_is_no_nurse(ward, tmp_path, title):
    rows = [["Name", "Skill"], [title], ["Baba Yui", 2], ["Doi Mao"]]
    assert "names no nurse" in imported(ward, write_xlsx(tmp_path / "s.xlsx", rows), "staff")
    assert [nurse.name for nurse in load_problem(ward).ward.nurses[3:]] == ["Baba Yui", "Doi Mao"]


@pytest.mark.parametrize("carried", ["-3,5", "(3.5)", "3.5-", "▲3.5", "-3:30", "-3.5E+00", "-3.5 h"])
def test_hours_as_people_write_them(ward, tmp_path, carried):
    rows = [["Name", "Hours", "Hours carried"], ["Ito Mei", 37.5, carried], ["Oda Jun", 30, "tbc"], ["Total", 67.5]]
    assert 'C3 "tbc"' in imported(ward, write_xlsx(tmp_path / "s.xlsx", rows), "staff")
    assert [(it.hours_per_week, it.hours_carried) for it in load_problem(ward).ward.nurses[3:]] == [
        (37.5, -3.5),
        (30, 0),
    ]


def test_a_new_balance_holds_from_the_period_in_hand(ward, tmp_path):
    rows = [["Name", "Contracted hours", "Hours carried"], ["Aoki Rin", 30, 4]]
    imported(ward, write_xlsx(tmp_path / "s.xlsx", rows), "staff")
    assert run("next", ward).code == 0
    imported(ward, write_xlsx(tmp_path / "s.xlsx", [rows[0], ["Aoki Rin", 20, -2]]), "staff")
    nurse = load_problem(ward).ward.nurses[0]
    assert (nurse.hours_per_week, nurse.hours_carried, nurse.hours_since) == (20, -2, dt.date(2027, 2, 4))


def test_a_half_day_is_requested_like_leave(tmp_path):
    ward = small_ward(tmp_path, shifts=SHIFTS + '"AM有" = { kind = "work", half = "AL" }')
    imported(
        ward, write_xlsx(tmp_path / "s.xlsx", [["Name", "Date", "Shift"], ["Aoki Rin", "1/29", "ＡＭ有"]]), "requests"
    )
    assert wants_of(ward) == ["0412 01-29 AM有"]


def test_the_preview_shows_a_mistyped_year(ward, tmp_path):
    said = imported(ward, requests_on(tmp_path, "2027-01-29", "2026-01-30", "2028-01-31"), "requests")
    assert "Fri 29 Jan AL, Mon 31 Jan 2028 AL" in said
    assert '2026-01-30 (sheet "Sheet1", cell C3)' in said


def test_two_nurses_of_one_name_are_told_apart(tmp_path):
    ward = small_ward(tmp_path, nurses={"1": "Sato Ken", "2": "Sato Ken", "3": "Aoki Rin"})
    sheet = write_xlsx(tmp_path / "s.xlsx", [["ID", "Name", "Date", "Shift"], [2, "Sato Ken", "1/29", "AL"]])
    assert "Sato Ken (2)  Fri 29 Jan AL" in imported(ward, sheet, "requests")
    assert run("export", ward, tmp_path / "wall.html").code == 0
    page = (tmp_path / "wall.html").read_text(encoding="utf-8")
    assert all(f">{label}<" in page for label in ("Sato Ken (1)", "Sato Ken (2)", "Aoki Rin"))


def test_diff_says_which_of_two_namesakes_to_tell(tmp_path):
    ward = small_ward(tmp_path, nurses={"1": "Sato Ken", "2": "Sato Ken"})
    assert run("publish", ward, "--yes").code == 0
    imported(ward, write_xlsx(tmp_path / "s.xlsx", [["ID", "Name", "Date", "Shift"], [2, "Sato Ken", "1/29", "D"]]))
    assert "Sato Ken (2)\n  Fri 29 Jan: empty -> D" in run("diff", ward).out
