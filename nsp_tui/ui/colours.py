"""The looks of the editor: dark, light, sixteen colours and none.

Colours come from the 256-colour table, so that a terminal without true colour shows them unchanged.
"""

import os

from rich.style import Style
from textual.theme import Theme

PLAIN, BOLD = Style(), Style(bold=True)


class Colours:
    """A cell's ground tells its shift and its letters tell a request; what needs her eye has a bright ground."""

    def __init__(self, look: int, theme: str) -> None:
        def style(dark: str, light: str, sixteen: str, no_colours: str) -> Style:
            return Style.parse((dark, light, sixteen, no_colours)[look])

        def tints(dark: str, light: str, sixteen: str) -> list[Style]:
            forms = (f"#eeeeee on {tint}" for tint in dark.split()), (f"#000000 on {tint}" for tint in light.split())
            return [Style.parse(form) for form in (*forms, sixteen.split(), ["none"])[look]]

        self.theme = theme
        self.signs = look > 1
        """Whether there are too few colours to tell the states apart without characters."""
        self.faint = style("#808080", "#767676", "none", "dim")
        self.rule = style("#4e4e4e", "#bcbcbc", "none", "none")
        self.bar = style("#eeeeee on #303030", "#000000 on #e4e4e4", "reverse", "reverse")
        self.key = style("bold #87d7ff", "bold #005faf", "bold cyan", "bold")
        self.good = style("#87d787", "#008700", "green", "none")
        self.hard = style("bold #ff5f5f", "bold #d70000", "bold red", "bold")
        self.soft = style("#d7af5f", "#af5f00", "yellow", "none")
        self.surplus = style("#5fafff", "#005fd7", "cyan", "none")
        self.alarm = BOLD + style("#ffffff on #d70000", "#ffffff on #d70000", "bright_white on red", "none")
        self.weekend = style("on #262626", "on #eeeeee", "none", "none")
        self.band = style("on #303030", "on #e4e4e4", "none", "none")
        self.holiday = style("bold #ff8787", "bold #d70000", "bold red", "bold")

        self.days = tints("#444444 #005f5f #5f5f00 #875f5f", "#d7ffff #d7d7af #ffd7af #afd7d7", "none cyan yellow")
        nights = tints("#5f5faf #870087 #005faf", "#afafff #d7afff #87d7ff", "bright_blue bright_magenta")
        self.nights = [tint + BOLD for tint in nights]
        self.rest = style("#626262", "#9e9e9e", "dim", "dim")
        self.leave = style("#87af87", "#5f875f", "green", "none")
        self.duty = style("#d7d7af on #303030", "#000000 on #dadada", "none", "none")

        self.requested = style("bold #ffafff", "bold #d70087", "none", "none")
        self.asked = style("italic #af5f87", "italic #d787af", "dim", "dim")
        self.missed = style("bold #ffd700", "bold #af5f00", "none", "none")
        self.changed = style("bold #000000 on #5fd787", "bold #000000 on #5fff87", "black on cyan", "bold")
        self.unpublished = style("bold #000000 on #ffafd7", "bold #000000 on #ff87d7", "black on cyan", "bold")
        self.lit = style("b #000000 on #ffd75f", "b #000000 on #ffd700", "black on yellow", "b italic reverse dim")
        self.selected = style("#000000 on #87afd7", "#ffffff on #005f87", "bright_white on blue", "reverse not dim")
        self.cursor = BOLD + style("#000000 on #ffffff", "#ffffff on #000000", "r default on default", "r not dim")


DARK, LIGHT = Colours(0, "nsp-dark"), Colours(1, "nsp-light")
SIXTEEN, NO_COLOURS = Colours(2, "ansi-dark"), Colours(3, "ansi-dark")
# fmt: off
THEMES = (
    Theme("nsp-dark", primary="#0087af", accent="#87d7ff", foreground="#d0d0d0", background="#1c1c1c",
          surface="#262626", panel="#303030", warning="#d7af5f", error="#ff5f5f", success="#87d787",
          variables={"divider": "#4e4e4e"}),
    Theme("nsp-light", primary="#005faf", accent="#005faf", foreground="#1c1c1c", background="#ffffff",
          surface="#eeeeee", panel="#e4e4e4", warning="#af5f00", error="#d70000", success="#008700", dark=False,
          variables={"divider": "#bcbcbc"}),
)
# fmt: on


def colours_for(colour_system: str | None, no_colour: bool, light: bool) -> Colours:
    if no_colour:
        return NO_COLOURS
    if colour_system == "standard":
        return SIXTEEN
    on_white = os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
    return LIGHT if light or on_white else DARK
