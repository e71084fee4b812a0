"""Undo and redo. A step takes back its own difference and no more, so it never discards what someone else wrote."""

from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from nsp_tui.files.periods.period_file import dump_period, parse_period
from nsp_tui.i18n import Words, tr, trn
from nsp_tui.model import InputError, Problem, UserError, paragraph
from nsp_tui.model.difference import carried_over, revised

_MOST_STEPS = 1000


class Step(NamedTuple):
    """Each callable may return how many cells and requests it had to leave to someone else."""

    label: Words
    undo: Callable[[], int | None]
    redo: Callable[[], int | None]


class OvertakenError(UserError):
    """After what others did to the ward, the step can never succeed."""


class UndoStack:
    """A step whose callable raises stays where it was, so that it can be tried again, unless it is overtaken."""

    def __init__(self) -> None:
        self.done: deque[Step] = deque(maxlen=_MOST_STEPS)
        self.undone: deque[Step] = deque()

    def add(self, step: Step) -> None:
        self.done.append(step)
        self.undone.clear()

    def undo(self) -> str:
        """Returns what to say."""
        if not self.done:
            return tr("Nothing to undo.")
        step = self.done[-1]
        return _take(step.undo, self.done, self.undone, tr("Undid: {step}.", step=step.label))

    def redo(self) -> str:
        if not self.undone:
            return tr("Nothing to redo.")
        step = self.undone[-1]
        return _take(step.redo, self.undone, self.done, tr("Redid: {step}.", step=step.label))


def _take(action: Callable[[], int | None], source: deque[Step], target: deque[Step], said: str) -> str:
    try:
        left = action()
    except OvertakenError as error:  # it would bar the way to the steps behind it
        raise UserError(tr('{cause}. The step "{step}" is skipped.', cause=error, step=source.pop().label)) from None
    target.append(source.pop())
    if not left:
        return said
    kept = trn("{count} later change by someone else stays.", "{count} later changes by someone else stay.", left)
    return paragraph(said, kept)


def stepped(start: Problem, end: Problem, present: Problem, file: Path) -> tuple[Problem, int]:
    """The present problem after a step from `start` to `end`, and what that left alone. Raises OvertakenError."""
    period, others, left = carried_over(start, end, present)
    if end.ward != present.ward:  # it may name a nurse or a code that has gone since
        try:
            period = parse_period(dump_period(period), file, present.ward)
        except InputError as error:
            raise OvertakenError(tr("ward.toml has changed: {cause}", cause=error.cause)) from None
    return revised(present, period, others), left
