"""A list to choose from, narrowed by typing."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Generic, TypeVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.text import Text
from textual import events

from nsp_tui.model.text import folded, printable
from nsp_tui.ui.widgets.dialogs import Panel, edited
from nsp_tui.ui.widgets.lines import Line, fitted, width_of, wrapped

T = TypeVar("T")
_DETAIL_LINES = 8


@dataclass(frozen=True)
class Choice(Generic[T]):
    value: T
    label: str
    note: str | Text = ""  # in a column to the right
    also: str = ""  # more words that typing finds it by


class Chooser(Panel[list[Any]]):
    """Closes with the chosen values: one, unless `ticked` is given.

    `lead` stands above the list. With `wrap`, a long choice takes more lines instead of being cut.
    """

    def __init__(
        self,
        title: str,
        choices: Sequence[Choice[Any]],
        *,
        start: int = 0,
        detail: Callable[[Any], str | Text] | None = None,
        highlight: Callable[[Any], object] | None = None,
        ticked: Iterable[Any] | None = None,
        low: bool = False,
        lead: str = "",
        wrap: bool = False,
    ) -> None:
        keys = "type to find, Enter chooses" if ticked is None else "Space ticks, Enter accepts"
        super().__init__(title, f"{keys}, Esc cancels")
        self.set_class(low, "low")
        self.choices, self.shown = choices, list(choices)
        self._detail, self._highlight, self._low = detail, highlight, low
        self._lead, self._wrap = lead, wrap
        self._places: dict[int, int] = {}  # which of the shown choices is on each line
        self._ticked = None if ticked is None else list(ticked)
        self._first_ticked = list(self._ticked or ())
        self._at, self._top, self._typed = start, 0, ""
        if self._ticked:
            self._at = next((at for at, choice in enumerate(choices) if choice.value in self._ticked), 0)
        self._told: Choice[Any] | None = None
        self._about: str | Text = ""
        self._label_width = max((cell_len(printable(choice.label)) for choice in choices), default=0)
        self._note_width = max((cell_len(str(choice.note)) for choice in choices), default=0)
        self.widest = max(
            76 if detail or lead else 48, cell_len(title) + 2, min(self._label_width + self._note_width + 8, 116)
        )

    def content(self, width: int, height: int) -> Sequence[Line]:
        self._at = max(0, min(self._at, len(self.shown) - 1))
        self._tell()
        height = min(height, max(self.app.size.height // 2, 11)) if self._low else height
        detail = min(_DETAIL_LINES if height < 20 else 12, height // 2) if self._detail else 0
        lead = [[Segment(part, self.colours.faint)] for part in wrapped(self._lead, width) if part]
        needed = sum(len(self._lines(choice, width)) for choice in self.choices) if self._wrap else len(self.choices)
        room = max(1, min(needed, height - 1 - detail - len(lead), 24))
        in_view = self._in_view(width, room)
        self._places = {y: place for y, (place, _) in enumerate(in_view, 1 + len(lead))}
        rows = [line for _, line in in_view] or [[Segment("Nothing matches.", self.colours.faint)]]
        more = len(self.shown) - 1 - max(self._places.values(), default=0)
        find = [Segment("Find: ", self.colours.faint), Segment(printable(self._typed)), Segment("_", self.colours.key)]
        find.append(Segment(f"{more} more below".rjust(width - width_of(find)) * (more > 0), self.colours.faint))
        lines = [find, *lead, *rows, *[[]] * (room - len(rows))]
        if detail:
            about = self.lines_of(self._about, width) if self.shown else []
            if len(about) >= detail:
                about[detail - 2 :] = [[Segment(f"and {len(about) - detail + 2} more lines", self.colours.faint)]]
            lines += [[Segment("─" * width, self.colours.rule)], *about, *[[]] * (detail - 1 - len(about))]
        return lines

    def _in_view(self, width: int, room: int) -> list[tuple[int, Line]]:
        """Scrolls until the highlighted choice is whole. Gives each line with the place of its choice."""
        self._top = max(min(self._top, self._at), self._at - room + 1)
        near = enumerate(self.shown[self._top : self._top + room], self._top)
        lines = [(place, line) for place, choice in near for line in self._lines(choice, width)]
        while self._top < self._at and sum(self._top <= place <= self._at for place, _ in lines) > room:
            self._top += 1
        return [(place, line) for place, line in lines if place >= self._top][:room]

    def _tell(self) -> None:
        if self.shown and self.shown[self._at] is not self._told and self.is_active:
            self._told = self.shown[self._at]
            self._about = self._detail(self._told.value) if self._detail else ""
            if self._highlight:
                self._highlight(self._told.value)

    def _lines(self, choice: Choice[Any], width: int) -> list[Line]:
        tick = "" if self._ticked is None else "[x] " if choice.value in self._ticked else "[ ] "
        room = width - 3 - len(tick)
        if self._note_width:
            room = min(self._label_width, max(room - self._note_width, width // 2))
        label = printable(choice.label)
        labels = wrapped(label, room) if self._wrap else (label,)
        note = printable(choice.note) if isinstance(choice.note, str) else choice.note
        notes = self.lines_of(note, width - room - 3 - len(tick) if self._wrap else 1000)
        if isinstance(note, str):
            notes = [list(Segment.apply_style(line, self.colours.faint)) for line in notes]
        lines = [
            [Segment(f" {tick}{fitted(part or '', room)}  "), *(beside or ())]
            for part, beside in zip_longest(labels, notes if self._wrap else notes[:1])
        ]
        if self.shown and choice is self.shown[self._at]:
            return [
                [Segment(fitted("".join(part.text for part in line), width), self.colours.cursor)] for line in lines
            ]
        return lines

    def type(self, text: str) -> None:
        self._find(self._typed + text)

    def _find(self, typed: str) -> None:
        """A whole first word, such as a code, comes first; then labels that begin with the text."""
        self._typed, self._at, words = typed, 0, [folded(word) for word in typed.split()]

        def rank(choice: Choice[Any]) -> tuple[bool, bool]:
            first = folded(choice.label.partition(" ")[0])
            return first != folded(typed), not folded(choice.label).startswith(folded(typed))

        found = (c for c in self.choices if all(word in folded(f"{c.label}\0{c.also}") for word in words))
        self.shown = sorted(found, key=rank)

    def press(self, key: str, event: events.Key) -> None:
        steps = {"up": -1, "down": 1, "tab": 1, "shift+tab": -1, "pageup": -10, "pagedown": 10}
        if step := {**steps, "home": -len(self.shown), "end": len(self.shown)}.get(key):
            self._at = max(0, min(self._at + step, len(self.shown) - 1))
        elif key == "enter":
            self._accept()
        elif key == "space" and self._ticked is not None:
            self._tick(self._ticked)
        elif (typed := edited(self._typed, key, event)) != self._typed:
            self._find(typed)

    def _tick(self, ticked: list[Any]) -> None:
        if self.shown:
            choice = self.shown[self._at]
            ticked.remove(choice.value) if choice.value in ticked else ticked.append(choice.value)
            self._find("")
            self._at = self.shown.index(choice)

    def _accept(self) -> None:
        """Until a tick is changed, Enter on a line that has none takes that line alone."""
        here = [choice.value for choice in self.shown[self._at : self._at + 1]]
        ticked = self._ticked or []
        if ticked != self._first_ticked or (here and here[0] in ticked):
            values = [*ticked, *(here if self._typed else ())]
            self.close([choice.value for choice in self.choices if choice.value in values])
        elif here:
            self.close(here)

    def clicked(self, y: int) -> None:
        if y in self._places:
            again, self._at = self._at == self._places[y], self._places[y]
            if self._ticked is not None:
                self._tick(self._ticked)
            elif again or not self._detail:
                self._accept()
