"""The roster's DataTable."""

from collections.abc import Iterable

from rich.text import Text
from textual import events
from textual.coordinate import Coordinate
from textual.strip import Strip
from textual.widgets import DataTable
from textual.widgets.data_table import ColumnKey, RowKey

from nsp_tui.editing.selection import MARGIN
from nsp_tui.model.roster import Row
from nsp_tui.ui.action import Editor
from nsp_tui.ui.grid.frame import HEADER, Frame
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.widgets.lines import Line, refresh_changed, strip_at

_WHEEL_ROWS = 3


class RosterTable(DataTable[str | None], inherit_bindings=False):
    """One row a nurse and one column a day, from a week before the period to a week after it.

    The stock table redraws every cell after any change, parses text as markup, and can pin nothing at its right or
    bottom. So this one draws its own lines, and refreshes only those that differ from the last time.
    """

    DEFAULT_CSS = """
    RosterTable, RosterTable:focus {
        width: 1fr; height: 1fr; overflow: hidden hidden; background: $background; background-tint: transparent;
    }
    """

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self.editor, self.frame = editor, Frame()
        self.lines: list[Line] = []
        self._painter: Painter | None = None
        self._held: dict[str, Row] = {}
        self._day_keys: list[ColumnKey] = []
        self._dragging = False

    @property
    def painter(self) -> Painter:
        session, painter = self.editor.session, self._painter
        if not painter or painter.tallies.checker is not session.checker or painter.colours is not self.editor.colours:
            painter = self._painter = Painter(session, self.editor.colours, self.frame)
            self._held = dict.fromkeys(self._held, ())
        return painter

    def draw(self) -> None:
        session, frame, painter = self.editor.session, self.frame, self.painter
        selection, (width, height) = session.selection, self.size
        painter.catch_up()
        self._hold(painter)
        self.set_reactive(DataTable.cursor_coordinate, Coordinate(selection.row, selection.day + MARGIN))
        frame.fit(width, height, session.problem, painter.tallies, selection)
        keys = self._day_keys[frame.days.start + MARGIN : frame.days.stop + MARGIN]
        old = self.lines
        self.lines = painter.lines(lambda nurse: list(map(self._data[RowKey(nurse)].get, keys)), width)
        refresh_changed(self, old, self.lines)

    def _hold(self, painter: Painter) -> None:
        """Brings the table's cells up to date, without `update_cell` and the redraw that it brings."""
        problem, nurses = self.editor.session.problem, self.editor.session.selection.nurses
        days = range(-MARGIN, len(problem.days) + MARGIN)
        if list(self._held) != nurses or len(self._day_keys) != len(days):
            self.clear(columns=True)
            self._day_keys = [self.add_column(Text(str(day)), width=1, key=str(day)) for day in days]
            for nurse in nurses:
                self.add_row(key=nurse)
            self._held = dict.fromkeys(nurses, ())
        for nurse, held in self._held.items():
            row, known = painter.roster.rows[nurse], problem.known[nurse]
            if row != held:
                self._held[nurse] = row
                codes = (row[day] if day in problem.days else known.get(day) for day in days)
                self._data[RowKey(nurse)] = dict(zip(self._day_keys, codes, strict=True))

    def _update_dimensions(self, new_rows: Iterable[RowKey]) -> None:
        """The frame decides every size, so no cell is measured."""

    def _scroll_cursor_into_view(self, animate: bool = False) -> None:
        """The frame scrolls."""

    def render_line(self, y: int) -> Strip:
        return strip_at(self, self.lines, y, self.rich_style)

    def on_resize(self) -> None:
        self.editor.redraw()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        selection, row, day = self.editor.session.selection, self.frame.row_at(event.y), self.frame.day_at(event.x)
        on_name, on_date = row is not None and event.x < self.frame.name_width, day is not None and event.y < HEADER
        if on_name or on_date or (row is not None and day is not None):
            self.editor.session.leave_review()
            selection.begin() if event.shift else selection.drop()
            selection.move_to(selection.row if row is None else row, selection.day if day is None else day)
            if on_name or on_date:
                selection.begin(whole_rows=on_name, whole_days=on_date)
            self._dragging = True
            self.editor.session.say("")

    def on_mouse_move(self, event: events.MouseMove) -> None:
        event.prevent_default()
        self._dragging &= bool(event.button)
        selection, row, day = self.editor.session.selection, self.frame.row_at(event.y), self.frame.day_at(event.x)
        place = selection.row if row is None else row, selection.day if day is None else day
        if self._dragging and place != (selection.row, selection.day):
            selection.begin(selection.whole_rows, selection.whole_days)
            selection.move_to(*place)
            self.editor.redraw()

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        if event.chain == 2 and self.frame.row_at(event.y) is not None and self.frame.day_at(event.x) is not None:
            self.editor.perform("pick-code")

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._roll(event, 1)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._roll(event, -1)

    def _roll(self, event: events.MouseEvent, way: int) -> None:
        event.prevent_default()
        selection, sideways = self.editor.session.selection, event.shift or event.ctrl
        selection.move_to(selection.row + way * _WHEEL_ROWS * (not sideways), selection.day + way * sideways)
        self.editor.redraw()
