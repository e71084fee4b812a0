"""Runs solver work so that a command ends on time, although grounding cannot be interrupted."""

import threading
from collections.abc import Callable

from nsp_tui.cli.arguments import process_age
from nsp_tui.solver.settings import SolverError
from nsp_tui.solver.stop import Stop

_WRAPPING_UP = 0.35  # for the solver to return, the save and the report
_GRACE = 0.15


def stop_for(seconds: float) -> Stop:
    """Is set early enough for the whole process to end within these seconds."""
    return Stop(seconds - process_age() - _WRAPPING_UP)


def run_until(stop: Stop, work: Callable[[], object]) -> None:
    """Returns when the work does, or just after `stop` is set. Work that goes on then is left behind."""
    failures: list[Exception] = []
    over = threading.Event()

    def run() -> None:
        try:
            work()
        except (RuntimeError, MemoryError) as error:
            failures.append(SolverError(f"the solver failed: {str(error) or 'out of memory'}"))
        except Exception as error:
            failures.append(error)
        over.set()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    with stop.interrupting(over.set):
        over.wait()
    thread.join(_GRACE)
    if failures:
        raise failures[0]
