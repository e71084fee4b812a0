"""The editor: takes keys to actions, and redraws when the session changes."""

import asyncio
import inspect
from collections.abc import Awaitable, Iterator
from contextlib import contextmanager

from textual import events

from nsp_tui.editing import external_changes
from nsp_tui.editing.session import Session
from nsp_tui.model.errors import UserError
from nsp_tui.ui import features
from nsp_tui.ui.action import Action, Editor
from nsp_tui.ui.features import reviewing
from nsp_tui.ui.screen import EditorScreen
from nsp_tui.ui.terminal.keys import key_of

POLL_SECONDS = 0.5


class EditorApp(Editor):
    def __init__(self, session: Session, ascii_only: bool = False, light: bool = False) -> None:
        super().__init__(ascii_only, light)
        self.session: Session = session
        self.actions = [
            *reviewing.IN_SIDEBAR,
            *(action for feature in features.installed() for action in feature.ACTIONS),
        ]
        self._due = False
        self._unfinished = 0

    def get_default_screen(self) -> EditorScreen:
        self.main = EditorScreen(self)
        return self.main

    def on_mount(self) -> None:
        self.session.start(
            self.redraw, [feature.notes for feature in features.installed() if hasattr(feature, "notes")]
        )
        self.set_interval(POLL_SECONDS, self._poll)

    def on_unmount(self) -> None:
        self.session.changed = lambda: None
        self.session.close()

    def on_resize(self) -> None:
        self.redraw()

    def _poll(self) -> None:
        # An open dialog holds cells and rosters of the problem as it is, so it must not be swapped under it.
        if not self._unfinished or self.session.read_only:
            external_changes.poll(self.session)

    def redraw(self) -> None:
        if not self._due:
            self._due = True
            asyncio.get_running_loop().call_soon(self._draw)

    def _draw(self) -> None:
        self._due = False
        if self.is_running and self.main.is_attached:
            with self._context():
                try:
                    self.main.draw()
                except Exception as error:  # the event loop would only log it, and the screen would freeze
                    self._handle_exception(error)

    def take_key(self, event: events.Key) -> bool:
        if self.screen is not self.main or event.key == "ctrl+c":
            return super().take_key(event)
        self.key = key_of(event)
        bound = [action for action in self.actions if self.key in action.keys or event.key in action.keys]
        if action := next((action for action in bound if action.when(self.session)), None):
            self.perform(action)
        elif bound and bound[-1].in_palette and self.key != "escape":
            self.session.say(f"Nothing to do for that key now ({bound[-1].title}).")
        return True

    def perform(self, action: Action | str) -> None:
        if isinstance(action, str):
            action = next(known for known in self.actions if known.name == action)
        self.session.say("")
        with self._reporting():
            if action.writes:
                self.session.begin_change()
            if inspect.isawaitable(rest := action.run(self)):
                self._unfinished += 1
                self.run_worker(self._finish(rest), action.name)

    async def _finish(self, rest: Awaitable[object]) -> None:
        try:
            with self._reporting():
                await rest
        finally:
            self._unfinished -= 1

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except UserError as error:
            self.session.warn(str(error).removeprefix(f"{self.session.file.parent}/"))
        except Exception as error:
            if self.is_headless:
                raise
            self.session.warn(f"That failed because of a fault in nsp-tui ({error!r}). You can go on editing.")
        self.redraw()
