"""Annual leave is counted down, and what is wrong with a request is said when it is made."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

import pytest

from nsp_tui.editing import edits
from nsp_tui.files.folder import load_problem
from nsp_tui.model import InputError
from nsp_tui.model.leave import LeaveAccount
from nsp_tui.rules.request_notes import remarks
from tests.support.app import editor
from tests.support.commands import run
from tests.support.ward_forms import fill, saved_ward
from tests.support.wards import SHIFTS, START, write_files, write_period

STANDING = """
[[standing_request]]
on = "mon"
want = "rest"
[[standing_request]]
on = "tue"
avoid = "N"
"""


def ward_with(folder, *rows, nurse="leave_days = 3", rules="", requests=""):
    """A week from Monday 11 January for each row. Returns their files."""
    head = f'format = 1\nnurses = [{{ id = "a", name = "Aoki", {nurse} }}]\n'
    write_files(folder, {"ward.toml": f'{head}{SHIFTS}AM = {{ kind = "work", half = "AL" }}\n{rules}'})
    return [
        write_period(folder, start=START + dt.timedelta(7 * week), roster={"a": row}, requests=requests)
        for week, row in enumerate(rows or [". . . . . . ."])
    ]


def lefts(files):
    return [LeaveAccount(problem, "a").left(problem.roster.rows["a"]) for problem in map(load_problem, files)]


ROWS = "AL D D D SL O O", "D AM D D D O O", "D D D D D O O", "AL D D D D O O"


@pytest.mark.parametrize(
    ("nurse", "rules", "expected"),
    [
        ("", "", [2, 1.5, 1.5, 0.5]),
        (", leave_from = 2027-01-18", "", [None, 2.5, 2.5, 1.5]),
        ("", '[leave]\ncode = "SL"', [2, 2, 2, 2]),
        ("", "[leave]\nyear_starts = 2\ndays_per_year = 20", [2, 1.5, 1.5, 19]),
        ("", "[leave]\nyear_starts = 2\ndays_per_year = 20\ncarry_over = 1", [2, 1.5, 1.5, 20]),
        (", leave_per_year = 10", "[leave]\nyear_starts = 2\ncarry_over = 20", [2, 1.5, 1.5, 10.5]),
    ],
)
def test_leave_is_counted_down_from_period_to_period_and_renewed(tmp_path, nurse, rules, expected):
    assert lefts(ward_with(tmp_path, *ROWS, nurse=f"leave_days = 3{nurse}", rules=rules)) == expected


def test_wanted_leave_counts_until_the_cell_holds_something_else(tmp_path):
    requests = '[want.a]\n2027-01-11 = ["AL"]\n2027-01-12 = ["AL"]\n2027-01-13 = ["AL", "rest"]\n2027-01-14 = ["AM"]'
    assert lefts(ward_with(tmp_path, ". D . . . . .", requests=requests)) == [1.5]


def test_leave_asked_for_in_a_later_period_can_overdraw(tmp_path):
    ward_with(tmp_path, "AL AL AM D D O O", requests='[want.a]\n2027-03-01 = ["AL"]')
    assert run("check", tmp_path, "--json").report["notes"] == [
        "Aoki: annual leave is overdrawn by 0.5 days, from Mon 1 Mar"
    ]
    assert run("show", tmp_path).out.splitlines()[4].endswith(" 0.5")


@pytest.mark.parametrize(
    ("day", "asked", "said"),
    [
        (0, {"want": ("D",)}, ["Aoki, Mon 11 Jan: this overrides her standing request for a day off."]),
        (0, {"avoid": ("N",)}, ["Aoki, Mon 11 Jan: this overrides her standing request for a day off."]),
        (0, {"want": ("O",)}, []),
        (1, {"want": ("N",)}, ["Aoki, Tue 12 Jan: this overrides her standing request not to have N."]),
        (1, {"want": ("D",)}, []),
    ],
)
def test_a_dated_request_that_overrides_a_standing_one(tmp_path, day, asked, said):
    problem = load_problem(ward_with(tmp_path, rules=STANDING)[0])
    after = problem.with_period(edits.with_requests(problem, [("a", day)], asked))
    assert remarks(problem, after) == said
    assert remarks(after, after.with_period(replace(after.period, rest_days=1))) == []


def test_an_import_points_out_all_three(tmp_path):
    ward_with(tmp_path, nurse="leave_days = 0.5", rules=STANDING + "[requests]\nmax_days_off = 2")
    asked = {11: "AL", 13: "off", 14: "wish off", 15: "avoid work"}
    text = "name,date,request\n" + "".join(f"Aoki,2027-01-{day},{word}\n" for day, word in asked.items())
    out = run("import", tmp_path, write_files(tmp_path, {"r.csv": text}) / "r.csv", "--as", "requests").out
    assert "Aoki: annual leave is overdrawn by 0.5 days, from Mon 11 Jan." in out
    assert "Aoki asks for 3 days off; the ward allows 2." in out
    assert "Aoki, Mon 11 Jan: this overrides her standing request for a day off." in out


def test_a_new_figure_in_a_staff_sheet_counts_from_the_period_in_hand(tmp_path):
    files = ward_with(tmp_path, *ROWS)
    run(
        "import",
        tmp_path,
        write_files(tmp_path, {"s.csv": "id,name,leave days\na,Aoki,8\n"}) / "s.csv",
        "--as",
        "staff",
    )
    assert lefts(files) == [None, None, None, 7]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ('[leave]\ncode = "D"', 'code: unknown leave code "D"'),
        ('[leave]\nsick = "O"', 'sick: unknown leave code "O"'),
        ("[leave]\nyear_starts = 13", "year_starts: expected a whole number from 1 to 12"),
        ("[leave]\ndays = 3", "unknown key"),
        ('[requests]\nmax_days_off = "3"', "max_days_off: expected a whole number"),
    ],
)
def test_a_wrong_value_is_refused_by_its_place(tmp_path, rules, cause):
    with pytest.raises(InputError, match=cause):
        load_problem(ward_with(tmp_path, rules=rules)[0])


def test_the_manuals_example_is_a_ward(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "nights-and-leave.md").read_text("utf-8")
    write_files(tmp_path, {"ward.toml": page.split("```")[1].removeprefix("toml")})
    problem = load_problem(write_period(tmp_path, roster={"0412": "前 有 入 明 公 公 日"}))
    assert LeaveAccount(problem, "0412").left(problem.roster.rows["0412"]) == 11


async def test_in_the_editor(tmp_path):
    ward_with(tmp_path, *ROWS[:2])
    async with editor(tmp_path, (80, 24)) as ed:
        assert ed.line("Aoki").endswith(" 1.5")
        await ed.command("leave year")
        await fill(ed, paste=True, max_days_off="0", days_per_year="20", year_starts="4")
        await ed.sees("On 1 Apr each gets 20 days of leave")
        await ed.keys("enter S enter")
        await fill(ed, paste=True, leave_days="1")
        await ed.keys("enter escape enter A L enter")
        ward = saved_ward(ed)
        assert (ward.max_days_off, ward.leave_year.year_starts, ward.nurses[0].leave_from.day) == (0, 4, 18)
        assert ed.line("Aoki").endswith(" -0.5")
        assert "annual leave is overdrawn by 0.5 days" in ed.text
