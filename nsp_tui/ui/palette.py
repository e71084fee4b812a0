"""The command palette, made from the table of actions."""

from functools import partial
from typing import cast

from rich.text import Text
from textual.command import CommandPalette, Hit, Hits, Provider
from textual.widgets import Input

from nsp_tui.i18n import later, tr
from nsp_tui.ui.action import Editor
from nsp_tui.ui.help import keys_text
from nsp_tui.ui.widgets.chooser import Choice, matching
from nsp_tui.ui.widgets.lines import fitted

_TITLE_WIDTH = 70


class _Actions(Provider):
    async def search(self, query: str) -> Hits:
        app = cast(Editor, self.app)
        offered = [action for action in app.actions if action.in_palette and action.applies(app.session)]
        offered.sort(key=lambda action: bool(action.keys) or action.group == later("View"))  # first, what has no key
        found = matching((Choice(one, str(one.title), also=f"{one.name} {one.group}") for one in offered), query)
        width = min(_TITLE_WIDTH, app.size.width - 24)
        for choice in found:
            line = Text.assemble(f"{fitted(choice.label, width)}  ", (keys_text(choice.value), app.colours.key))
            yield Hit(1, line, partial(app.perform, choice.value))
        if not found:
            yield Hit(1, Text(tr("Nothing matches.")), app.redraw)

    def discover(self) -> Hits:
        return self.search("")


class Palette(CommandPalette):
    def __init__(self) -> None:
        super().__init__([_Actions], placeholder=tr("Type to find a command"))

    def on_mount(self) -> None:
        self.query_one(Input).cursor_blink = False  # an idle editor sends nothing
