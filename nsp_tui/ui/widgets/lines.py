"""Styled lines of plain text, and a widget that repaints only the lines that changed."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

Line = list[Segment]
width_of = Segment.get_line_length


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
    lines, width = [""], max(width, 2)
    for word in text.split(" "):
        for piece in chop_cells(word, width) or [""]:
            if not lines[-1]:
                lines[-1] = piece
            elif cell_len(lines[-1]) + 1 + cell_len(piece) <= width:
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    return tuple(lines)


def refresh_changed(widget: Widget, old: Sequence[Line], new: Sequence[Line]) -> None:
    for y, (one, other) in enumerate(zip_longest(old, new)):
        if one != other:
            widget.refresh(Region(0, y, widget.size.width, 1))


def strip_of(line: Line, width: int, base: Style) -> Strip:
    line = Segment.adjust_line_length(line, width)
    return Strip([Segment(text, base + style) for text, style, _ in line if text], width)


class Lines(Widget):
    lines: Sequence[Line] = ()

    def show(self, lines: Sequence[Line]) -> None:
        refresh_changed(self, self.lines, lines)
        self.lines = lines

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base = self.rich_style  # too slow to ask for at every line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        return strip_of(self.lines[y] if y < len(self.lines) else [], self.size.width, self._base)
