"""The help page, made from the table of actions."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.segment import Segment

from nsp_tui.ui.action import Action
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.grid.faces import SIGNS
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.terminal.keys import key_label
from nsp_tui.ui.widgets.lines import Line, fitted, wrapped

_INTRODUCTION = (
    "Press s and watch the roster settle; s again pauses. Change the cells that you dislike, fix (f) what must stay, "
    "clear (x) what should be redone, and press s again. Everything is saved at once, and u undoes."
)
_FIRST_GROUPS = ("Edit", "Search", "CellStates", "Move", "Select", "Violations")
_KEY_WIDTH, _COLUMN = 15, 48
_RUNS = {
    "1 2 3 4 5 6 7 8 9": "1-9",
    "shift+left shift+down shift+up shift+right": "shift+arrows",
    "Left Down Up Right": "arrows",
    "Up k Down j PgUp PgDn Home End": "Up Down",
}


def keys_text(action: Action) -> str:
    text = " ".join(map(key_label, action.keys))
    for run, short in _RUNS.items():
        text = text.replace(run, short)
    return text


def help_page(actions: Sequence[Action], painter: Painter, width: int) -> list[Line]:
    colours, count = painter.colours, max(1, width // _COLUMN)
    room = width // count

    def entry(lead: Line, text: str) -> list[Line]:
        parts = wrapped(text, room - _KEY_WIDTH - 2)
        return [[*([Segment(" " * _KEY_WIDTH)] if n else lead), Segment(part)] for n, part in enumerate(parts)]

    def keys(action: Action) -> Line:
        return [Segment(fitted(wrapped(keys_text(action), _KEY_WIDTH - 1)[0] or "ctrl+p", _KEY_WIDTH), colours.key)]

    sections: dict[str, list[Line]] = {group: [] for group in _FIRST_GROUPS}
    for action in actions:
        sections.setdefault(str(action.group), []).extend(entry(keys(action), str(action.title)))
    code, gap = painter.tallies.shifts[0], Segment(" " * (_KEY_WIDTH - 5))
    faces = [(painter.faces.face(code, flag, 5), meaning) for flag, _, meaning in SIGNS]
    faces += [(painter.faces.face(None, 0, 5), "empty"), (Segment("4- 9+", colours.soft), "too few, too many on a day")]
    sections["CellStates"] = [line for face, meaning in faces for line in entry([face, gap], meaning)]
    columns: list[list[Line]] = [[] for _ in range(count)]
    for title, lines in sections.items():
        min(columns, key=len).extend([[], [Segment(title, BOLD)], *lines])
    rows = zip_longest(*columns, fillvalue=[])
    table = [[part for line in row for part in Segment.adjust_line_length(line, room)] for row in rows]
    return [*([Segment(part)] for part in wrapped(_INTRODUCTION, width)), *table]
