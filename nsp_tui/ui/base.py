"""What the editor and the list of wards share: their looks, a thrifty terminal, and dialogs to await."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from time import monotonic
from typing import Any, TypeVar, cast

from rich.console import COLOR_SYSTEMS, RenderableType
from rich.text import Text
from textual import events
from textual.app import App
from textual.filter import LineFilter
from textual.screen import Screen

from nsp_tui.editing.background import in_background
from nsp_tui.model.errors import UserError
from nsp_tui.solver.stop import Stop
from nsp_tui.ui.colours import THEMES, Colours, colours_for
from nsp_tui.ui.terminal.output import AsciiDrawing, Shadow, thinned
from nsp_tui.ui.widgets.chooser import Choice, Chooser
from nsp_tui.ui.widgets.dialogs import Ask, Confirm, Page, Waiting, gives_key

T = TypeVar("T")
_TURNS_TO_REST = 10  # enough for a closed dialog's answer to reach its action, and for that to open the next
_LONGEST_UNREST = 2  # seconds; a stream of messages must not lock the keyboard


class BaseApp(App[Any], inherit_bindings=False):
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    CSS_PATH = sorted(Path(__file__).parent.rglob("*.tcss"))

    def __init__(self, ascii_only: bool = False, light: bool = False) -> None:
        super().__init__()
        self.animation_level = "none"
        self.typed: asyncio.Queue[events.Key | events.Paste] = asyncio.Queue()
        self._ascii = AsciiDrawing(enabled=ascii_only)
        self._shadow = Shadow(None if self.no_color else COLOR_SYSTEMS.get(self.console.color_system or ""))
        for theme in THEMES:
            self.register_theme(theme)
        self.use_colours(colours_for(self.console.color_system, self.no_color, light))

    def use_colours(self, colours: Colours) -> None:
        self.colours, self.theme = colours, colours.theme

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Without colour, the shadow leaves it out; Textual's own filter would turn it into greys."""
        return [*(() if self.no_color else super().get_line_filters()), *[self._ascii] * self._ascii.enabled]

    def repaint(self) -> None:
        self._shadow.forget()
        self.screen.refresh()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        super()._display(screen, cast("RenderableType | None", thinned(renderable, self._shadow)))

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Resize) and self.screen_stack:
            self.repaint()
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.typed.put_nowait(event)
        else:
            await super().on_event(event)

    def on_ready(self) -> None:
        self.run_worker(self._deliver_typing())

    async def _deliver_typing(self) -> None:
        """One key at a time: those typed ahead on a slow line must find the dialog or the edit of the key before."""
        while True:
            event = await self.typed.get()
            await self._come_to_rest(0)
            if not (isinstance(event, events.Key) and self.take_key(event)):
                await super().on_event(event)
            await self._come_to_rest(_TURNS_TO_REST)
            self.typed.task_done()

    async def _come_to_rest(self, turns: int) -> None:
        """Returns when no message has waited for that many turns of the event loop."""
        quiet, deadline = 0, monotonic() + _LONGEST_UNREST
        while self.screen_stack and monotonic() < deadline:
            nodes = (self, *self.screen.walk_children(with_self=True))
            quiet = quiet + 1 if self.screen.is_mounted and not any(node.message_queue_size for node in nodes) else 0
            if quiet > turns:
                return
            await asyncio.sleep(0)

    def take_key(self, event: events.Key) -> bool:
        if event.key == "ctrl+c":
            self.exit()
            return True
        return gives_key(self.screen, event)

    async def push_screen_wait(self, screen: Screen[T], *, mode: str | None = None) -> T:  # type: ignore[override]
        """Textual's own first waits for the last dialog to be removed, and keys typed meanwhile would miss this one."""
        return await asyncio.shield(self.push_screen(screen, wait_for_dismiss=True))

    async def choose(
        self,
        title: str,
        choices: Sequence[Choice[T]],
        *,
        start: int = 0,
        detail: Callable[[T], str | Text] | None = None,
        highlight: Callable[[T], object] | None = None,
        low: bool = False,
        lead: str = "",
        wrap: bool = False,
    ) -> T | None:
        """`detail` words the highlighted value, and `highlight` is told of it. `low` leaves most of the grid seen."""
        chooser = Chooser(
            title, choices, start=start, detail=detail, highlight=highlight, low=low, lead=lead, wrap=wrap
        )
        chosen = await self.push_screen_wait(chooser)
        return cast(T, chosen[0]) if chosen else None

    async def choose_many(self, title: str, choices: Sequence[Choice[T]], chosen: Iterable[T] = ()) -> list[T] | None:
        return await self.push_screen_wait(Chooser(title, choices, ticked=chosen))

    async def ask(self, title: str, value: str = "", check: Callable[[str], object] | None = None) -> str | None:
        return await self.push_screen_wait(Ask(title, value, check))

    async def confirm(self, question: str, yes: str = "Yes", no: str = "No") -> bool:
        return bool(await self.push_screen_wait(Confirm(question, yes, no)))

    async def show_text(self, title: str, text: str | Text) -> None:
        await self.push_screen_wait(Page(title, text))

    async def wait_for(self, title: str, work: Callable[[Stop], T]) -> T | None:
        """Runs `work` in a thread, and raises what it raises. Esc sets its stop and gives None at once."""
        waiting = Waiting(title)
        with Stop() as stop:
            outcome = in_background(lambda: work(stop))
            closed = self.push_screen(waiting, wait_for_dismiss=True)
            try:
                either: list[asyncio.Future[Any]] = [outcome, closed]
                await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            finally:
                outcome.cancel()
            if closed.done():
                return None
            waiting.close(None)
            try:
                return outcome.result()
            except (RuntimeError, MemoryError) as error:  # how clingo fails
                raise UserError(f"The solver failed: {str(error) or 'out of memory'}. You can go on editing.") from None
