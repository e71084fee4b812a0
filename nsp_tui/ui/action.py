"""A named action. Keys, the footer, the help and the palette are all made from these."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from nsp_tui.editing.session import Session

if TYPE_CHECKING:
    from nsp_tui.ui.app import EditorApp


def always(session: Session) -> bool:
    return True


@dataclass(frozen=True)
class Action:
    name: str  # verb-noun
    title: str
    run: "Callable[[EditorApp], object]"  # may be a coroutine function
    keys: tuple[str, ...] = ()  # characters such as "m" or "<", or Textual's names such as "ctrl+r"
    when: Callable[[Session], bool] = always  # asked at every redraw, so it must be quick
    hint: str = ""  # a word for the footer; without one the action is only in the help and the palette
    group: str = "More"  # its heading in the help
    writes: bool = False  # refused in a read-only editor; stops the search before it runs
    in_palette: bool = True

    def applies(self, session: Session) -> bool:
        return not (self.writes and session.read_only) and self.when(session)


def lazily(package: str, function: str, *arguments: str) -> "Callable[[EditorApp], Awaitable[None]]":
    """A `run` that imports its `module.function` only when it is used, so that the editor starts quickly."""
    module, _, name = function.partition(".")
    return lambda app: getattr(import_module(f"{package}.{module}"), name)(app, *arguments)
