"""Small questions and answers over the grid. Text in them is never markup."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widget import Widget

from nsp_tui.model.errors import UserError
from nsp_tui.model.text import counted, printable
from nsp_tui.ui.colours import BOLD, DARK, Colours
from nsp_tui.ui.terminal.keys import key_of
from nsp_tui.ui.widgets.lines import Line, Lines, width_of, wrapped

T = TypeVar("T")


class Dialog(ModalScreen[T | None], inherit_bindings=False):
    """A titled box round the widgets that `body` yields. Esc, or a click beside the box, closes it with None."""

    BINDINGS = (Binding("escape", "cancel", priority=True),)  # type: ignore[assignment]

    def __init__(self, title: str = "", keys: str = "") -> None:
        super().__init__()
        self.box: Widget = Vertical(classes="box")
        self.box.border_title, self.box.border_subtitle = Text(printable(title)), Text(keys)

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


class Panel(Dialog[T]):
    """A dialog that draws its own lines, and is as large as they are."""

    def __init__(self, title: str, keys: str, widest: int = 76) -> None:
        super().__init__()
        self.box: Lines = Lines()
        self.box.add_class("box")
        self.box.border_title, self.box.border_subtitle = Text(printable(title)), Text(keys)
        self.widest = widest

    def compose(self) -> ComposeResult:
        yield self.box

    def content(self, width: int, height: int) -> Sequence[Line]:
        raise NotImplementedError

    def press(self, key: str, event: events.Key) -> None:
        """Any key but Esc."""

    def type(self, text: str) -> None:
        """Text that was pasted."""

    def take_key(self, key: str, event: events.Key) -> bool:
        if key == "escape":
            self.close(None)
        else:
            self.press(key, event)
            self.draw()
        return True

    def draw(self) -> None:
        width = max(min(self.widest, self.app.size.width - 4), 10)
        lines = self.content(width, max(self.app.size.height - 4, 3))
        self.box.styles.width, self.box.styles.height = width + 4, len(lines) + 2
        self.box.show(lines)

    def on_mount(self) -> None:
        self.draw()

    def on_resize(self) -> None:
        self.draw()

    def on_paste(self, event: events.Paste) -> None:
        self.type(printable(event.text.strip()))
        self.draw()

    def on_click(self, event: events.Click) -> None:
        if self.box.content_region.contains_point(event.screen_offset):
            self.clicked(event.screen_y - self.box.content_region.y)
            self.draw()

    def clicked(self, y: int) -> None:
        """A click on that line."""

    def on_mouse_scroll_down(self) -> None:
        self.take_key("down", events.Key("down", None))

    def on_mouse_scroll_up(self) -> None:
        self.take_key("up", events.Key("up", None))

    def lines_of(self, text: str | Text, width: int) -> list[Line]:
        if isinstance(text, str):
            return [[Segment(part)] for line in text.split("\n") for part in wrapped(printable(line), width)]
        console = self.app.console
        return [
            [Segment(printable(part), style) for part, style, _ in line.render(console)]
            for line in text.wrap(console, width)
        ]


def edited(text: str, key: str, event: events.Key) -> str:
    """A line of text after a key."""
    if key in ("backspace", "ctrl+u"):
        return text[:-1] if key == "backspace" else ""
    return text + event.character if event.is_printable and event.character else text


class Ask(Panel[str]):
    def __init__(self, title: str, value: str, check: Callable[[str], object] | None) -> None:
        super().__init__("", "Enter accepts, ctrl+u empties, Esc cancels")
        self._question, self._value, self._check, self._complaint = title, value, check, ""

    def content(self, width: int, height: int) -> Sequence[Line]:
        *earlier, last = self.lines_of(self._value, width - 1)
        complaint = [[Segment(part, self.colours.hard)] for part in wrapped(self._complaint, width)]
        question = [[Segment(line[0].text, BOLD)] for line in self.lines_of(self._question, width)]
        return [*question, *earlier, [*last, Segment(" ", self.colours.cursor)], *complaint]

    def type(self, text: str) -> None:
        self._value += text

    def press(self, key: str, event: events.Key) -> None:
        self._value, self._complaint = edited(self._value, key, event), ""
        if key == "enter":
            try:
                if self._check:
                    self._check(self._value)
            except UserError as error:
                self._complaint = str(error)
            else:
                self.close(self._value)


class Confirm(Panel[bool]):
    def __init__(self, question: str, yes: str, no: str) -> None:
        super().__init__("", "y or n; arrows and Enter", widest=64)
        self._question, self._answers, self._yes = question, (yes, no), True

    def content(self, width: int, height: int) -> Sequence[Line]:
        lines = [*self.lines_of(self._question, width)[: height - 3], []]
        for key, answer, chosen in zip("yn", self._answers, (self._yes, not self._yes), strict=True):
            style = self.colours.cursor if chosen else None
            lines.append([Segment(f"{key} ", self.colours.key), Segment(f" {printable(answer)} ", style)])
        return lines

    def press(self, key: str, event: events.Key) -> None:
        if key.lower() in ("y", "n", "enter"):
            self.close(self._yes if key == "enter" else key.lower() == "y")
        elif key in ("up", "down", "left", "right", "tab"):
            self._yes = not self._yes

    def clicked(self, y: int) -> None:
        if y >= len(self.box.lines) - 2:
            self.close(y == len(self.box.lines) - 2)


class Page(Panel[None]):
    """Text to read, scrolled if it is long. It may be given as a function from a width to lines."""

    def __init__(self, title: str, text: str | Text | Callable[[int], list[Line]], widest: int = 100) -> None:
        super().__init__(title, "Esc closes", widest)
        self._text, self._top, self._room = text, 0, 1
        self._laid_out: dict[int, list[Line]] = {}
        if isinstance(text, str | Text):
            longest = max(width_of([Segment(line)]) for line in (title + "    ", *str(text).split("\n")))
            self.widest = max(40, min(widest, longest))

    def content(self, width: int, height: int) -> Sequence[Line]:
        if width not in self._laid_out:
            self._laid_out[width] = self._text(width) if callable(self._text) else self.lines_of(self._text, width)
        lines, self._room = self._laid_out[width], height
        self._top = max(0, min(self._top, len(lines) - height))
        below = len(lines) - self._top - height
        more = f"{counted(below, 'more line')}: Down, PgDn. " if below > 0 else ""
        self.box.border_subtitle = Text(f"{more}Esc closes")
        return lines[self._top : self._top + height]

    def press(self, key: str, event: events.Key) -> None:
        page = self._room - 1
        steps = {"up": -1, "k": -1, "down": 1, "j": 1, "pageup": -page, "pagedown": page, "space": page}
        self._top += {**steps, "home": -(10**6), "end": 10**6}.get(key, 0)
        if key in ("enter", "q", "?"):
            self.close(None)


class Waiting(Panel[None]):
    def __init__(self, title: str) -> None:
        super().__init__("", "Esc cancels", widest=56)
        self._title, self._seconds = title, 0

    def on_mount(self) -> None:
        self.set_interval(1, self._tick)

    def _tick(self) -> None:
        self._seconds += 1
        self.draw()

    def content(self, width: int, height: int) -> Sequence[Line]:
        return self.lines_of(self._title + f"  {self._seconds} s" * bool(self._seconds), width)


def gives_key(screen: Any, event: events.Key) -> bool:
    """Offers a key to the screen if it is a dialog."""
    return isinstance(screen, Dialog) and screen.take_key(key_of(event), event)
