"""Gets the annealer's machine code ready, while the search goes on without it.

Loading it takes a second. After an installation it has to be compiled first, which takes ten. A process of its own
does that, so that the editor stays quick, and so that the work is not lost when a short search ends.
"""

import atexit
import fcntl
import os
import subprocess
import sys
import threading
from concurrent.futures import Future
from contextlib import suppress
from functools import cache

from nsp_tui.runtime.background import in_background

_in_numba = threading.Lock()
atexit.register(_in_numba.acquire)  # LLVM does not survive an exit from under it


class _NotCachedError(Exception):
    pass


def loaded() -> bool:
    """Waits for it. If it cannot be had, as when there is no folder to keep it in, the fault is only logged."""
    return not _loading().exception()


@cache
def _loading() -> Future[None]:
    def load() -> None:
        try:
            _load_cached()
        except _NotCachedError:
            _compile_apart()
            _load_cached()

    return in_background(load)


def _load_cached() -> None:
    with _in_numba:
        from numba.core.event import Event, Listener, install_listener

        loader = threading.current_thread()

        class Refusal(Listener):
            def on_start(self, event: Event) -> None:
                if threading.current_thread() is loader:
                    raise _NotCachedError

            def on_end(self, event: Event) -> None:
                pass

        with install_listener("numba:compile", Refusal()):
            from nsp_tui.solver.search.anneal.loop import prepare

            prepare()


def _compile_apart() -> None:
    nowhere = subprocess.DEVNULL
    subprocess.check_call(
        [sys.executable, "-P", "-m", __name__],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        stdin=nowhere,
        stdout=nowhere,
        stderr=nowhere,
        start_new_session=True,
    )


if __name__ == "__main__":
    with open(__file__, "rb") as turn:
        with suppress(OSError):  # of several that start at once, the later ones then find it done
            fcntl.flock(turn, fcntl.LOCK_EX)
        from nsp_tui.solver.search.anneal.loop import prepare

        prepare()
