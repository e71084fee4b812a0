"""The guard round every worker, action and command: a fault leaves a trace in a private log, and one line on screen."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from nsp_tui import __version__
from nsp_tui.i18n import tr
from nsp_tui.model import UserError, shortened


class FaultError(UserError):
    """Something failed that nobody foresaw."""


@contextmanager
def guard() -> Iterator[None]:
    """Lets only UserError out."""
    try:
        yield
    except UserError:
        raise
    except MemoryError as error:
        raise UserError(tr("There is not enough memory to go on with that.")) from error
    except Exception as error:
        raise _logged(error) from error


def _logged(error: Exception) -> FaultError:
    import logging  # only failures pay for the imports

    from platformdirs import user_log_path

    cause = shortened(repr(error))
    file = user_log_path("nsp-tui") / "faults.log"
    record = logging.makeLogRecord(
        {"msg": f"nsp-tui {__version__}", "exc_info": (type(error), error, error.__traceback__)}
    )
    try:
        _append(file, logging.Formatter("%(asctime)s %(message)s, process %(process)d").format(record))
    except OSError:
        return FaultError(tr("A fault in nsp-tui, which {file} could not take: {cause}", file=file, cause=cause))
    return FaultError(tr("A fault in nsp-tui, logged in {file}: {cause}", file=file, cause=cause))


def _append(file: Path, text: str) -> None:
    """A traceback may quote names from a ward, so nobody else may read it."""
    file.parent.mkdir(0o700, parents=True, exist_ok=True)
    descriptor = os.open(file, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600)
    with open(descriptor, "w", encoding="utf-8", errors="backslashreplace") as log:
        os.fchmod(descriptor, 0o600)
        log.write(text + "\n\n")
