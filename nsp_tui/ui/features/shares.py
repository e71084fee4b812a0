"""`%`: each nurse's share of nights, weekends and breaks, beside her fair part."""

from rich.console import Group
from rich.table import Table
from rich.text import Text
from textual import events
from textual.widgets import Static

from nsp_tui.i18n import tr
from nsp_tui.rules.share_tables import ShareTable, share_tables
from nsp_tui.rules.shares import Standing
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import BOLD, PLAIN
from nsp_tui.ui.widgets.dialogs import Page, literal

_WIDEST, _NAME, _FIGURES = 110, 20, 38  # columns
_TURNS = {"right": 1, "l": 1, "tab": 1, "left": -1, "h": -1, "shift+tab": -1}


async def show_shares(app: Editor) -> None:
    await app.push_screen_wait(SharesPage(app))


class SharesPage(Page):
    def __init__(self, editor: Editor) -> None:
        self._editor, self._tables, self._place = editor, share_tables(editor.session.problem), 0
        keys = tr("Left and Right for the others, Up and Down scroll, Esc closes")
        super().__init__(tr("Fair shares over the year"), self._drawn(), _WIDEST, keys)

    def take_key(self, key: str, event: events.Key) -> bool:
        if key not in _TURNS:
            return super().take_key(key, event)
        self._place = (self._place + _TURNS[key]) % len(self._tables)
        self.query_one(Static).update(self._drawn())
        return True

    def _drawn(self) -> Group:
        shares, colours, session = self._tables[self._place], self._editor.colours, self._editor.session
        title = tr("{title} ({place} of {total})", title=shares.title, place=self._place + 1, total=len(self._tables))
        legend = Text.assemble(
            ("==", colours.key), " ", tr("earlier"), "  ", ("##", colours.soft), " ", tr("this period"),
            "  ", ("|", BOLD), " ", tr("her fair part, by contract and days present"),
        )  # fmt: skip
        table = Table(box=None, padding=(0, 1), pad_edge=False, header_style=colours.faint)
        table.add_column(no_wrap=True, max_width=_NAME)
        for heading in (tr("period"), tr("year"), tr("fair"), "+/-"):
            table.add_column(Text(heading), justify="right", no_wrap=True)
        table.add_column(no_wrap=True)
        for it in shares.standings:
            name = Text(
                session.problem.name(it.nurse), colours.selected if it.nurse == session.selection.nurse else PLAIN
            )
            gap = Text(
                f"{round(it.year - it.fair, 1) or 0.0:+.1f}",
                colours.soft if abs(it.year - it.fair) >= 1 else colours.faint,
            )
            table.add_row(name, str(it.now), str(it.year), f"{it.fair:.1f}", gap, self._bar(it, shares))
        advice = (
            []
            if shares.planned
            else [Text(tr('No rule evens this out: add "Shares over the year" to the rules (R).'), colours.soft)]
        )
        return Group(Text(literal(title).plain, BOLD), legend, *advice, table)

    def _bar(self, standing: Standing, shares: ShareTable) -> Text:
        colours, room = self._editor.colours, max(min(self._editor.size.width, _WIDEST) - _NAME - _FIGURES, 8)
        scale = room // shares.greatest or room / shares.greatest  # a whole number of columns for each, if they fit
        earlier, year, fair = (round(scale * n) for n in (standing.year - standing.now, standing.year, standing.fair))
        bar = Text.assemble(("=" * earlier, colours.key), ("#" * (year - earlier), colours.soft), " " * (fair - year))
        return Text.assemble(bar[:fair], ("|", BOLD), bar[fair:])
