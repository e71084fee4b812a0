"""An action, and the editor that it is given. Keys, the footer, the help and the palette are all made from actions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, TypeVar

from nsp_tui.editing.session import Session
from nsp_tui.i18n import Sentence
from nsp_tui.ui.base import BaseApp

Run = TypeVar("Run", bound=Callable[..., object])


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
    group: Sentence  # its heading in the help and the palette
    name: str  # verb-noun
    title: Sentence
    run: Callable[[Editor], object]  # may be a coroutine function
    keys: tuple[str, ...] = ()  # characters such as "m" or "<", or Textual's names such as "ctrl+r"
    when: Callable[[Session], bool] = always  # asked at every redraw, so it must be quick
    hint: Sentence | None = None  # a word for the footer; without one the action is only in the help and the palette
    idle: Sentence | None = None  # what its key says while `when` does not hold
    writes: bool = False  # refused in a read-only editor; stops the search before it runs
    in_palette: bool = True
    words: Sentence | None = None  # others that the palette finds it by, with commas between; each language has its own

    def applies(self, session: Session) -> bool:
        return not (self.writes and session.read_only) and self.when(session)


class Group(list[Action]):
    """The actions under one heading. `usual` holds the fields of `Action` that most of them share."""

    def __init__(self, heading: Sentence, **usual: Any) -> None:
        self._heading, self._usual = heading, usual

    def add(self, name: str, title: Sentence, run: Callable[[Editor], object], *keys: str, **fields: Any) -> None:
        self.append(Action(self._heading, name, title, run, keys, **self._usual | fields))

    def action(self, title: Sentence, *keys: str, **fields: Any) -> Callable[[Run], Run]:
        """Adds the decorated function, under its own name."""

        def declare(run: Run) -> Run:
            self.add(run.__name__.replace("_", "-"), title, run, *keys, **fields)
            return run

        return declare

    def lazy(self, path: str, title: Sentence, *keys: str, **fields: Any) -> None:
        """Adds a function of `ui.features` by its path. It is imported when used, so that the editor starts quickly."""
        module, _, name = f"nsp_tui.ui.features.{path}".rpartition(".")
        self.add(name.replace("_", "-"), title, lambda app: getattr(import_module(module), name)(app), *keys, **fields)
