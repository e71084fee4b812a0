"""Undo and redo."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from nsp_tui.i18n import Words

_MOST_STEPS = 1000


class Step(NamedTuple):
    label: Words
    undo: Callable[[], object]
    redo: Callable[[], object]


class UndoStack:
    """A step whose callable raises stays where it was, so that it can be tried again."""

    def __init__(self) -> None:
        self.done: deque[Step] = deque(maxlen=_MOST_STEPS)
        self.undone: list[Step] = []

    def add(self, step: Step) -> None:
        self.done.append(step)
        self.undone.clear()

    def undo(self) -> Words:
        self.done[-1].undo()
        self.undone.append(self.done.pop())
        return self.undone[-1].label

    def redo(self) -> Words:
        self.undone[-1].redo()
        self.done.append(self.undone.pop())
        return self.done[-1].label
