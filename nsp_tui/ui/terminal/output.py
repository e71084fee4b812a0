"""What goes down the line to the terminal: only the characters that changed, and only ASCII drawing if asked.

Textual resends a changed line from its widget's left edge, and restates the whole style for every segment.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from rich.cells import cell_len
from rich.color import ColorSystem
from rich.console import Console
from rich.segment import Segment
from rich.style import Style
from textual._compositor import ChopsUpdate, CompositorUpdate, LayoutUpdate
from textual.color import Color
from textual.filter import LineFilter
from textual.geometry import Region

Update = LayoutUpdate | ChopsUpdate
_Place = tuple[str, str]  # what a column holds (nothing, for the right half of a wide character) and its style's codes
_UNKNOWN: _Place = ("\0", "")
_WORTH_A_JUMP = 6  # columns; a shorter unchanged stretch is cheaper to resend than to skip

_ASCII: dict[int, str | int] = {
    **dict.fromkeys(range(0x2500, 0x2580), "+"),
    **dict.fromkeys(range(0x2580, 0x25A0), " "),
    **str.maketrans("─━═╌│┃║▁▂▃▄▅▆▇█·…–—→←↑↓▶▼▸▾✓×•●○“”‘’½", "----|||__..--##-.--><^v>v>vxx**o\"\"''."),
}


class AsciiDrawing(LineFilter):
    """Names and codes stay as they are written; lines, arrows and the like become ASCII."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text.translate(_ASCII), style) for text, style, _ in segments]


@lru_cache(maxsize=4096)
def _places(text: str, style: Style | None, system: ColorSystem | None) -> tuple[_Place, ...]:
    codes = ""
    if style:
        shown = (style if system else style.without_color).update_link()
        codes = shown.render("\0", color_system=system or ColorSystem.STANDARD).partition("\0")[0][2:-1]
    places: list[_Place] = []
    for char in text:
        width = cell_len(char)
        if width:
            places += [(char, codes), ("", codes)][:width]
        elif places:
            last = -1 if places[-1][0] else -2
            places[last] = (places[last][0] + char, codes)
    # Terminals disagree about joined emoji; whatever they draw, the columns after them stay in place.
    return (*places, *[(" ", codes)] * cell_len(text))[: cell_len(text)]


class Shadow:
    """A copy of what the terminal shows."""

    def __init__(self, system: ColorSystem | None) -> None:
        self._system = system
        self._rows: dict[int, list[_Place]] = {}
        self._region: Region | None = None

    def forget(self) -> None:
        self._rows.clear()

    def difference(self, update: Update) -> str:
        parts: list[str] = []
        codes = None
        if isinstance(update, LayoutUpdate) and update.region != self._region:
            self._region = update.region
            self.forget()
        for x, y, segments in _pieces(update):
            new = [place for text, style, _ in segments for place in _places(text, style, self._system)]
            row = self._rows.setdefault(y, [])
            row += [_UNKNOWN] * (x + len(new) - len(row))
            old = row[x : x + len(new)]
            if old == new:
                continue
            row[x : x + len(new)] = new
            for first, stop in _stretches(old, new):
                parts.append(f"\x1b[{y + 1};{x + first + 1}H")
                for text, wanted in new[first:stop]:
                    if wanted != codes:
                        parts.append(f"\x1b[0;{wanted}m" if wanted else "\x1b[0m")
                        codes = wanted
                    parts.append(text)
        return "".join(parts) + "\x1b[0m" if parts else ""


def _pieces(update: Update) -> Iterator[tuple[int, int, Iterable[Segment]]]:
    if isinstance(update, LayoutUpdate):
        for y, strips in enumerate(update.strips, update.region.y):
            yield update.region.x, y, chain(*strips)
        return
    for y, first, stop in update.spans:
        for end, (x, strip) in zip(update.chop_ends[y], update.chops[y].items(), strict=False):
            if strip is not None and x < stop and end > first:
                yield x, y, strip


def _stretches(old: list[_Place], new: list[_Place]) -> list[list[int]]:
    stretches: list[list[int]] = []
    for x, (before, after) in enumerate(zip(old, new, strict=True)):
        if before != after:
            if stretches and x - stretches[-1][1] < _WORTH_A_JUMP:
                stretches[-1][1] = x + 1
            else:
                stretches.append([x if after[0] or not x else x - 1, x + 1])
    return stretches


@dataclass
class Difference(CompositorUpdate):
    """Stands in for an update. The shadow changes only if Textual really sends it."""

    update: Update
    shadow: Shadow

    def render_segments(self, console: Console) -> str:
        return self.shadow.difference(self.update)
