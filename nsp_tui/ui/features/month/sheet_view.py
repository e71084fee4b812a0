"""A sheet as a grid, coloured by what the import makes of each cell."""

from collections.abc import Mapping
from typing import NamedTuple

from rich.columns import Columns
from rich.style import Style
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.widgets import DataTable, Static

from nsp_tui.files.sheets.table import Role, Spot, Table, column_name
from nsp_tui.i18n import Words, later, tr
from nsp_tui.model import printable
from nsp_tui.ui.colours import BOLD, PLAIN
from nsp_tui.ui.widgets.dialogs import Dialog, literal

_ROLES = {
    Role.NAME: later("name"),
    Role.DATE: later("date"),
    Role.READ: later("read"),
    Role.HEADING: later("heading"),
    Role.TOTAL: later("total"),
    Role.LEFT_OUT: later("left out"),
    Role.UNREAD: later("not understood"),
}
_MOST_ROWS, _MOST_COLUMNS = 200, 100  # round the cursor
_SPILL = (Role.LEFT_OUT, Role.HEADING)


class Pressed(NamedTuple):
    key: str
    spot: Spot


class SheetView(Dialog[Pressed]):
    """Closes with one of `keys`, and where the cursor was. With none, it only stands behind a question."""

    AUTO_FOCUS = "DataTable"

    def __init__(self, title: str, table: Table, spot: Spot, verdict: Text, keys: Mapping[str, Words] | None) -> None:
        hint = tr("Enter imports, Esc cancels") if keys and "enter" in keys else tr("Esc cancels")
        super().__init__(title, hint if keys else "")
        self.box.styles.width = None
        self._table, self._first, self._verdict, self._keys = table, spot, verdict, keys or {}
        self._rows = range(len(table.rows))[max(spot[0] - _MOST_ROWS + 20, 0) :][:_MOST_ROWS]
        self._columns = range(table.width)[max(spot[1] - _MOST_COLUMNS + 10, 0) :][:_MOST_COLUMNS]
        self._grid, self._line = DataTable[Text](cell_padding=0, cursor_foreground_priority="css"), Static(id="cell")

    def _style(self, role: Role | None) -> Style:
        colours = self.colours
        return {
            Role.NAME: colours.key,
            Role.DATE: colours.soft + Style(underline=True),
            Role.READ: colours.good,
            Role.HEADING: BOLD,
            Role.TOTAL: colours.faint,
            Role.LEFT_OUT: colours.faint + Style(strike=True),
            Role.UNREAD: colours.alarm + Style(italic=True),
            None: PLAIN,
        }[role]

    def body(self) -> ComposeResult:
        yield Static(Text("  ").join(Text(str(name), self._style(role)) for role, name in _ROLES.items()))
        yield self._grid
        yield self._line
        yield Static(literal(self._verdict), id="verdict")
        hints = (Text.assemble((key, self.colours.key), f" {hint}") for key, hint in self._keys.items() if hint)
        yield Static(Columns(hints, padding=(0, 2)))

    def on_mount(self) -> None:
        table, grid = self._table, self._grid
        cells = [[self._cell(row, column) for column in self._columns] for row in self._rows]
        for column, texts in zip(self._columns, zip(*cells, strict=True), strict=True):
            # A long title must not make a column of codes wide.
            kept = (text for row, text in zip(self._rows, texts, strict=True) if table.role(row, column) not in _SPILL)
            width = max(
                min(max(text.cell_len for text in texts), 6), min(max((it.cell_len for it in kept), default=10), 18), 2
            )
            grid.add_column(column_name(column), width=width + 1)
            for text in texts:
                text.truncate(width, overflow="ellipsis")
        for row, shown in zip(self._rows, cells, strict=True):
            grid.add_row(*shown, label=Text(f"{row + 1} ", self.colours.faint))
        grid.move_cursor(row=self._first[0] - self._rows[0], column=self._first[1] - self._columns[0])

    def _cell(self, row: int, column: int) -> Text:
        text, role = " ".join(self._table.written(row, column).split()), self._table.role(row, column)
        if role is Role.DATE and len(text) == 10 and text[4] == text[7] == "-":
            text = text[5:]  # so that more days fit; the line below has the year
        return Text.assemble((printable(text), self._style(role)), no_wrap=True)

    @property
    def _spot(self) -> Spot:
        return self._rows[self._grid.cursor_row], self._columns[self._grid.cursor_column]

    def on_data_table_cell_highlighted(self) -> None:
        spot = self._spot
        use = self._table.uses.get(spot)
        parts = [
            self._table.cell_name(*spot),
            self._table.written(*spot),
            *([_ROLES[use.role], use.why] if use else []),
        ]
        self._line.update(Text(printable(" · ".join(filter(None, map(str, parts))))))

    def take_key(self, key: str, event: events.Key) -> bool:
        if key in self._keys:
            self.close(Pressed(key, self._spot))
        return key in self._keys
