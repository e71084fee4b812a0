"""Draws any form: a line for each key, and below them what is wrong or what saving would do."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

from rich.cells import cell_len
from rich.segment import Segment
from textual import events

from nsp_tui.editing.ward.fields import hint as field_hint
from nsp_tui.editing.ward.fields import options as field_options
from nsp_tui.editing.ward.form import Form, Verdict
from nsp_tui.model.errors import InvalidValueError, UserError
from nsp_tui.rules.keys import Key
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.features.ward.typing_line import TypingLine
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.dialogs import Panel
from nsp_tui.ui.widgets.lines import Line, fitted, spread, wrapped

if TYPE_CHECKING:
    from nsp_tui.ui.base import BaseApp

_STEPS = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}
_PREVIEW_LINES = 6


class FormPanel(Panel[bool]):
    """Closes with True once it has saved."""

    def __init__(self, form: Form) -> None:
        super().__init__(form.title, "Up and Down move, Enter saves, Esc cancels", widest=96)
        self.form, self.verdict = form, form.verdict()
        self._keys, self._top, self._room = list(form.keys.values()), 0, 0
        self._go_to(self._keys.index(form.keys[self.verdict.key]) if self.verdict.key else 0)

    @property
    def field(self) -> Key:
        return self._keys[self._at]

    def _go_to(self, place: int) -> None:
        self._at = place % len(self._keys)
        single = self.field.kind in ("whole", "number", "flag", "choice", "date")
        self._line = TypingLine(self.form.texts[self.field.name], selected=single)

    def content(self, width: int, height: int) -> Sequence[Line]:
        below = min(_PREVIEW_LINES, max(height // 3, 1))
        self._room = room = max(1, min(len(self._keys), height - below - 2))
        self._top = max(min(self._top, self._at, len(self._keys) - room), self._at - room + 1)
        label_width = min(max(cell_len(str(key.label)) for key in self._keys) + 2, width // 2)
        fields = [self._row(key, label_width, width) for key in self._keys[self._top : self._top + room]]
        hint = field_hint(self.field)
        if field_options(self.field, self.form.ward):
            hint += "; Space changes it" if self.field.kind in ("flag", "choice") else "; ? lists them"
        hidden = len(self._keys) - self._top - room
        more = [Segment(f" {hidden} more below", self.colours.faint)] * (hidden > 0)
        rule = spread([Segment("─" * width, self.colours.rule)], more, width)
        preview = self._preview(width)[:below]
        hint_line = [Segment(fitted(hint, width), self.colours.faint)]
        return [*fields, rule, *preview, *[[]] * (below - len(preview)), hint_line]

    def _row(self, key: Key, label_width: int, width: int) -> Line:
        colours, here = self.colours, key is self.field
        style = colours.hard if key.name == self.verdict.key else colours.key if here else None
        text, room = self.form.texts[key.name], width - label_width - 2
        blank = [] if text else [Segment(str(key.blank), colours.faint)]
        value = self._line.drawn(room, colours) if here else [Segment(fitted(text, room) if text else "", BOLD)]
        return [Segment(("> " if here else "  ") + fitted(str(key.label), label_width), style), *value, *blank]

    def _preview(self, width: int) -> list[Line]:
        styles = [BOLD if self.verdict.valid else self.colours.hard, None]
        lines = [
            [Segment(part, style)]
            for text, style in zip(self.verdict.lines, styles, strict=False)
            for part in wrapped(text, width)
        ]
        return lines + [[Segment(fitted(f"  {text}", width), self.colours.faint)] for text in self.verdict.lines[2:]]

    def type(self, text: str) -> None:
        self._line.insert(text)
        self._typed()

    def _typed(self) -> None:
        self.form.texts[self.field.name] = self._line.text
        self.verdict = self.form.verdict()

    def press(self, key: str, event: events.Key) -> None:
        options = field_options(self.field, self.form.ward)
        if key in _STEPS:
            self._go_to(self._at + _STEPS[key])
        elif key in ("pageup", "pagedown"):
            self._go_to(0 if key == "pageup" else -1)
        elif key in ("enter", "ctrl+s"):
            self._save()
        elif key == "space" and self.field.kind in ("flag", "choice"):
            cycle, now = [None, *options], self._value()
            self._pick(cycle[(cycle.index(now) + 1) % len(cycle)])
        elif key == "?" and options:
            self.run_worker(self._choose(options))
        elif event.is_printable and event.character:
            self.type(event.character)
        else:
            self._line.press(key)
            self._typed()

    def clicked(self, y: int) -> None:
        if y < self._room:
            self._go_to(self._top + y)

    def _value(self) -> Any:
        with suppress(InvalidValueError):
            return self.form.value(self.field.name)
        return None

    def _pick(self, value: Any) -> None:
        self.form.pick(self.field.name, value)
        self._go_to(self._at)
        self._typed()

    async def _choose(self, options: dict[Any, str]) -> None:
        app, key, now = cast("BaseApp", self.app), self.field, self._value()
        notes = {
            code: shift.name for code, shift in self.form.ward.shifts.items() if key.kind in ("shifts", "sequence")
        }
        choices = [Choice(value, name, notes.get(value, "")) for value, name in options.items()]
        if key.kind in ("flag", "choice", "sequence"):
            if (one := await app.choose(str(key.label), choices)) is not None:
                self._pick(f"{now or ''} {one}".strip() if key.kind == "sequence" else one)
        else:
            words = now if isinstance(now, list) else [] if now is None else [now]
            choices += [Choice(word, str(word)) for word in words if word not in options]  # dates
            if (many := await app.choose_many(str(key.label), choices, words)) is not None:
                self._pick(many or None)
        self.draw()

    def _save(self) -> None:
        try:
            self.form.save()
        except UserError as error:
            if self.verdict.key:
                self._go_to(self._keys.index(self.form.keys[self.verdict.key]))
            elif self.verdict.valid:
                self.verdict = Verdict([f"Not saved: {error}"], valid=False)
        else:
            self.close(True)
