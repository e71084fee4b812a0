"""The help page, made from the table of actions."""

from collections.abc import Sequence

from rich.console import Group
from rich.table import Column, Table
from rich.text import Text

from nsp_tui.i18n import Words, later
from nsp_tui.ui.action import Action
from nsp_tui.ui.grid.legend import marks
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.reports import section
from nsp_tui.ui.terminal.keys import key_label
from nsp_tui.ui.widgets.lines import fitted, wrapped

_INTRODUCTION = later(
    "Edit the cells that you dislike, fix (f) what must stay, clear (x) what should be redone, and restart the search "
    "(s). It changes little. Review each change (n), and keep it (Space) or reject it (-). On an empty roster, s makes "
    "a whole one; s again pauses. Everything is saved at once, and u undoes."
)
_MARKS = later("Marks")
_FIRST_GROUPS = (
    later("Edit"),
    later("Search"),
    later("Review the changes"),
    _MARKS,
    later("Move"),
    later("Select"),
    later("Violations"),
)
_KEY_WIDTH, _COLUMN = 14, 48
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


def help_page(actions: Sequence[Action], painter: Painter, width: int) -> Group:
    colours = painter.colours
    groups: dict[Words, list[tuple[Text, Words]]] = {group: [] for group in _FIRST_GROUPS}
    for action in actions:
        keys = fitted(wrapped(keys_text(action), _KEY_WIDTH)[0] or "ctrl+p", _KEY_WIDTH)
        groups.setdefault(action.group, []).append((Text(keys, colours.key), action.title))
    groups[_MARKS] = marks(painter)
    columns: list[list[Words]] = [[] for _ in range(max(1, width // _COLUMN))]
    for title in groups:
        min(columns, key=lambda column: sum(len(groups[above]) + 2 for above in column)).append(title)
    table = Table.grid(*(Column(ratio=1) for _ in columns), padding=(0, 2), expand=True)
    table.add_row(*(Group(*(section(title, groups[title]) for title in column)) for column in columns))
    return Group(Text(str(_INTRODUCTION)), table)
