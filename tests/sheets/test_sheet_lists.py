"""Lists as people type them: of requests, and of staff."""

import datetime as dt

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.sheets import imported, refused, write_xlsx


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
