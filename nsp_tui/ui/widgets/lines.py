"""Styled lines of plain text, and a widget that repaints only the lines that changed."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from nsp_tui.ui.terminal.thrifty_app import Guarded
from nsp_tui.ui.terminal.wrapping import break_between_wide_characters

Line = list[Segment]
width_of = Segment.get_line_length
_CONSOLE, _GLUE = Console(), "\ufdd0"  # Rich would break at a no-break space
break_between_wide_characters()


@lru_cache(maxsize=4096)
def fitted(text: str, width: int) -> str:
    """Padded or cut to exactly that many columns."""
    if cell_len(text) > width > 20:
        return set_cell_size(text, width - 3) + "..."
    return set_cell_size(text, max(width, 0))


@lru_cache(maxsize=1024)
def right(text: str, width: int) -> str:
    return fitted(" " * (width - cell_len(text)) + text, width)


def spread(left: Line, end: Line, width: int, style: Style | None = None) -> Line:
    """One part at each edge. The left one is cut if both do not fit."""
    room = max(width - width_of(end), 0)
    line = [*Segment.adjust_line_length(left, room), *end]
    return list(Segment.apply_style(line, style)) if style else line


@lru_cache(maxsize=2048)
def wrapped(text: str, width: int) -> tuple[str, ...]:
    """Wraps by columns, which textwrap cannot do for wide characters."""
    if cell_len(text) <= width:
        return (text,)
    lines = Text(text.replace("\xa0", _GLUE)).wrap(_CONSOLE, max(width, 2))
    return tuple(line.plain.rstrip().replace(_GLUE, "\xa0") for line in lines)


class Lines(Guarded, Widget):
    lines: Sequence[Line] = ()

    def show(self, lines: Sequence[Line]) -> None:
        for y, (old, new) in enumerate(zip_longest(self.lines, lines)):
            if old != new:
                self.refresh(Region(0, y, self.size.width, 1))
        self.lines = lines

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base = self.rich_style  # too slow to ask for at every line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        return self.strip_of(self.lines[y] if y < len(self.lines) else [])

    def strip_of(self, line: Line) -> Strip:
        line = Segment.adjust_line_length(line, self.size.width)
        return Strip([Segment(text, self._base + style) for text, style, _ in line if text])
