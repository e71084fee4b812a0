"""Moving, selecting and editing, each by its effect on the screen and the file."""

import datetime as dt
import re

from textual.widgets import DataTable

from nsp_tui.model.period import Wish
from tests.support.app import editor
from tests.support.wards import START, write_ward


def date(day):
    return START + dt.timedelta(day)


async def test_moving(ward):
    async with editor(ward) as ed:
        assert "Aoki Rin · Mon 11 Jan · D day" in ed.text
        for keys, cursor in [
            ("right down", ("b", 1)), ("l j", ("c", 2)), ("h k", ("b", 1)), ("left up", ("a", 0)), ("up", ("a", 0)),
            ("end G", ("c", 6)), ("home g", ("a", 0)), ("L", ("a", 7)), ("H H H", ("a", -7)),
            ("home pagedown", ("c", 0)), ("pageup", ("a", 0)), ("/ c h i enter", ("c", 0)), ("ｋ ｌ", ("b", 1)),
        ]:  # fmt: skip
            await ed.keys(keys)
            assert ed.session.selection.cursor == cursor, keys
        table = ed.app.main.query_one(DataTable)
        assert table.get_cell_at(table.cursor_coordinate).plain == "N   "


async def test_a_typed_cell_is_fixed_and_saved_and_the_totals_follow(ward, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with editor(ward) as ed:
        await ed.keys("2 right ０")
        assert ed.row("a") == "N! O! D N N O O"
        assert "! Mon 11 Jan: " in ed.text and "3 hard rules broken" in ed.text
        assert "│0! 0! 1 1" in ed.line("D all")
        assert "│ 3 0 3 0 1 3 38" in ed.line("Aoki")
        await ed.keys("7")
        assert "No shift has the key 7" in ed.text


async def test_selections(ward):
    async with editor(ward) as ed:
        await ed.keys("v right down f")
        assert [ed.row(nurse)[:7] for nurse in "abc"] == ["D! D! D", "N! N! O", "O O N D"]
        await ed.keys("ctrl+a F V f")
        assert ed.saved.roster.fixed == {("b", day) for day in range(7)}
        await ed.keys("V f D f")
        assert ed.saved.roster.fixed == {(nurse, 1) for nurse in "abc"}
        await ed.keys("right U f")
        assert ed.saved.roster.fixed == {(nurse, day) for nurse in "abc" for day in range(3)}
        await ed.keys("shift+right shift+right")
        assert "3 cells selected" in ed.text
        await ed.keys("escape 0")
        assert ed.row("b") == "N! N! O! O O! D D"


async def test_clearing_a_range_keeps_fixed_cells_but_one_cell_is_released(ward):
    async with editor(ward) as ed:
        await ed.keys("f V x")
        assert ed.row("a") == "D! . . . . . ."
        await ed.keys("delete")
        assert ed.row("a") == ". . . . . . ."


async def test_typed_leave_becomes_a_want_skips_rest_days_and_can_be_taken_back(ward):
    async with editor(ward) as ed:
        await ed.keys("down V enter a l enter")
        assert ed.row("b") == "AL! AL! O O AL! AL! AL!"
        assert ed.saved.want[("b", date(0))] == ("AL",)
        await ed.keys("x")
        assert set(ed.saved.want) == {("b", date(day)) for day in (1, 4, 5, 6)}


async def test_the_picker_says_what_each_code_breaks_and_mends(ward):
    async with editor(ward) as ed:
        await ed.keys("0 enter")
        assert re.search(r"1 D +day .* mends 1 hard rule", ed.text)
        await ed.keys("up")
        assert "! Breaks: Mon 11 Jan: 2 " in ed.text
        await ed.keys("up enter ]")
        assert not ed.session.violations and "There are no problems" in ed.text


async def test_copy_paste_and_swap(ward):
    async with editor(ward) as ed:
        await ed.keys("right right v right y down home p")
        assert ed.row("b") == "D! N! O O D D D"
        await ed.keys("V p")
        assert ed.row("b") == "D! N! D! N! D! N! D!"
        await ed.keys("u u g v right X c h i enter")
        assert (ed.row("a"), ed.row("c")) == ("O! O! D N N O O", "D! D! N D O N N")
        await ed.keys("end v down X")
        assert (ed.row("a")[-2:], ed.row("b")[-2:]) == ("D!", "O!")


async def test_requests(ward):
    async with editor(ward) as ed:
        await ed.keys("r down enter d a y space n i g space enter")
        assert ed.saved.avoid == {("a", date(0)): ("D", "N")}
        assert "Aoki Rin asked not to have" in ed.text
        await ed.keys("right v right r w i s h enter enter")
        assert ed.saved.wish == {("a", date(day)): (Wish(("rest",)),) for day in (1, 2)}
        await ed.keys("V r end enter")
        assert not ed.saved.avoid and not ed.saved.wish
        await ed.keys("u")
        assert "Undid: removed the requests of Aoki Rin" in ed.text
        assert len(ed.saved.wish) == 2


async def test_the_weeks_around_are_read_only_but_the_next_takes_requests(ward):
    async with editor(ward) as ed:
        before = ed.saved
        await ed.keys("left left")
        assert "Sat 9 Jan · N night" in ed.text
        await ed.keys("1")
        assert "read-only" in ed.text
        await ed.keys("r home end right 1")
        assert ed.saved == before
        await ed.keys("r enter a l enter")
        assert ed.saved.want == {("a", date(7)): ("AL",)}
        table = ed.app.main.table
        asked = table.get_cell_at(table.cursor_coordinate)
        assert (asked.plain.strip(), asked.style.color) == ("AL", ed.app.colours.requested.color)


async def test_undo_and_redo_say_what_they_did(ward):
    async with editor(ward) as ed:
        before = ed.saved
        await ed.keys("2 down x u")
        assert "Undid: cleared Baba Yui, Mon 11 Jan." in ed.text
        await ed.keys("u")
        assert ed.saved == before
        await ed.keys("ctrl+r")
        assert "Redid: set N for Aoki Rin, Mon 11 Jan." in ed.text
        assert ed.row("a").startswith("N!")


async def test_keys_go_to_the_shifts_that_the_ward_uses(tmp_path):
    folder = write_ward(tmp_path, '[[frequency]]\nshifts = ["EM", "LM", "E", "N"]\nmax = 0', shifts="")
    async with editor(folder) as ed:
        await ed.keys("1 right 3")
        assert ed.row("a").startswith("D! SE!")


async def test_the_mouse(ward):
    async with editor(ward) as ed:
        table = ed.app.main.table
        x = next(x for x in range(160) if table.day_at(x) == 2)
        await ed.pilot.click(table, offset=(x, 3))
        assert ed.session.selection.cursor == ("b", 2)
        await ed.pilot.click(table, offset=(1, 4))
        assert ed.session.selection.cells == [("c", day) for day in range(7)]
        await ed.pilot.click(offset=(ed.text.split("\n")[-1].index("x clear"), 49))
        assert ed.row("c") == ". . . . . . ."


async def test_the_footer_says_when_f_would_release(ward):
    async with editor(ward) as ed:
        assert "f fix" in ed.text
        await ed.keys("2")
        assert "f release" in ed.text and "f fix" not in ed.text
        await ed.keys("f")
        assert not ed.roster.fixed
