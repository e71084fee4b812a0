"""The roster's DataTable: one row a nurse, with her name, her days and her counts as they are shown."""

from typing import Self

from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual import events
from textual.coordinate import Coordinate
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widgets import DataTable

from nsp_tui.editing.selection import MARGIN
from nsp_tui.ui.action import Editor
from nsp_tui.ui.grid.footer import footer
from nsp_tui.ui.grid.frame import HEADER, Frame
from nsp_tui.ui.grid.painter import LABELS, Painter
from nsp_tui.ui.widgets.lines import Lines

FIRST_DAY = LABELS + MARGIN  # the column of the period's first day
_WHEEL_ROWS = 3


class RosterTable(DataTable[Text], Lines, inherit_bindings=False):
    """The selection follows its cursor, and `draw` brings the cursor to wherever the session has jumped.

    It turns its cells into lines itself, because after any `update_cell` the stock drawing renders every cell through
    Rich again: on a ward of 40 nurses at 160 x 50, an edit took 640 ms that way and 30 ms this way, of 50 allowed.
    Nor can the stock drawing pin the counts at the right and the staffing at the foot.
    """

    _drawing = False

    def __init__(self, editor: Editor) -> None:
        self.editor, self.frame = editor, Frame()
        super().__init__(fixed_columns=LABELS, header_height=HEADER, cell_padding=0)
        self._painter: Painter | None = None
        self._held: dict[str, list[Text]] = {}
        self._shape: object = None
        self._view: object = None
        self._dragging = False

    @property
    def painter(self) -> Painter:
        session, painter = self.editor.session, self._painter
        if not painter or painter.tallies.checker is not session.checker or painter.colours is not self.editor.colours:
            painter = self._painter = Painter(session, self.editor.colours, self.frame)
        return painter

    def draw(self) -> None:
        session, frame, painter = self.editor.session, self.frame, self.painter
        selection, across, down = session.selection, frame.across, frame.rows_shown
        first_day = self.days_in_view.start
        painter.catch_up()
        frame.fit(*self.size, session.problem, painter.tallies, selection)
        self._drawing = True
        self._hold(painter)
        cursor = Coordinate(selection.row, FIRST_DAY + selection.day)
        if self.cursor_coordinate != cursor or (across, down) != (frame.across, frame.rows_shown):
            self.move_cursor(row=cursor.row, column=cursor.column, scroll=False)
            self._scroll(first_day if across == frame.across else frame.resting_day)
        self._drawing = False
        rows, days = self.rows_in_view, self.days_in_view
        self.show([*painter.header(days), *([] for _ in rows), *footer(painter, rows, days)])
        if self._view != (view := (rows, days, frame.counts, self._shape)):
            self._view = view
            self.refresh()

    def _hold(self, painter: Painter) -> None:
        """Brings the cells up to date."""
        nurses, columns = self.editor.session.selection.nurses, painter.columns()
        rows = {nurse: painter.cells(row) for row, nurse in enumerate(nurses)}
        held, self._held = self._held, rows
        if self._shape != (nurses, columns):
            self._shape, scrolled = (nurses, columns), self.scroll_offset
            self.clear(columns=True)
            for label, width in columns:
                self.add_column(Text(label), width=width)
            for nurse, cells in rows.items():
                self.add_row(*cells, key=nurse)
            self.scroll_to(*scrolled, animate=False, force=True)
            return
        for nurse in (nurse for nurse in nurses if rows[nurse] is not held[nurse]):
            self.refresh_row(self.get_row_index(nurse))
            for column, old, new in zip(self.columns, held[nurse], rows[nurse], strict=True):
                if new is not old:
                    self.update_cell(nurse, column, new)

    def go_to(self, row: int, day: int) -> None:
        if not self.rows:  # a key typed ahead of the first drawing
            self.draw()
        self.move_cursor(row=row, column=FIRST_DAY + day, scroll=False)  # the cursor's watcher scrolls

    def validate_cursor_coordinate(self, value: Coordinate) -> Coordinate:
        column = max(LABELS, min(value.column, FIRST_DAY + self.frame.length + MARGIN - 1))
        return super().validate_cursor_coordinate(Coordinate(value.row, column))

    def watch_cursor_coordinate(self, old_coordinate: Coordinate, new_coordinate: Coordinate) -> None:
        super().watch_cursor_coordinate(old_coordinate, new_coordinate)
        if not self._drawing:
            self.editor.session.selection.move_to(new_coordinate.row, new_coordinate.column - FIRST_DAY)
            self.editor.redraw()

    def on_data_table_cell_selected(self) -> None:
        self.editor.perform("pick-code")

    # Scrolling goes by whole days, and by jumps, since on a slow line each scroll costs a screenful.

    @property
    def rows_in_view(self) -> range:
        top = min(self.scroll_offset.y, self.max_scroll_y)
        return range(top, top + self.frame.rows_shown)

    @property
    def days_in_view(self) -> range:
        first = min(self.scroll_offset.x, self.max_scroll_x) // self.frame.cell_width - MARGIN
        return range(first, first + self.frame.days_shown)

    @property
    def max_scroll_x(self) -> int:
        return (self.frame.length + 2 * MARGIN - self.frame.days_shown) * self.frame.cell_width

    @property
    def max_scroll_y(self) -> int:
        return max(0, self.row_count - self.frame.rows_shown)

    def scroll_to_region(self, region: Region, **_: object) -> Offset:
        """How the stock table asks for its cursor to be in view."""
        before = self.scroll_offset
        self._scroll(self.days_in_view.start)
        return self.scroll_offset - before

    def _scroll(self, first_day: int) -> None:
        (row, column), rows = self.cursor_coordinate, self.rows_in_view
        x = (self.frame.first_day(first_day, column - FIRST_DAY) + MARGIN) * self.frame.cell_width
        self.scroll_to(x, rows.start if row in rows else row - len(rows) // 2, animate=False, force=True)

    def watch_scroll_x(self, old_value: float, new_value: float) -> None:
        self.editor.redraw()

    watch_scroll_y = watch_scroll_x

    def on_resize(self) -> None:
        self.editor.redraw()

    # Drawing

    def refresh(self, *regions: Region, **how: bool) -> Self:
        """`update_cell` asks for all to be drawn again; `draw` knows which rows need it."""
        return self if self._drawing and not regions and not how else super().refresh(*regions, **how)

    def refresh_row(self, row_index: int) -> Self:
        return self.refresh(Region(0, HEADER + row_index - self.rows_in_view.start, self.size.width, 1))

    def refresh_coordinate(self, coordinate: Coordinate) -> Self:
        return self.refresh_row(coordinate.row)

    def render_line(self, y: int) -> Strip:
        if (row := self.row_at(y)) is None or not self._painter:
            return Lines.render_line(self, y)  # the dates and the staffing
        cells = [Segment(c.plain, c.style if isinstance(c.style, Style) else None) for c in self.get_row_at(row)]
        if row == self.cursor_row:
            text, style, _ = cells[self.cursor_column]
            cells[self.cursor_column] = Segment(text, (style or Style()) + self.editor.colours.cursor)
        return self.strip_of(self._painter.row_line(cells, self.days_in_view))

    # The mouse selects rectangles, and moves the cursor with its wheel.

    def row_at(self, y: int) -> int | None:
        rows = self.rows_in_view
        return rows[y - HEADER] if self.rows and 0 <= y - HEADER < len(rows) else None

    def day_at(self, x: int) -> int | None:
        days, place = self.days_in_view, (x - self.frame.name_width) // self.frame.cell_width
        return days[place] if 0 <= place < len(days) else None

    def _pointed_at(self, event: events.MouseEvent) -> tuple[int, int]:
        selection, row, day = self.editor.session.selection, self.row_at(event.y), self.day_at(event.x)
        return selection.row if row is None else row, selection.day if day is None else day

    def on_mouse_down(self, event: events.MouseDown) -> None:
        session = self.editor.session
        in_row, in_day = self.row_at(event.y) is not None, self.day_at(event.x) is not None
        on_name, on_date = in_row and event.x < self.frame.name_width, in_day and event.y < HEADER
        if on_name or on_date or (in_row and in_day):
            session.leave_review()
            session.selection.begin() if event.shift else session.selection.drop()
            self.go_to(*self._pointed_at(event))
            if on_name or on_date:
                session.selection.begin(whole_rows=on_name, whole_days=on_date)
            self._dragging = True
            session.say("")

    def on_mouse_move(self, event: events.MouseMove) -> None:
        event.prevent_default()
        self._dragging &= bool(event.button)
        selection, place = self.editor.session.selection, self._pointed_at(event)
        if self._dragging and place != (selection.row, selection.day):
            selection.begin(selection.whole_rows, selection.whole_days)
            self.go_to(*place)

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        if event.chain == 2 and self.row_at(event.y) is not None and self.day_at(event.x) is not None:
            self.action_select_cursor()

    def on_mouse_scroll_down(self, event: events.MouseEvent, way: int = 1) -> None:
        event.prevent_default()
        selection, sideways = self.editor.session.selection, event.shift or event.ctrl
        self.go_to(selection.row + way * _WHEEL_ROWS * (not sideways), selection.day + way * sideways)

    def on_mouse_scroll_up(self, event: events.MouseEvent) -> None:
        self.on_mouse_scroll_down(event, -1)
