"""The sidebar: the cost in words, its plot, and the violations.

Only the lines in view are laid out. A stock OptionList lays out every violation after each edit, which on a ward of
intensive care with 334 of them took 47 ms against 6 ms here, of the 50 ms that a whole edit may take.
"""

import math
from collections.abc import Sequence

from rich.segment import Segment
from rich.style import Style
from textual import events

from nsp_tui.editing import status_text
from nsp_tui.editing.violation_list import MUST_FIX, Heading, Item
from nsp_tui.i18n import tr, trn
from nsp_tui.model import LEVELS, Cost
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import BOLD, PLAIN
from nsp_tui.ui.widgets.lines import Line, Lines, fitted, wrapped

_BARS = "▁▂▃▄▅▆▇█"
_MOST_NOTES = 3


def plot(trail: Sequence[tuple[float, Cost]], width: int) -> str:
    """A bar for each slice of the search's time. Each level counts for more than the next, on a log scale."""
    levels = [level for level in reversed(LEVELS) if any(cost[level] for _, cost in trail)]
    scores = [math.log1p(sum(cost[level] * 4**rank for rank, level in enumerate(levels))) for _, cost in trail]
    low, span = min(scores), max(scores) - min(scores) or 1
    first, last = trail[0][0], trail[-1][0]
    bars, at = "", 0
    for column in range(width):
        while at + 1 < len(trail) and trail[at + 1][0] <= first + (last - first) * column / max(width - 1, 1) + 1e-9:
            at += 1
        bars += _BARS[round((scores[at] - low) / span * (len(_BARS) - 1))]
    return bars


class Sidebar(Lines):
    def __init__(self, editor: Editor) -> None:
        super().__init__("sidebar")
        self.editor = editor
        self.wanted: bool | None = None  # None leaves it to the screen's width
        self._top = 0
        self._item_at: dict[int, Item] = {}

    def draw(self) -> None:
        review, (width, height) = self.editor.session.review, self.size
        lines = self._summary(width - 2)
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
            lines.append(
                [
                    Segment(plot(trail, width - 7), colours.key),
                    Segment(" " + tr("{seconds} s", seconds=round(trail[-1][0]))),
                ]
            )
        if notes:
            lines += [[], [Segment(tr("Cannot work out ({count})", count=len(notes)), colours.soft + BOLD)]]
            most = _MOST_NOTES if self.size.height > 30 else 1
            for note in notes[:most]:
                lines += [
                    [Segment(f"{' ' if n else '-'} {part}")] for n, part in enumerate(wrapped(note, width - 2)[:4])
                ]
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
        return [
            [Segment("  ") if number else bullet, Segment(fitted(part, width - 2), chosen)]
            for number, part in enumerate(wrapped(item.message, width - 2)[:5])
        ]

    def on_resize(self) -> None:
        self.editor.redraw()

    def on_click(self, event: events.Click) -> None:
        session = self.editor.session
        if (item := self._item_at.get(event.y)) is not None:
            session.review.choose(item)
            if isinstance(item, Heading):
                session.review.fold()
            else:
                session.jump(item.cells, item.day)
            session.say("")

    def on_mouse_scroll_down(self) -> None:
        self._roll(2)

    def on_mouse_scroll_up(self) -> None:
        self._roll(-2)

    def _roll(self, by: int) -> None:
        self.editor.session.review.browsing = True
        self.editor.session.review.move(by)
        self.editor.redraw()
