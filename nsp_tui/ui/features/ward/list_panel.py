"""The rules screen and the staff screen: lists whose rows can be added, changed and removed."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual import events

from nsp_tui.editing import external_changes
from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.lists import ListItem
from nsp_tui.model.errors import UserError
from nsp_tui.model.text import folded, printable
from nsp_tui.rules.keys import PRIORITY
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.features.ward.form_panel import FormPanel
from nsp_tui.ui.widgets.dialogs import Panel, edited
from nsp_tui.ui.widgets.lines import Line, fitted, right, spread, wrapped

_STEPS = {"up": -1, "k": -1, "down": 1, "j": 1, "pageup": -10, "pagedown": 10}
_ENDS = {"home": -(10**6), "g": -(10**6), "end": 10**6, "G": 10**6}
_TAB_STEPS = {"tab": 1, "right": 1, "l": 1, "shift+tab": -1, "left": -1, "h": -1}
_WHOLE_SCREEN = 1000
_DETAIL_LINES = 4
_POLL_SECONDS = 0.5


def _count_width(row: ListItem) -> int:
    return 0 if row.violations is None else 6


async def _remove(app: Editor, row: ListItem) -> None:
    if row.remove is None:
        raise UserError("This one cannot be removed here.")
    row.remove()


class Tab(NamedTuple):
    name: str
    rows: Callable[[Session], Iterable[ListItem]]
    add: Callable[[Editor], Awaitable[object]]
    remove: Callable[[Editor, ListItem], Awaitable[object]] = _remove
    heading: str = ""


class ListPanel(Panel[None]):
    def __init__(
        self, editor: Editor, title: str, keys: str, tabs: Sequence[Tab], tab: int = 0, subject: object = None
    ) -> None:
        super().__init__(title, keys, widest=_WHOLE_SCREEN)
        self._editor, self._session, self._tabs, self._tab = editor, editor.session, tabs, tab
        self._at = self._top = self._room = 0
        self._filter, self._finding = "", False
        self._listed: tuple[object, ...] = ()
        self.rows: list[ListItem] = []
        self._seek(subject)

    @property
    def row(self) -> ListItem | None:
        return self.rows[self._at] if self.rows else None

    def on_mount(self) -> None:
        self.set_interval(_POLL_SECONDS, self._poll)

    def _poll(self) -> None:
        """The editor does not look at the folder while an action runs, but this list can follow it."""
        if self.is_active:
            external_changes.poll(self._session)
            self.draw()

    def _list(self) -> None:
        source = (self._session.problem, self._session.findings, self._tab, self._filter)
        if source != self._listed:
            self._listed, words = source, [folded(word) for word in self._filter.split()]
            rows = self._tabs[self._tab].rows(self._session)
            self.rows = [row for row in rows if all(word in folded(row.lead + row.text) for word in words)]
        self._at = max(0, min(self._at, len(self.rows) - 1))

    def _seek(self, subject: object) -> None:
        self._list()
        self._at = next((place for place, row in enumerate(self.rows) if row.subject == subject), self._at)

    def content(self, width: int, height: int) -> Sequence[Line]:
        self._list()
        self._room = room = max(1, height - _DETAIL_LINES)
        self._top = max(min(self._top, self._at, max(len(self.rows) - room, 0)), self._at - room + 1)
        lead = min(max((cell_len(row.lead) for row in self.rows), default=0), width // 3)
        rows = [self._line(row, lead, width) for row in self.rows[self._top : self._top + room]]
        rows = rows or [[Segment("Nothing matches." if self._filter else "None yet; a adds one.", self.colours.faint)]]
        place = [Segment(f" {self._at + 1} of {len(self.rows)}", self.colours.faint)] * bool(self.rows)
        rule = spread([Segment("─" * width, self.colours.rule)], place, width)
        detail = self._detail(width)
        gap: list[Line] = [[]]
        return [
            self._heading(width),
            *rows,
            *gap * (room - len(rows)),
            rule,
            *detail,
            *gap * (_DETAIL_LINES - len(detail)),
        ]

    def _heading(self, width: int) -> Line:
        colours = self.colours
        if self._finding or self._filter:
            return [
                Segment("Find: ", colours.faint),
                Segment(printable(self._filter)),
                Segment("_" * self._finding, colours.key),
            ]
        names = [
            Segment(f" {tab.name} ", colours.selected + BOLD if place == self._tab else None)
            for place, tab in enumerate(self._tabs)
        ]
        left = names if len(names) > 1 else [Segment(self._tabs[0].heading, colours.faint)]
        counts = any(row.violations is not None for row in self.rows)
        return spread(left, [Segment("Broken" * counts, colours.faint)], width)

    def _line(self, row: ListItem, lead: int, width: int) -> Line:
        found, colours = row.violations, self.colours
        hard = sum(violation.level.hard for violation in found or ())
        count = "" if found is None else f"{len(found)}{'!' if hard else ' '}" if found else "- "
        text = f" {fitted(row.lead, lead)}  {row.text}" if lead else f" {row.text}"
        left, end = fitted(text, width - _count_width(row)), right(count, _count_width(row))
        if row is self.row:
            return [Segment(left + end, colours.cursor)]
        return [Segment(left), Segment(end, colours.hard if hard else colours.soft if found else colours.faint)]

    def _detail(self, width: int) -> list[Line]:
        """The row in full if it was cut, its first violations, and the editor's last word."""
        session, row, colours = self._session, self.row, self.colours
        trouble = session.broken or session.inspector.failure
        said = session.message if session.alarming or not trouble else trouble
        style = colours.hard if session.alarming or trouble else colours.good
        message = [[Segment(part, style)] for part in wrapped(said, width) if part][:_DETAIL_LINES]
        lines: list[Line] = []
        if row and cell_len(row.lead + row.text) + 3 > width - _count_width(row):
            lines += self.lines_of(row.text, width)
        for violation in (row.violations or ())[:_DETAIL_LINES] if row else ():
            lines.append(
                [Segment(fitted(violation.message, width), colours.hard if violation.level.hard else colours.faint)]
            )
        return [*message, *lines][:_DETAIL_LINES]

    def type(self, text: str) -> None:
        if self._finding:
            self._filter += text

    def take_key(self, key: str, event: events.Key) -> bool:
        if key == "escape" and (self._finding or self._filter):
            subject, self._filter, self._finding = self.row and self.row.subject, "", False
            self._seek(subject)
            self.draw()
            return True
        return super().take_key(key, event)

    def press(self, key: str, event: events.Key) -> None:
        self._session.say("")
        if self._finding and (len(key) == 1 or key not in _STEPS):
            self._filter, self._finding = edited(self._filter, key, event), key != "enter"
        elif step := _STEPS.get(key) or _ENDS.get(key):
            self._at += step
        elif key in _TAB_STEPS and len(self._tabs) > 1:
            self._tab, self._at, self._filter = (self._tab + _TAB_STEPS[key]) % len(self._tabs), 0, ""
        elif key == "/":
            self._finding, self._at = True, 0
        elif key == "q":
            self.close(None)
        elif key == "v" and self.row and self.row.violations:
            self._session.review.choose(self.row.violations[0])
            self._session.jump(
                (cell for found in self.row.violations for cell in found.cells), self.row.violations[0].day
            )
            self.close(None)
        else:
            self.run_worker(self._change(key, self.row))

    def clicked(self, y: int) -> None:
        if 1 <= y <= self._room and self._top + y <= len(self.rows):
            again, self._at = self._at == self._top + y - 1, self._top + y - 1
            if again:
                self.run_worker(self._change("enter", self.row))

    async def _change(self, key: str, row: ListItem | None) -> None:
        session, tab = self._session, self._tabs[self._tab]
        try:
            if key in ("u", "ctrl+z"):
                session.undo()
            elif key in ("ctrl+r", "ctrl+y"):
                session.redo()
            elif key in ("a", "insert"):
                session.begin_change()
                subjects = {known.subject for known in tab.rows(session)}
                await tab.add(self._editor)
                if new := [known.subject for known in tab.rows(session) if known.subject not in subjects]:
                    self._filter = ""
                    self._seek(new[0])
            elif row and key in ("d", "delete"):
                await tab.remove(self._editor, row)
            elif row and key in ("enter", "e", "+", "=", "-"):
                await self._alter(row, key)
                self._seek(row.subject)
        except UserError as error:
            session.warn(str(error))
        self.draw()

    async def _alter(self, row: ListItem, key: str) -> None:
        self._session.begin_change()
        if key in ("enter", "e") and row.form:
            await self._editor.push_screen_wait(FormPanel(row.form()))
        elif key in ("+", "=", "-") and row.set_priority:
            if PRIORITY.least <= (priority := row.priority + (-1 if key == "-" else 1)) <= PRIORITY.most:
                row.set_priority(priority)
        elif row.advice:
            self._session.say(row.advice)
