"""Runs solver work so that a command ends on time, although grounding cannot be interrupted."""

import threading
from collections.abc import Callable
from contextlib import suppress

from nsp_tui.cli.arguments import process_age
from nsp_tui.runtime.background import in_background
from nsp_tui.solver.stop import Stop

_WRAPPING_UP = 0.35  # for the solver to return, the save and the report
_GRACE = 0.15


def stop_for(seconds: float) -> Stop:
    """Is set early enough for the whole process to end within these seconds."""
    return Stop(seconds - process_age() - _WRAPPING_UP)


def run_until(stop: Stop, work: Callable[[], object]) -> None:
    """Returns when the work does, or just after `stop` is set. Work that goes on then is left behind."""
    outcome, over = in_background(work), threading.Event()
    outcome.add_done_callback(lambda _: over.set())
    with stop.interrupting(over.set):
        over.wait()
    with suppress(TimeoutError):
        outcome.result(_GRACE)
