"""Keeps the cursor's row from hiding behind a dialog at the foot of the screen."""

from collections.abc import Iterable

from nsp_tui.model import Cell
from nsp_tui.ui.action import Editor
from nsp_tui.ui.grid.frame import HEADER
from nsp_tui.ui.grid.table import RosterTable

_LEAST_DIALOG = 13  # lines, with its border


def point_at(app: Editor, cells: Iterable[Cell], day: int | None = None) -> None:
    app.session.jump(cells, day)
    keep_cursor_in_view(app)


def keep_cursor_in_view(app: Editor) -> None:
    """Scrolls the row up. The last rows cannot go that far, so for them the dialog moves to the top."""
    table, selection, height = app.query_one(RosterTable), app.session.selection, app.size.height
    free = height - max(height // 2 + 2, _LEAST_DIALOG) - table.region.y - HEADER
    if selection.row not in table.rows_in_view[:free]:
        table.scroll_to(y=selection.row - free // 2, animate=False, force=True)
    app.screen.styles.align_vertical = "top" if selection.row - table.rows_in_view.start >= free else "bottom"
    app.redraw()
