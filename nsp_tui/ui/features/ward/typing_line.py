"""One line of text with a cursor."""

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment

from nsp_tui.ui.colours import Colours
from nsp_tui.ui.widgets.lines import Line


class TypingLine:
    def __init__(self, text: str, selected: bool = False) -> None:
        """While the text is `selected`, typing replaces it."""
        self.text, self._at, self._selected = text, len(text), selected and bool(text)

    def insert(self, typed: str) -> None:
        before, after = ("", "") if self._selected else (self.text[: self._at], self.text[self._at :])
        self.text, self._at, self._selected = before + typed + after, len(before + typed), False

    def press(self, key: str) -> None:
        moves = {"left": self._at - 1, "right": self._at + 1, "home": 0, "end": len(self.text)}
        if key in moves:
            self._at, self._selected = max(0, min(moves[key], len(self.text))), False
        elif key == "ctrl+u" or (self._selected and key in ("backspace", "delete")):
            self.text, self._at, self._selected = "", 0, False
        elif key == "delete" or (key == "backspace" and self._at):
            self._at -= key == "backspace"
            self.text = self.text[: self._at] + self.text[self._at + 1 :]

    def drawn(self, width: int, colours: Colours) -> Line:
        """Scrolled so that the cursor is in sight."""
        before, under, after = (
            self.text[: self._at],
            self.text[self._at : self._at + 1] or " ",
            self.text[self._at + 1 :],
        )
        room = max(width - cell_len(under), 0)
        before = set_cell_size(before[::-1], min(cell_len(before), room))[::-1]
        return [
            Segment(before, colours.selected if self._selected else None),
            Segment(under, colours.cursor),
            Segment(after),
        ]
