"""The editor: takes keys to actions, and redraws when the session changes."""

import inspect
from collections.abc import Awaitable, Iterator

from textual import events
from textual.binding import Binding

from nsp_tui.editing import external_changes
from nsp_tui.editing.session import Session
from nsp_tui.i18n import tr
from nsp_tui.model import UserError
from nsp_tui.ui import features
from nsp_tui.ui.action import Action, Editor
from nsp_tui.ui.features import reviewing
from nsp_tui.ui.screen import EditorScreen
from nsp_tui.ui.terminal.keys import key_of

POLL_SECONDS = 0.5
_ACTIONS = (*reviewing.IN_SIDEBAR, *(action for feature in features.installed() for action in feature.ACTIONS))
_BY_NAME = {action.name: action for action in _ACTIONS}
_KEY_NAMES = {key: next(iter(Binding.make_bindings([(key, "")]))).key for action in _ACTIONS for key in action.keys}


def _bindings() -> Iterator[Binding]:
    """Textual takes the first of a key's bindings that `check_action` allows."""
    keys = [(action, key) for action in _ACTIONS for key in action.keys]
    for action, key in keys:
        yield Binding(key, f"perform({action.name!r}, {key!r})", priority=True)
    for action, key in reversed(keys):
        if action.in_palette and key != "escape":
            yield Binding(key, f"decline({action.name!r})", priority=True)


class EditorApp(Editor, inherit_bindings=False):
    BINDINGS = list(_bindings())  # noqa: RUF012

    def __init__(self, session: Session, ascii_only: bool = False, light: bool = False) -> None:
        super().__init__(ascii_only, light)
        self.session, self.actions = session, _ACTIONS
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
            with self.reporting():
                external_changes.poll(self.session)

    def redraw(self) -> None:
        self.draw_soon(self.main.draw)

    def take_key(self, event: events.Key) -> bool:
        if self.screen is self.main:  # a full-width character counts as its ordinary one
            event.key = _KEY_NAMES.get(key_of(event), event.key)
        return super().take_key(event)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action not in ("perform", "decline"):
            return True
        return self.screen is self.main and (action == "decline" or _BY_NAME[str(parameters[0])].when(self.session))

    def action_perform(self, name: str, key: str) -> None:
        self.key = key
        self.perform(name)

    def action_decline(self, name: str) -> None:
        action = _BY_NAME[name]
        self.session.say(action.idle or tr("Nothing to do for that key now ({action}).", action=action.title))

    def perform(self, action: Action | str) -> None:
        action = _BY_NAME[action] if isinstance(action, str) else action
        self.session.say("")
        with self.reporting():
            if action.writes:
                self.session.begin_change()
            if inspect.isawaitable(rest := action.run(self)):
                self._unfinished += 1
                self.run_worker(self._finish(rest), action.name)
        self.redraw()

    async def _finish(self, rest: Awaitable[object]) -> None:
        with self.reporting():
            await rest
        self._unfinished -= 1
        self.redraw()

    def report(self, error: UserError) -> None:
        self.session.warn(error.seen_from(self.session.file.parent))
