"""An app that draws once for many changes, sends the terminal only what differs, and shows no traceback."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

from rich.console import COLOR_SYSTEMS, RenderableType
from textual.app import App
from textual.filter import LineFilter
from textual.message import Message
from textual.message_pump import MessagePump
from textual.screen import Screen

from nsp_tui.model import UserError
from nsp_tui.runtime.faults import guard
from nsp_tui.ui.terminal.output import AsciiDrawing, Difference, Shadow, Update


class ThriftyApp(App[Any], inherit_bindings=False):
    def __init__(self, ascii_only: bool = False) -> None:
        super().__init__()
        self._ascii = [AsciiDrawing()] if ascii_only else []
        self._shadow = Shadow(None if self.no_color else COLOR_SYSTEMS.get(self.console.color_system or ""))
        self._drawing_due = False
        self.fault: Exception | None = None  # what ended the app

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Shows an error or a fault in one line, and goes on."""
        try:
            with guard():
                yield
        except UserError as error:
            self.report(error)

    def report(self, error: UserError) -> None:
        self.notify(str(error), markup=False)

    def _handle_exception(self, error: Exception) -> None:
        self.fault = self.fault or error
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """Instead of Textual's traceback, `run_guarded` has the fault logged and named."""

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Without colour, the shadow leaves it out; Textual's own filter would turn it into greys."""
        return [*(() if self.no_color else super().get_line_filters()), *self._ascii]

    def repaint(self) -> None:
        self._shadow.forget()
        self.screen.refresh()

    def draw_soon(self, draw: Callable[[], object]) -> None:
        """Draws once, after whatever is being changed just now, and ahead of any keys that are waiting."""
        if not self._drawing_due:
            self._drawing_due = True
            asyncio.get_running_loop().call_soon(self._draw_now, draw)

    def _draw_now(self, draw: Callable[[], object]) -> None:
        self._drawing_due = False
        if self.is_running and self.screen_stack and self.screen_stack[0].is_attached:
            with self._context():
                try:
                    draw()
                except Exception as error:  # the event loop would only log it, and the screen would freeze
                    self._handle_exception(error)

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if isinstance(renderable, Update):
            renderable = cast(RenderableType, Difference(renderable, self._shadow))
        elif renderable is not None:
            self._shadow.forget()
        super()._display(screen, renderable)


class Guarded(MessagePump):
    """A screen or widget that outlives a fault in one of its handlers, where Textual would end the app."""

    async def _dispatch_message(self, message: Message) -> None:
        with cast(ThriftyApp, self.app).reporting():
            await super()._dispatch_message(message)
