"""Small questions and answers over the grid. Text in them is never markup."""

from collections.abc import Callable
from typing import TypeVar

from rich.cells import cell_len
from rich.console import RenderableType
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from nsp_tui.i18n import tr
from nsp_tui.model import UserError, printable
from nsp_tui.runtime.faults import guard
from nsp_tui.ui.colours import DARK, Colours
from nsp_tui.ui.terminal.thrifty_app import Guarded

T = TypeVar("T")
_FRAME = 4  # columns of a box's border and padding


def literal(text: str | Text) -> Text:
    """Lines that are neither markup nor able to steer a terminal."""
    safe = "\n".join(map(printable, str(text).split("\n")))
    return text if isinstance(text, Text) and text.plain == safe else Text(safe)


class LineInput(Input):
    """Its cursor does not blink, because an idle editor sends nothing."""

    def __init__(self, value: str = "", placeholder: str = "", id: str | None = None) -> None:
        super().__init__(printable(value), placeholder, select_on_focus=False, compact=True, id=id)
        self.cursor_blink = False

    def action_delete_left_all(self) -> None:
        self.clear()


class Dialog(Guarded, ModalScreen[T | None], inherit_bindings=False):
    """A titled box round the widgets that `body` yields. Esc, or a click beside the box, closes it with None."""

    BINDINGS = (Binding("escape", "cancel", priority=True),)  # type: ignore[assignment]

    def __init__(self, title: str = "", keys: str = "", widest: int = 76) -> None:
        super().__init__()
        self.box = Vertical(classes="box")
        self.box.border_title, self.box.border_subtitle = Text(printable(title)), Text(keys)
        self.box.styles.width = widest + _FRAME

    def compose(self) -> ComposeResult:
        with self.box:
            yield from self.body()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    @property
    def colours(self) -> Colours:
        return getattr(self.app, "colours", DARK)

    def take_key(self, key: str, event: events.Key) -> bool:
        """Sees each key, as `key_of` gives it, before any binding or widget. Returns whether the key is used up."""
        return False

    def close(self, result: T | None) -> None:
        if self.is_active:
            self.dismiss(result)

    def action_cancel(self) -> None:
        self.close(None)

    def on_click(self, event: events.Click) -> None:
        if not self.box.region.contains_point(event.screen_offset):
            self.close(None)


class Ask(Dialog[str]):
    """`check` refuses a text by raising UserError."""

    def __init__(self, question: str, value: str, check: Callable[[str], object] | None) -> None:
        super().__init__(keys=tr("Enter accepts, ctrl+u empties, Esc cancels"))
        self._question, self._start, self._check = question, value, check
        self._complaint = Static(classes="complaint")

    def body(self) -> ComposeResult:
        yield Static(literal(self._question), classes="question")
        yield LineInput(self._start)
        yield self._complaint

    def on_input_changed(self) -> None:
        self._complaint.update()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            with guard():
                if self._check:
                    self._check(event.value)
        except UserError as error:
            self._complaint.update(literal(str(error)))
        else:
            self.close(event.value)


class Confirm(Dialog[bool]):
    AUTO_FOCUS = "OptionList"

    def __init__(self, question: str, yes: str, no: str) -> None:
        super().__init__(keys=tr("y or n; arrows and Enter"), widest=64)
        self._question, self._answers = question, {"y": yes, "n": no}

    def body(self) -> ComposeResult:
        yield Static(literal(self._question))
        yield OptionList(*(literal(f"{key}  {answer}") for key, answer in self._answers.items()), compact=True)

    def take_key(self, key: str, event: events.Key) -> bool:
        if key in ("left", "right", "tab"):
            event.key = "down"
        elif key.lower() in self._answers:
            self.close(key.lower() == "y")
        return key.lower() in self._answers

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.close(event.option_index == 0)


class Page(Dialog[bool]):
    """Something to read, scrolled if it is long. Enter closes it with True."""

    _SAME_AS = {"j": "down", "k": "up", "space": "pagedown", "q": "escape", "?": "escape"}  # noqa: RUF012

    def __init__(self, title: str, content: RenderableType, widest: int = 100, keys: str = "") -> None:
        scrolling = tr("Up and Down scroll, Esc closes")
        if isinstance(content, str | Text):
            lines, (width, height) = literal(content).split(allow_blank=True), self.app.size
            widest = min(widest, 4 + max(map(cell_len, (title, keys or scrolling, *map(str, lines)))))
            room = min(widest, width - _FRAME) - 1  # for the scroll bar
            rows = [row for line in lines for row in self._rows(line, room, hanging=len(lines) > 1)]
            content, keys = Text("\n").join(rows), keys or tr("Esc closes") * (len(rows) <= height - 2)
        super().__init__(title, keys or scrolling, widest)
        self._content = content

    def _rows(self, line: Text, width: int, hanging: bool) -> list[Text]:
        """Among other lines, the rest of a long one is indented, so that it does not pass for the next."""
        if line.cell_len <= width:
            return [line]
        depth = min(len(line.plain) - len(line.plain.lstrip()), width // 2)
        first, *rest = line[depth:].wrap(self.app.console, max(width - depth - 2 * hanging, 2))
        return [Text(" " * depth) + first, *(Text(" " * (depth + 2 * hanging)) + row for row in rest)]

    def body(self) -> ComposeResult:
        yield VerticalScroll(Static(self._content))

    def take_key(self, key: str, event: events.Key) -> bool:
        event.key = self._SAME_AS.get(key, event.key)
        if key == "enter":
            self.close(True)
        return key == "enter"


class Waiting(Dialog[None]):
    def __init__(self, title: str) -> None:
        super().__init__(keys=tr("Esc cancels"), widest=56)
        self._title, self._seconds, self._line = title, 0, Static(literal(title))

    def body(self) -> ComposeResult:
        yield self._line

    def on_mount(self) -> None:
        self.set_interval(1, self._tick)

    def _tick(self) -> None:
        self._seconds += 1
        self._line.update(literal(tr("{doing}  {seconds} s", doing=self._title, seconds=self._seconds)))
