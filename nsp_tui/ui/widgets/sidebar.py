"""The sidebar: the cost in words, its plot, and the violations.

Only the lines in view are laid out. A stock OptionList lays out every violation after each edit, which on a ward of
intensive care with 334 of them took 47 ms against 6 ms here, of the 50 ms that a whole edit may take.
"""

import math
from bisect import bisect
from collections.abc import Sequence

from rich.segment import Segment
from rich.style import Style
from textual import events

from nsp_tui.editing import status_text
from nsp_tui.editing.violation_list import MUST_FIX, Heading, Item
from nsp_tui.i18n import tr, trn
from nsp_tui.model import LEVELS, Cost
from nsp_tui.solver.repair.way import Way
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import BOLD, PLAIN
from nsp_tui.ui.widgets.change_list import listed_pieces
from nsp_tui.ui.widgets.lines import Line, Lines, fitted, wrapped

_BARS = "▁▂▃▄▅▆▇█"
_MOST_NOTES = 3


def plot(trail: Sequence[tuple[float, Cost]], width: int) -> str:
    """A bar for each slice of the search's time. Each level counts for more than the next, on a log scale."""
    levels = [level for level in reversed(LEVELS) if any(cost[level] for _, cost in trail)]
    scores = [math.log1p(sum(cost[level] * 4**rank for rank, level in enumerate(levels))) for _, cost in trail]
    low, span = min(scores), max(scores) - min(scores) or 1
    times = [seconds for seconds, _ in trail]
    step = (times[-1] - times[0]) / max(width - 1, 1)
    shown = (scores[bisect(times, times[0] + step * column + 1e-9) - 1] for column in range(width))
    return "".join(_BARS[round((score - low) / span * (len(_BARS) - 1))] for score in shown)


class Sidebar(Lines):
    def __init__(self, editor: Editor) -> None:
        super().__init__(id="sidebar")
        self.editor = editor
        self.wanted: bool | None = None  # None leaves it to the screen's width
        self._top = 0
        self._item_at: dict[int, Item] = {}
        self._piece_at: list[Way | None] = []

    def draw(self) -> None:
        review, (width, height) = self.editor.session.review, self.size
        pieces = listed_pieces(self.editor.session, self.editor.colours, width - 2, height * 2 // 3)
        self._piece_at = [piece for _, piece in pieces]
        lines = [*(line for line, _ in pieces), *self._summary(width - 2)]
        room, items = height - len(lines), review.items
        self._top = max(0, min(self._top, len(items) - 1))
        if review.current is not None and review.current in items:
            here = items.index(review.current)
            if here < self._top or sum(len(self._item(i, width - 2)) for i in items[self._top : here + 1][:99]) > room:
                self._top = max(0, here - room // 8)
        elif not review.browsing:
            self._top = 0
        self._item_at = {}
        for item in items[self._top : self._top + height]:
            for line in self._item(item, width - 2):
                self._item_at[len(lines)] = item
                lines.append(line)
            if len(lines) >= height:
                break
        edge = Segment("│ ", self.editor.colours.key if review.browsing else self.editor.colours.rule)
        self.show([[edge, *(lines[y] if y < len(lines) else ())] for y in range(height)])

    def _summary(self, width: int) -> list[Line]:
        session, colours = self.editor.session, self.editor.colours
        roster, trail, notes = session.problem.roster, session.search.trail, session.inspector.notes
        lines: list[Line] = []

        def add(text: str, style: Style = PLAIN) -> None:
            lines.extend([Segment(part, style)] for part in wrapped(text[:1].upper() + text[1:], width))

        if empty := roster.empty_count:
            add(trn("{count} cell still empty", "{count} cells still empty", empty), BOLD)
        if not empty or session.findings.hard:
            add(status_text.hard_text(session), colours.hard if session.findings.hard else colours.good)
        if not empty or session.violations:
            add(status_text.soft_text(session))
        costs = [f"{level.priority}:\xa0{cost}" for level in LEVELS[9:] if (cost := session.findings.cost[level])]
        if costs:
            add(tr("Points lost, by priority  {costs}", costs="  ".join(costs)), colours.faint)
        if len(trail) > 1 and (session.search.busy or (len(trail) > 2 and trail[-1][1] == session.findings.cost)):
            took = tr("{seconds} s", seconds=round(trail[-1][0]))
            lines.append([Segment(plot(trail, width - 7), colours.key), Segment(f" {took}")])
        if notes:
            lines += [[], [Segment(tr("Cannot work out ({count})", count=len(notes)), colours.soft + BOLD)]]
            most = _MOST_NOTES if self.size.height > 30 else 1
            for note in notes[:most]:
                parts = wrapped(note, width - 2)[:4]
                lines += [[Segment(f"{' ' if n else '-'} {part}")] for n, part in enumerate(parts)]
            if len(notes) > most:
                add(tr("and {count} more: I lists them", count=len(notes) - most), colours.faint)
        return lines

    def _item(self, item: Item, width: int) -> list[Line]:
        review, colours = self.editor.session.review, self.editor.colours
        chosen = (colours.cursor if review.browsing else colours.selected) if item == review.current else None
        if isinstance(item, Heading):
            text = fitted(f"{'>' if item.folded else 'v'} {item.title} ({item.total})", width)
            return [[], [Segment(text, (colours.hard if item.title == MUST_FIX else BOLD) + chosen)]]
        bullet = Segment("! ", colours.hard) if item.level.hard else Segment("~ ", colours.soft)
        bullet = Segment(bullet.text, colours.faint) if review.is_past(item) else bullet
        parts = [Segment(fitted(part, width - 2), chosen) for part in wrapped(item.message, width - 2)[:5]]
        return [[Segment("  ") if number else bullet, part] for number, part in enumerate(parts)]

    def on_click(self, event: events.Click) -> None:
        session = self.editor.session
        if event.y < len(self._piece_at) and (piece := self._piece_at[event.y]):
            session.leave_review()
            session.jump(piece.changes)
        elif (item := self._item_at.get(event.y)) is not None:
            session.review.choose(item)
            if isinstance(item, Heading):
                session.review.fold()
            else:
                session.jump(item.cells, item.day)
            session.say("")

    def on_mouse_scroll_up(self, event: events.MouseEvent) -> None:
        self.on_mouse_scroll_down(event, -2)

    def on_mouse_scroll_down(self, event: events.MouseEvent, by: int = 2) -> None:
        self.editor.session.review.browsing = True
        self.editor.session.review.move(by)
        self.editor.redraw()
