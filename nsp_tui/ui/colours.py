"""The looks of the editor: dark, light, sixteen colours and none.

Colours come from the 256-colour table, so that a terminal without true colour shows them unchanged.
"""

import os

from rich.style import Style
from textual.theme import Theme

from nsp_tui.model import Shift

PLAIN, BOLD = Style(), Style(bold=True)
_SHIFTS = (  # for each look, from early morning to night
    "#ffd75f #ff875f #d787ff #5fafff #5fd7d7 #ff87af #d7d7af #afafff",
    "#875f00 #d75f00 #8700af #005fd7 #008787 #af005f #5f5f00 #5f5faf",
    "yellow cyan bright_magenta bright_blue bright_green magenta",
    "none",
)


class Colours:
    def __init__(self, look: int, theme: str) -> None:
        def style(dark: str, light: str, sixteen: str, no_colours: str) -> Style:
            return Style.parse((dark, light, sixteen, no_colours)[look])

        self.theme, self.shifts = theme, [Style.parse(colour) for colour in _SHIFTS[look].split()]
        self.faint = style("#808080", "#767676", "none", "dim")
        self.rule = style("#4e4e4e", "#bcbcbc", "none", "none")
        self.bar = style("#eeeeee on #303030", "#000000 on #e4e4e4", "reverse", "reverse")
        self.key = style("bold #87d7ff", "bold #005faf", "bold cyan", "bold")
        self.good = self.leave = style("#87d787", "#008700", "green", "none")
        self.hard = style("bold #ff5f5f", "bold #d70000", "bold red", "bold")
        self.soft = style("#d7af5f", "#af5f00", "yellow", "none")
        self.alarm = BOLD + style("#ffffff on #af0000", "#ffffff on #d70000", "bright_white on red", "none")
        self.weekend = style("on #303030", "on #eeeeee", "bold", "none")
        self.holiday = style("bold #ff8787", "bold #d70000", "bold red", "bold")
        self.changed = style("bold #ffffff on #005f5f", "bold #000000 on #afffd7", "black on cyan", "bold")
        self.lit = style("b #000000 on #d7af5f", "b #000000 on #ffd75f", "black on yellow", "b italic reverse dim")
        self.selected = style("on #005f87", "on #afd7ff", "bright_white on blue", "reverse")
        self.cursor = BOLD + style("#000000 on #ffffff", "#ffffff on #000000", "r default on default", "r not dim")
        self.duty = style("#e4e4e4", "#000000", "none", "none")

    def of_shift(self, shift: Shift, place: int) -> Style:
        """`place` is a work shift's among those in use."""
        if shift.kind == "work":
            return self.shifts[place % len(self.shifts)]
        return self.leave if shift.kind == "leave" else self.duty if shift.kind == "duty" else self.faint


DARK, LIGHT = Colours(0, "nsp-dark"), Colours(1, "nsp-light")
SIXTEEN, NO_COLOURS = Colours(2, "ansi-dark"), Colours(3, "ansi-dark")
# fmt: off
THEMES = (
    Theme("nsp-dark", primary="#0087af", accent="#87d7ff", foreground="#d0d0d0", background="#1c1c1c",
          surface="#262626", panel="#303030", warning="#d7af5f", error="#ff5f5f", success="#87d787"),
    Theme("nsp-light", primary="#005faf", accent="#005faf", foreground="#1c1c1c", background="#ffffff",
          surface="#eeeeee", panel="#e4e4e4", warning="#af5f00", error="#d70000", success="#008700", dark=False),
)
# fmt: on


def colours_for(colour_system: str | None, no_colour: bool, light: bool) -> Colours:
    if no_colour:
        return NO_COLOURS
    if colour_system == "standard":
        return SIXTEEN
    on_white = os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
    return LIGHT if light or on_white else DARK
