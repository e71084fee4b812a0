"""How one cell looks. Every state has a character or an attribute as well as a colour."""

from functools import cache

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style

from nsp_tui.editing import cell_states
from nsp_tui.editing.tallies import Tallies
from nsp_tui.i18n import later
from nsp_tui.model import printable
from nsp_tui.ui.colours import Colours

ASKED = cell_states.WEEKEND << 1  # an empty cell that shows the code wanted there
SIGNS = (
    (cell_states.HARD, "!", later("breaks a hard rule")),
    (cell_states.CHANGED, "*", later("changed")),
    (cell_states.UNPUBLISHED, "+", later("not as published")),
    (cell_states.FIXED, "=", later("fixed")),
    (ASKED, "?", later("wanted, not filled yet")),
    (cell_states.REQUESTED, "^", later("request")),
    (cell_states.SOFT, "~", later("misses a preference")),
)


class Faces:
    def __init__(self, colours: Colours, tallies: Tallies) -> None:
        ward = tallies.checker.problem.ward
        self.colours = colours

        def need(code: str) -> float:
            teams = (team for team in tallies.teams if code in team.codes)
            lows = (low / len(team.codes) for team in teams for low in team.bound(0, "min", "prefer_min"))
            return max(lows, default=0)

        # The four shifts that need most staff get the colours that are easiest to tell apart, from warm to cold.
        main = sorted(tallies.shifts, key=need, reverse=True)[:4]
        order = sorted(ward.shifts, key=lambda code: (code not in main, code not in tallies.shifts))
        self.styles = {code: colours.of_shift(ward.shifts[code], place) for place, code in enumerate(order)}
        self.face = cache(self._face)

    def _face(self, code: str | None, flags: int, width: int, mark: str = "") -> Segment:
        colours, sign = self.colours, next((sign for flag, sign, _ in SIGNS if flags & flag), "")
        text = printable(code) if code else "" if flags & cell_states.OUTSIDE else "."
        style = colours.faint if code is None or flags & (cell_states.OUTSIDE | ASKED) else self.styles[code]
        if mark:
            style += Style(bold=True, italic=True)
            if cell_len(text + mark) >= width:  # the other signs have a colour or a line too, and the status line
                sign = sign if flags & cell_states.HARD else ""
            text += mark
        for flag, layer in (
            (cell_states.WEEKEND, colours.weekend),
            (cell_states.FIXED, Style(underline=True)),
            (cell_states.CHANGED | cell_states.UNPUBLISHED, colours.changed),
            (cell_states.HARD, colours.alarm),
            (cell_states.LIT, colours.lit),
            (cell_states.SELECTED, colours.selected),
        ):
            if flags & flag:
                style += layer
        return Segment(set_cell_size(set_cell_size(text, width - bool(sign or not mark)).rstrip() + sign, width), style)
