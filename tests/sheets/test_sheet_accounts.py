"""Every filled cell is read or accounted for, so a heading that goes wrong loses no cell in silence."""

import datetime as dt
import os
import random

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.model import InputError
from nsp_tui.workflows.import_sheet import Source, plan_import
from tests.support.sheets import DATES, STAFF, grid, imported, refused, rows_of, small_ward, write_csv, write_xlsx
from tests.support.wards import period_file

GERMAN = ("Do", "Fr", "Sa", "So", "Mo", "Di", "Mi")
NUMBERS = [date.day for date in DATES]
NOISE = [
    "", "?", "x", "0", "1", "7", "29", "32", "99", "Total", "Notes", "Team", "Name", "Date", "D", "Mon", "Di", "日",
    "#REF!", "1/3", "2027-01-29", "2027-02-04", "2027-03-01", "2026-01-28", "week 5", "7.5",
]  # fmt: skip


def sparse(rows):
    return [rows[0], *([*row[:2], *(code if code != "D" else "" for code in row[2:])] for row in rows[1:])]


def in_two_weeks(rows):
    return [*(row[:6] for row in rows), [], *([*row[:2], *row[6:]] for row in rows)]


def rota():
    names = [
        [code, *("; ".join(row[1] for row in grid()[1:] if row[at] == code) for at in range(2, 9))] for code in "DNO"
    ]
    return [["Shift", *DATES], *names]


def leave_list():
    rows = [[name, DATES[at], DATES[at + 2], "AL", "approved"] for at, name in enumerate(STAFF.values())]
    return [["Name", "From", "Through", "Shift", "Status"], *rows, ["Aoki Rin", DATES[6], "", "N", "rejected"]]


# The kind, the rows, and which of them are headings.
SHEETS = {
    "dates": ("roster", grid(), [0]),
    "German": ("roster", grid([f"{day} {it.day}.{it.month}." for day, it in zip(GERMAN, DATES, strict=True)]), [0]),
    "numbers": ("requests", [["", "", *GERMAN], *sparse(grid(NUMBERS))], [0, 1]),
    "totals": ("roster", [[*row, "Total" if row[0] == "ID" else 5] for row in grid(NUMBERS)], [0]),
    "weeks": ("requests", in_two_weeks(sparse(grid())), [0, 5]),
    "numbered weeks": ("requests", in_two_weeks(sparse(grid(NUMBERS))), [0, 5]),
    "teams": ("roster", [*grid(NUMBERS)[:2], ["Team B"], grid(NUMBERS)[0], *grid()[2:]], [0, 3]),
    "rota": ("roster", rota(), [0]),
    "list": ("requests", leave_list(), [0]),
}


@pytest.mark.parametrize(("name", "turned"), [*((it, False) for it in SHEETS), ("dates", True), ("rota", True)])
def test_a_disturbed_heading_gives_the_same_or_a_refusal(ward, tmp_path, name, turned):
    (kind, rows, headings), rng, problem = SHEETS[name], random.Random(name), load_problem(ward)

    def read(rows):
        width = max(map(len, rows))
        rows = [[*row, *[""] * (width - len(row))] for row in rows]
        file, tables = write_csv(tmp_path / "s.csv", zip(*rows, strict=True) if turned else rows), []
        period = plan_import(problem, period_file(ward), Source(file, kind), tables).period
        assert len(tables[0].uses) == sum(cell != "" for row in rows for cell in row)
        return period

    right = read(rows)
    assert right != problem.period
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 40))):
        changed, at = [list(row) for row in rows], rng.choice(headings)
        column = rng.randrange(len(rows[at]))
        old = str(rows[at][column])
        changed[at][column] = rng.choice([*NOISE, old + "x", "x" + old, old[1:], old[:-1], old[::-1], old + " (hol)"])
        try:
            assert read(changed) == right, changed[at]
        except InputError as error:
            assert "s.csv" in str(error)


def test_shifts_that_are_not_read_stop_the_import(ward, tmp_path):
    rows = grid()
    rows[0][8] = "last"
    file = write_csv(tmp_path / "s.csv", rows)
    assert 'cell I2: "AL" looks like a shift or a request' in refused(ward, file)
    assert 'Left out 4 cells (I1 "last", I2 "AL"' in imported(ward, file, "roster", "--leave-out", "I")
    assert rows_of(ward)["0412"] == "D D N N O O ."


def test_the_preview_accounts_for_every_cell(ward, tmp_path):
    header, *rows = grid()
    rows = [
        ["Ward 7"],
        [*header, "D", "Notes"],
        *([*row, 2] for row in rows),
        ["", "D", *[1] * 7],
        [],
        ["D", "day", "N", "night"],
    ]
    rows[2].append("not N")
    said = imported(ward, write_csv(tmp_path / "s.csv", rows))
    assert "Filled cells: 55. Read: 34. Headings: 5. Totals: 11. Left out: 5." in said
    assert 'Left out 1 cell (K3 "not N"): a column that is not read.' in said


def test_a_team_on_a_sheet_without_dates_is_not_lost(ward, tmp_path):
    header, *rows = grid()
    file = write_xlsx(tmp_path / "s.xlsx", {"A": [header, rows[0]], "B": rows[1:]})
    assert 'sheet "B", cell A1: this row has shifts, but no dates' in refused(ward, file)


def test_two_blocks_of_the_same_day_numbers_need_their_months(tmp_path):
    ward, days = small_ward(tmp_path, start=dt.date(2027, 3, 1)), ["Name", *range(1, 8)]
    rows = [days, ["Aoki Rin", "AL"], days, ["Aoki Rin", "", "AL"]]
    assert "give each block its month" in refused(ward, write_csv(tmp_path / "s.csv", rows), "requests")


def test_a_column_that_may_hold_last_days_is_asked_about(ward, tmp_path):
    rows = leave_list()
    rows[0][2] = "Asti"
    file = write_csv(tmp_path / "s.csv", rows)
    assert "may be a first or last day" in refused(ward, file, "requests")
    assert "9 requests" in imported(ward, file, "requests", "--column", "Asti=until")
