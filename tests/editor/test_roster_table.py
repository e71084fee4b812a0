"""The DataTable is the roster: it holds what the screen shows, and owns the cursor and the scrolling."""

import pytest
from rich.text import Text
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from nsp_tui.editing.selection import MARGIN
from nsp_tui.ui.grid.frame import HEADER
from nsp_tui.ui.grid.table import FIRST_DAY
from tests.support.app import editor
from tests.support.wards import copy_sample


def expect_shown_as_held(ed):
    table, selection = ed.app.main.table, ed.session.selection
    counts = [FIRST_DAY + selection.length + MARGIN + index for index in table.frame.counts]
    columns = [0, 1, *(FIRST_DAY + day for day in table.days_in_view), *counts]
    lines = ed.text.split("\n")[table.region.y + HEADER :]
    for row, line in zip(table.rows_in_view, lines, strict=False):
        held = "".join(table.get_cell_at(Coordinate(row, column)).plain for column in columns)
        before, _, after = line[: len(held) + 1].rpartition("│")  # the other lines are drawn in gaps
        assert before.replace("│", " ") + after == held
    assert [row.key.value for row in table.ordered_rows] == selection.nurses
    assert table.cursor_coordinate == (selection.row, FIRST_DAY + selection.day)
    assert selection.row in table.rows_in_view and selection.day in table.days_in_view


@pytest.mark.parametrize(("sample", "size"), [("icu", (80, 24)), ("sakura", (160, 50))])
async def test_get_cell_at_returns_what_the_screen_shows(tmp_path, sample, size):
    async with editor(copy_sample(sample, tmp_path), size=size, eager=True) as ed:
        for keys in ("", "2", "G end 1", "L", "# T", "V x", "g home H", "u", "O n a m e enter"):
            await ed.keys(keys)
            expect_shown_as_held(ed)
        await ed.pilot.resize_terminal(156, 35)
        await ed.until(lambda: ed.app.main.sidebar.display and ed.app.main.table.frame.width == 120)
        expect_shown_as_held(ed)


async def test_it_is_driven_through_the_public_methods_of_a_data_table(tmp_path):
    async with editor(copy_sample("icu", tmp_path), size=(80, 24), eager=True) as ed:
        table, selection = ed.app.query_one(DataTable), ed.session.selection
        await ed.keys("O n a m e enter g")
        assert table.days_in_view.start == -1  # the end of the last period, but no more of it
        table.move_cursor(row=table.row_count - 1, column=FIRST_DAY + 27)
        assert selection.cursor == (selection.nurses[-1], 27)
        await ed.keys("1")
        assert table.scroll_x > 0 and table.scroll_y == table.max_scroll_y > 0
        assert table.get_cell_at(table.cursor_coordinate).plain.startswith(ed.roster[selection.cursor])
        table.action_cursor_up()
        assert selection.nurse == selection.nurses[-2]
        await ed.settle()
        table.update_cell_at(table.cursor_coordinate, Text("@@ "))
        await ed.sees("@@")
        table.scroll_to(y=0, animate=False, force=True)
        await ed.sees(table.get_cell_at(Coordinate(0, 0)).plain)
        assert "@@" not in ed.text and "↑" not in ed.text
        table.action_select_cursor()
        await ed.sees("Enter chooses")


async def test_the_cursor_is_drawn_on_its_cell_and_keeps_to_the_days(ward):
    async with editor(ward, eager=True) as ed:
        table = ed.app.main.table
        await ed.keys("2 right left")
        lit = ed.app.colours.cursor.bgcolor
        assert [part.text for part in table.render_line(HEADER) if part.style.bgcolor == lit] == [
            table.get_cell_at(table.cursor_coordinate).plain
        ]
        await ed.keys("H H")
        assert ed.session.selection.day == -MARGIN
        await ed.keys("end L L")
        assert ed.session.selection.day == 6 + MARGIN
