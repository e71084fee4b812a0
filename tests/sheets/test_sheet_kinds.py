"""What importing requests, history, a roster and staff does to a ward."""

import datetime as dt

import pytest

from nsp_tui.files.folder import load_problem, read_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions
from nsp_tui.model.period import Wish
from nsp_tui.model.ward import Nurse
from tests.support.sheets import (
    DATES,
    ROSTER,
    START,
    grid,
    imported,
    refused,
    rows_of,
    small_ward,
    write_csv,
    write_xlsx,
)
from tests.support.terminal import Terminal
from tests.support.wards import period_file


def test_requests_from_a_grid(tmp_path):
    ward = small_ward(tmp_path, requests='[want."0412"]\n2027-01-30 = ["D"]\n[want."0977"]\n2027-01-28 = ["N"]')
    rows = [
        grid()[0],
        ["412", "", "off", "D/N", "not N", "wish off", "annual leave", "N不可", "×"],
        ["977", "", "\u3000"],
    ]
    said = imported(ward, write_csv(tmp_path / "s.csv", rows), "requests", "--symbol", "×=avoid work")
    period = load_problem(ward).period
    wants = {("0412", DATES[0]): ("rest",), ("0412", DATES[1]): ("D", "N"), ("0412", DATES[4]): ("AL",)}
    assert period.want == {**wants, ("0977", DATES[0]): ("N",)}
    assert period.avoid == {("0412", DATES[2]): ("N",), ("0412", DATES[5]): ("N",), ("0412", DATES[6]): ("work",)}
    assert period.wish == {("0412", DATES[3]): (Wish(("off",)),)}
    assert "replaces what was requested before in 1 cell" in said


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", "Date", "Shift"], ["Aoki Rin", "2027-01-29", "AL"], ["aoki  rin", "30.01.2027", "AL"]],
        [
            ["希望一覧"],
            [],
            ["申請日", "氏名", "希望日", "曜日", "希望"],
            ["1/5", "Aoki Rin", "1月29日", "金", "AL"],
            ["1/5", "", "1月30日", "土", "AL"],
        ],
        [["Name", "Date", "Request", "Shift"], ["*Aoki Rin", "1/29", "want", "AL"], ["Aoki Rin ※", "1/30", "", "AL"]],
        [["412", "29/1/2027", "AL"], ["412", "30/1/2027", "al"]],
        [["Nurse", "From", "To", "Type"], ["Aoki Rin", "29 Jan", "30 Jan", "Annual leave"], ["Total", "", "", "1"]],
        [["Day", "Date", "Staff ID", "Request", "Comment"], ["Fri", "1/29 - 1/30", "0412", "AL", "a wedding"]],
        [["Name", "Day", "Shift"], ["Aoki Rin", 29, "AL"], ["Aoki Rin", 30, "AL"], ["森 圭", "", ""]],
    ],
)
def test_requests_from_a_list(ward, tmp_path, rows):
    imported(ward, write_csv(tmp_path / "s.csv", rows), "requests")
    assert load_problem(ward).period.want == {("0412", date): ("AL",) for date in DATES[1:3]}


def test_a_list_may_give_kinds_weights_and_later_days(ward, tmp_path):
    rows = [
        ["Name", "Date", "Shift", "Kind", "Weight"],
        ["森圭", START, "N", "dislike", 3],
        ["森圭", START, "D", "avoid", ""],
        ["森圭", "2027-03-01", "AL", "", ""],
    ]
    assert "1 request after 2027-02-03" in imported(ward, write_xlsx(tmp_path / "s.xlsx", rows), "requests")
    period = load_problem(ward).period
    assert (period.dislike, period.avoid) == ({("0977", START): (Wish(("N",), 3),)}, {("0977", START): ("D",)})
    assert period.want == {("0977", dt.date(2027, 3, 1)): ("AL",)}


@pytest.mark.parametrize(
    ("row", "complaint"),
    [
        (["Aoki Rin", "3/4/2027", "D"], 'cell B3: "3/4/2027" is ambiguous: write it as 2027-03-04 or 2027-04-03'),
        (["Aoki Rin", "soon", "D"], 'cell B3: "soon" is not a date'),
        (["Aoki Rin", "2027-03-10", "N"], 'cell C3: Aoki Rin has "N" on 2027-03-10, but "D" in cell C2'),
        (["Aoki Rin", "2027-03-11", "wish AL"], "cell C3: leave (AL) can be wanted, not wished"),
        (["Aoki Rin", "2027-03-11", ""], "cell C3: the shift is missing"),
        (["Nobody", "2027-03-11", "D"], 'cell A3: unknown nurse "Nobody"'),
    ],
)
def test_a_list_is_refused_with_cell_and_cause(tmp_path, row, complaint):
    ward = small_ward(tmp_path, start=dt.date(2027, 3, 1), days=42)
    file = write_xlsx(tmp_path / "s.xlsx", [["Name", "Date", "Shift"], ["Aoki Rin", "2027-03-10", "D"], row])
    assert f's.xlsx: sheet "Sheet1", {complaint}' in refused(ward, file, "requests")


def test_the_period_or_another_date_settles_day_and_month(tmp_path):
    file = write_csv(tmp_path / "s.csv", [["Aoki Rin", "3/4/2027", "D"]])
    ward = small_ward(tmp_path, start=dt.date(2027, 4, 1), days=30)
    assert "Dates are read day first" in imported(ward, file, "requests")
    assert list(load_problem(ward).period.want) == [("0412", dt.date(2027, 4, 3))]
    ward = small_ward(tmp_path / "long", start=dt.date(2027, 3, 1), days=42)
    imported(ward, write_csv(file, [["Aoki Rin", "3/4/2027", "D"], ["Aoki Rin", "3/25/2027", "D"]]), "requests")
    assert min(load_problem(ward).period.want) == ("0412", dt.date(2027, 3, 4))


def test_history_ends_at_the_start_and_adds_to_what_is_known(tmp_path):
    ward = small_ward(tmp_path, history={"0412": "AL AL AL AL AL AL"})
    rows = [["Name", *range(24, 31)], ["Aoki Rin", "D", "", "N", "O", "D", "D", "D"]]
    assert "Left out 3 days after 2027-01-27" in imported(ward, write_csv(tmp_path / "s.csv", rows), "history")
    assert load_problem(ward).period.history == {"0412": ("AL", "AL", "D", "AL", "N", "O")}


def test_a_roster_keeps_a_version_and_the_fixes_that_still_hold(tmp_path):
    ward = small_ward(tmp_path, roster={"0412": "D! N! . . . . ."})
    before = load_problem(ward)
    assert "overrides 1 fixed cell" in imported(ward, write_csv(tmp_path / "s.csv", grid()))
    period = load_problem(ward).period
    assert (rows_of(ward), period.roster.fixed) == (ROSTER, {("0412", 0)})
    assert period.want == {("0412", DATES[6]): ("AL",)}
    (version,) = earlier_versions(period_file(ward))
    assert read_period(version.path, before.ward) == before.period


def test_an_import_needs_the_lock_but_a_dry_run_does_not(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", grid())
    with PeriodStore(ward) as store:
        store.lock("editor")
        assert "in use by" in refused(ward, file)
        imported(ward, file, "roster", "--dry-run")


def test_a_terminal_is_asked_about_symbols_once_and_then_to_confirm(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", grid(codes={"O": "WO"}))
    with Terminal("import", ward, file, "--as", "roster", size=(120, 30)) as terminal:
        terminal.sees('What does "WO" (cell G2) mean?')
        terminal.press("Q enter")
        terminal.sees('unknown code "Q"')
        terminal.press("O enter")
        terminal.sees("Import it?")
        terminal.press("enter")
        assert terminal.ended() == 0
    assert rows_of(ward) == ROSTER
    assert "has all of it already" in imported(ward, file)


def test_staff_are_added_and_updated_and_comments_stay(ward, tmp_path):
    (ward / "ward.toml").write_text((ward / "ward.toml").read_text() + "# ask the matron\n")
    rows = [
        ["Staff"],
        [],
        ["No.", "Staff ID", "Name", "Team", "Skill level", "Start date", "Days per week", "Phone"],
        [1, 412, "AOKI  RIN", "Seniors; Nights", 3, None, None, "555"],
        [],
        [2, "0800", "Ito Mei", "seniors", None, dt.date(2027, 2, 1), "3,5"],
        [3, 977, "森\u3000恵"],
        ["Total", None, 3],
    ]
    said = imported(
        ward, write_xlsx(tmp_path / "s.xlsx", {"Notes": [["Ring first"]], "List": rows}, ["A1:H1"]), "staff"
    )
    assert load_problem(ward).ward.nurses == (
        Nurse("0412", "Aoki Rin", 3, ("Seniors", "Nights")),
        Nurse("0977", "森 恵"),
        Nurse("0003", "Renée Müller"),
        Nurse("0800", "Ito Mei", 0, ("Seniors",), dt.date(2027, 2, 1), days_per_week=3.5),
    )
    assert 'Columns not read: "Phone"' in said and "still on the staff: Renée Müller" in said
    assert "# ask the matron" in (ward / "ward.toml").read_text()


@pytest.mark.parametrize(
    ("rows", "nurse"),
    [
        ([["職員番号", "氏名", "グループ"], ["７", "伊藤　芽衣", "新人"]], Nurse("7", "伊藤 芽衣", 0, ("新人",))),
        ([["First name", "Last name"], ["Mei", "Ito"]], Nurse("1", "Mei Ito")),
        ([["Ito Mei"], ["Aoki Rin"]], Nurse("1", "Ito Mei")),
        ([["Employee", "Name"], ["8", "Ito Mei"], [], ["", "As of January"]], Nurse("8", "Ito Mei")),
        ([["No.", "Name"], ["001", "Ito Mei"], ["※ part-time"]], Nurse("001", "Ito Mei")),
        ([["Name", "Level"], ["Ito Mei", "Senior"], ["Aoki Rin", ""]], Nurse("1", "Ito Mei", 0, ("Senior",))),
        ([["N07", "Ito Mei"]], Nurse("N07", "Ito Mei")),
        (
            [["Nurse", "", "Contract"], ["ID", "Name", "Days a week"], ["8", "Ito Mei", "4"]],
            Nurse("8", "Ito Mei", days_per_week=4),
        ),
        (
            [["ID", "Name", "Contract"], ["", "", "Days a week"], ["8", "Ito Mei", "4"]],
            Nurse("8", "Ito Mei", days_per_week=4),
        ),
    ],
)
def test_other_staff_lists(ward, tmp_path, rows, nurse):
    imported(ward, write_csv(tmp_path / "s.csv", rows, "cp932"), "staff")
    assert load_problem(ward).ward.nurses[3:] == (nurse,)


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        ([["Name"], ["Ito Mei"], ["ito mei"]], 'cell A3: the name "ito mei" is also in row 2'),
        ([["ID", "Name"], ["8", "Ito Mei"], ["8", "Oda Jun"]], 'cell A3: the id "8" is also in row 2'),
        ([["ID", "Name"], ["977", "Aoki Rin"]], 'cell A2: the id "977" is 森 圭\'s'),
        ([["Name", "Skill"], ["Ito Mei", "high"]], 'cell B2: expected a whole number from 0 to 100, not "high"'),
        ([["Name", "Joins"], ["Ito Mei", "3/4/2020"]], 'cell B2: "3/4/2020" is ambiguous'),
        ([["Name", "Group"], ["Ito Mei", "0412"]], "is also the name of a group"),
        ([["Colour", "Size"], ["red", "big"]], 'no column with a heading such as "Name"'),
    ],
)
def test_a_staff_list_is_refused_with_cell_and_cause(ward, tmp_path, rows, complaint):
    assert complaint in refused(ward, write_csv(tmp_path / "s.csv", rows), "staff")
