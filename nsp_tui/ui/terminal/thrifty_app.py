"""An app that draws at most once for many changes, and sends the terminal only what differs."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any, cast

from rich.console import COLOR_SYSTEMS, RenderableType
from textual.app import App
from textual.filter import LineFilter
from textual.screen import Screen

from nsp_tui.ui.terminal.output import AsciiDrawing, Difference, Shadow, Update


class ThriftyApp(App[Any], inherit_bindings=False):
    def __init__(self, ascii_only: bool = False) -> None:
        super().__init__()
        self._ascii = [AsciiDrawing()] if ascii_only else []
        self._shadow = Shadow(None if self.no_color else COLOR_SYSTEMS.get(self.console.color_system or ""))
        self._drawing_due = False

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
