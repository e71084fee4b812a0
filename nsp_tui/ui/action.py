"""An action, and the editor that it is given. Keys, the footer, the help and the palette are all made from actions."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from nsp_tui.editing.session import Session
from nsp_tui.i18n import Sentence, later
from nsp_tui.ui.base import BaseApp

_MORE = later("More")


class Editor(BaseApp):
    """What features and widgets know of the app. It knows none of them, so they may all import it."""

    session: Session
    actions: "Sequence[Action]"
    key = ""  # the one that started the running action

    def perform(self, action: "Action | str") -> None:
        raise NotImplementedError

    def redraw(self) -> None:
        """Draws once, after whatever is being changed just now."""
        raise NotImplementedError


def always(session: Session) -> bool:
    return True


@dataclass(frozen=True)
class Action:
    name: str  # verb-noun
    title: Sentence
    run: Callable[[Editor], object]  # may be a coroutine function
    keys: tuple[str, ...] = ()  # characters such as "m" or "<", or Textual's names such as "ctrl+r"
    when: Callable[[Session], bool] = always  # asked at every redraw, so it must be quick
    hint: Sentence | None = None  # a word for the footer; without one the action is only in the help and the palette
    group: Sentence = _MORE  # its heading in the help
    writes: bool = False  # refused in a read-only editor; stops the search before it runs
    in_palette: bool = True

    def applies(self, session: Session) -> bool:
        return not (self.writes and session.read_only) and self.when(session)


def lazily(package: str, function: str, *arguments: str) -> Callable[[Editor], Awaitable[None]]:
    """A `run` that imports its `module.function` only when it is used, so that the editor starts quickly."""
    module, _, name = function.partition(".")
    return lambda app: getattr(import_module(f"{package}.{module}"), name)(app, *arguments)
