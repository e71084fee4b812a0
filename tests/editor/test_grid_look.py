"""How the roster reads: what is in view, and how shifts, states, needs and counts are told apart."""

import pytest
from rich.cells import cell_len
from textual.coordinate import Coordinate

from nsp_tui.files.folder import load_problem
from nsp_tui.model.totals import Burdens
from nsp_tui.ui.grid.labels import abbreviations, fitted_name
from nsp_tui.ui.grid.table import FIRST_DAY
from nsp_tui.ui.widgets.lines import wrapped
from tests.support.app import editor
from tests.support.wards import SHIFTS, write_period, write_ward

JAPANESE = """
[shifts]
"日" = { kind = "work", start = "08:30", end = "17:15" }
"入" = { kind = "work", then = "明" }
"明" = { kind = "work" }
"休" = { kind = "rest" }
"研修" = { kind = "duty" }
"研究" = { kind = "duty" }
"""
REQUESTS = '[want.a]\n2027-01-12 = ["D"]\n2027-01-13 = ["N"]\n2027-01-15 = ["AL"]'


def cells(ed, row=0):
    return [ed.app.main.table.get_cell_at(Coordinate(row, FIRST_DAY + day)) for day in ed.session.problem.days]


@pytest.fixture
def every_state(tmp_path):
    return write_ward(tmp_path, roster={"a": "D! D D . . O O"}, requests=REQUESTS, holidays=["2027-01-14"])


async def change_saturday(ed):
    ed.session.commit("test", ed.roster.with_codes({("a", 5): "N"}), mark_changes=True)
    await ed.settle()


async def test_without_colour_every_state_has_its_own_character(every_state, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with editor(every_state, ascii_only=True) as ed:
        await change_saturday(ed)
        assert "|D= D^ D! . AL? N* O |" in ed.line("Aoki")
        assert "Mo Tu We TH* Fr SA SU" in " ".join(ed.text.split())
        await ed.keys("?")
        assert ed.text.isascii()


@pytest.mark.parametrize("light", [False, True])
async def test_with_colour_no_state_adds_a_character(every_state, light):
    async with editor(every_state, light=light) as ed:
        await change_saturday(ed)
        assert "│D D D . AL N O │" in ed.line("Aoki")
        colours = ed.app.colours
        fixed, requested, broken, _, asked, changed, rest = (cell.style for cell in cells(ed))
        assert fixed.underline and not requested.underline and fixed.bgcolor == requested.bgcolor is not None
        assert (requested.color, asked.color) == (colours.requested.color, colours.asked.color)
        assert (broken.bgcolor, changed.bgcolor) == (colours.alarm.bgcolor, colours.changed.bgcolor)
        assert (rest.color, rest.bgcolor) == (colours.rest.color, colours.weekend.bgcolor)


async def test_a_standing_request_marks_no_cell(tmp_path, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    rules = '[[standing_request]]\nnurses = ["a"]\navoid = ["N"]\n[[standing_request]]\nnurses = ["b"]\nwant = ["D"]'
    async with editor(write_ward(tmp_path, rules, roster={"a": "D D D D D O O"})) as ed:
        assert "│D D D D D O O │" in ed.line("Aoki") and "│. . . . . . . │" in ed.line("Baba")
        assert "must not have N" in ed.text


@pytest.mark.parametrize("size", [(120, 35), (160, 50)])
async def test_a_long_month_and_the_main_counts_are_in_view_and_no_code_moves_them(tmp_path, size):
    names = {"a": "佐藤 恵子", "b": "Maximiliana Featherstonehaugh"}
    folder = write_ward(tmp_path, nurses=names, shifts=JAPANESE, days=31, roster={"a": "日 入 明 休 " * 7 + "日 日 入"})
    async with editor(folder, size=size) as ed:
        table = ed.app.main.table
        assert {0, 30} <= set(table.days_in_view) and ed.app.main.sidebar.display == (size[0] == 160)
        assert "│日 入 明 休 日 入 明│休 " in ed.line("佐藤") and "│ 8 6 7 0" in ed.line("佐藤")
        day, first, second = (cell.style for cell in cells(ed)[:3])
        assert first == second and first.bgcolor != day.bgcolor
        dates = [line[: table.size.width - 8] for line in ed.text.split("\n")[1:3]]
        ed.session.commit("test", ed.roster.with_codes({("b", 0): "研修", ("b", 1): "研究"}))
        await ed.settle()
        assert [line[: table.size.width - 8] for line in ed.text.split("\n")[1:3]] == dates
        assert [cell.plain for cell in cells(ed, 1)[:2]] == ["研 ", "究 "]


@pytest.mark.parametrize(("mark", "days", "shown"), [("L", 31, "日L"), ("リ", 7, "日リ"), ("リ", 31, "日@")])
async def test_a_post_shows_even_where_its_mark_has_no_room(tmp_path, mark, days, shown):
    rules = f'[[post]]\nshifts = ["日"]\nmark = "{mark}"'
    folder = write_ward(tmp_path, rules, nurses=1, shifts=JAPANESE, days=days, roster={"a": "日 " * days})
    async with editor(folder, size=(120, 35)) as ed:
        assert cells(ed)[0].plain.strip() == shown and f"{shown[1]})" in ed.text


async def test_hidden_days_and_nurses_are_counted(tmp_path):
    folder = write_ward(tmp_path, nurses={f"n{number}": f"Nurse {number}" for number in range(30)}, days=28)
    async with editor(folder, size=(80, 24)) as ed:
        table = ed.app.main.table
        assert f"↓ {30 - len(table.rows_in_view)} nurses ─ {28 - table.days_in_view.stop} days →" in ed.text
        await ed.keys("G end")
        assert f"↑ {table.rows_in_view.start} nurses ─ ← {table.days_in_view.start} days" in ed.text


async def test_needs_that_differ_by_day_have_rows_of_their_own(tmp_path):
    rules = '[[staffing]]\nshifts = ["D"]\non = ["weekday"]\nprefer_min = 2\n'
    rules += '[[staffing]]\nshifts = ["D"]\non = ["weekend"]\nprefer_max = 1\n'
    async with editor(write_ward(tmp_path, rules, nurses=2, roster={"a": "D D D D D D D", "b": "O D D D D D O"})) as ed:
        assert "│1 2 2 2 2 2 1 │" in ed.line("D all") and "Mo 11: needs min 2" in ed.line("D all")
        text = " ".join(ed.text.split())
        assert "at least│ │2 2 2 2 2 │" in text and "at most│ │ 1 1 │" in text
        line = next(line for line in ed.app.main.table.lines if line and line[0].text == "D")
        few, enough, *_, many, _ = (part.style.color for part in line if part.text.strip().isdigit())
        assert (few, enough, many) == (ed.app.colours.soft.color, None, ed.app.colours.surplus.color)
        await ed.keys("end")
        assert "Su 17: needs max 1" in ed.line("D all")


@pytest.mark.parametrize(
    ("shifts", "before", "row", "nights", "weekend_days"),
    [
        (SHIFTS, "N", "N N O D AL D N", 3, 2),
        (JAPANESE, "入", "明 休 入 明 日 研修 入", 2, 2),
        ("", "D", "E N SN EM LM WR AL", 3, 0),
    ],
)
def test_nights_and_weekend_days(tmp_path, shifts, before, row, nights, weekend_days):
    problem = load_problem(write_ward(tmp_path, shifts=shifts, roster={"a": row}, history={"a": before}))
    burdens, hers = Burdens(problem), problem.roster.rows["a"]
    assert (burdens.nights("a", hers), burdens.weekend_days(hers)) == (nights, weekend_days)


@pytest.mark.parametrize("width", [2, 3, 9])
def test_no_two_words_are_shortened_alike(width):
    words = ("日勤", "日直", "日", "直", "Early", "Earlier", "Ear", "Newcomers+", "Newcomers")
    short = abbreviations(words, width)
    assert len(set(short.values())) == len(words) and max(map(cell_len, short.values())) <= width
    assert all(short[word] == word for word in words if cell_len(word) <= width)


async def test_a_staffing_label_that_does_not_fit_gets_a_footnote_and_no_need_is_cut(tmp_path):
    rules = '[[staffing]]\nshifts = ["日", "入", "明"]\nexcept = ["a", "b"]\nmin = 1\nprefer_min = 12'
    nurses = {"a": "林 葵", "b": "森 凛", "c": "原 翔"}
    async with editor(write_ward(tmp_path, rules, nurses=nurses, shifts=JAPANESE, days=31), (120, 24)) as ed:
        assert ed.line("日…").startswith("日… all* │") and "* all except 林 葵 and 森 凛" in ed.text
        assert ed.line("日…").endswith("│ needs min 12")
        await ed.pilot.resize_terminal(80, 24)
        await ed.keys("b")
        await ed.until(lambda: "│ min 12" in ed.text, 10)


async def test_another_period_is_whole_and_has_the_same_tints(tmp_path):
    rules = '[[staffing]]\nshifts = "D"\non = "weekday"\nmin = 3\n[[staffing]]\nshifts = "LD"\nmin = 1'
    folder = write_ward(tmp_path, rules, shifts="", start="2027-04-01", days=30)
    write_period(folder, start="2027-05-01", days=31)  # from a Saturday
    async with editor(folder / "2027-04-01.toml", (120, 24)) as ed:
        table = ed.app.main.table
        tints = table.painter.faces.styles
        await ed.keys(">")
        assert {0, 30} <= set(table.days_in_view) and table.painter.faces.styles == tints


def test_no_two_names_are_cut_alike(tmp_path):
    names = {"1": "Christopher Hall", "2": "Christopher Wood", "3": "Annabella Müller", "4": "Annabella Müllers"}
    ward = load_problem(write_ward(tmp_path, nurses=names | {"5": "Maximiliana Stone"})).ward
    cut = [fitted_name(ward, nurse, 10) for nurse in "12345"]
    assert cut == ["Chris Hall", "Chris Wood", "Annabell 3", "Annabell 4", "Maximilian"]


def test_a_line_never_breaks_within_a_weekday():
    for width in range(8, 20):
        assert any("10日(土)" in line for line in wrapped("勤務を変更、4月10日(土)の勤務を変更", width))
