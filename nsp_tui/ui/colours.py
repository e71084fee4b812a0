"""The looks of the editor: dark, light, sixteen colours and none.

Colours come from the 256-colour table, so that a terminal without true colour shows them unchanged.
"""

import os
from dataclasses import dataclass

from rich.style import Style
from textual.theme import Theme

from nsp_tui.model import Shift

_style = Style.parse
PLAIN = Style()
BOLD = _style("bold")


@dataclass(frozen=True, eq=False)
class Colours:
    theme: str
    faint: Style
    rule: Style
    bar: Style
    key: Style
    good: Style
    hard: Style
    soft: Style
    alarm: Style
    weekend: Style
    holiday: Style
    changed: Style
    lit: Style
    selected: Style
    cursor: Style
    leave: Style
    duty: Style
    shifts: tuple[Style, ...]  # from early morning to night

    def of_shift(self, shift: Shift, place: int) -> Style:
        """`place` is a work shift's among those in use."""
        if shift.kind == "work":
            return self.shifts[place % len(self.shifts)]
        return self.leave if shift.kind == "leave" else self.duty if shift.kind == "duty" else self.faint


def _colours(theme: str, shifts: str, **styles: str) -> Colours:
    parsed = {name: _style(text) for name, text in styles.items()}
    return Colours(theme, shifts=tuple(_style(text) for text in shifts.split(",")), **parsed)


# fmt: off
DARK = _colours(
    "nsp-dark", "#ffd75f,#ff875f,#d787ff,#5fafff,#5fd7d7,#ff87af,#d7d7af,#afafff",
    faint="#808080", rule="#4e4e4e", bar="#eeeeee on #303030", key="bold #87d7ff", good="#87d787",
    hard="bold #ff5f5f", soft="#d7af5f", alarm="bold #ffffff on #af0000", weekend="on #303030",
    holiday="bold #ff8787", changed="bold #ffffff on #005f5f", lit="bold #000000 on #d7af5f",
    selected="on #005f87", cursor="bold #000000 on #ffffff", leave="#87d787", duty="#e4e4e4",
)
LIGHT = _colours(
    "nsp-light", "#875f00,#d75f00,#8700af,#005fd7,#008787,#af005f,#5f5f00,#5f5faf",
    faint="#767676", rule="#bcbcbc", bar="#000000 on #e4e4e4", key="bold #005faf", good="#008700",
    hard="bold #d70000", soft="#af5f00", alarm="bold #ffffff on #d70000", weekend="on #eeeeee",
    holiday="bold #d70000", changed="bold #000000 on #afffd7", lit="bold #000000 on #ffd75f",
    selected="on #afd7ff", cursor="bold #ffffff on #000000", leave="#008700", duty="#000000",
)
SIXTEEN = _colours(
    "ansi-dark", "yellow,cyan,bright_magenta,bright_blue,bright_green,magenta",
    faint="none", rule="none", bar="reverse", key="bold cyan", good="green",
    hard="bold red", soft="yellow", alarm="bold bright_white on red", weekend="bold",
    holiday="bold red", changed="black on cyan", lit="black on yellow",
    selected="bright_white on blue", cursor="bold reverse default on default", leave="green", duty="none",
)
NO_COLOURS = _colours(
    "ansi-dark", "none",
    faint="dim", rule="none", bar="reverse", key="bold", good="none",
    hard="bold", soft="none", alarm="bold", weekend="none",
    holiday="bold", changed="bold", lit="bold italic reverse dim",
    selected="reverse", cursor="bold reverse not dim", leave="none", duty="none",
)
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
