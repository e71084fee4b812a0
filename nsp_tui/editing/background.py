"""How work in other threads gets back to the editor's own."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from nsp_tui.runtime.background import in_background

T = TypeVar("T")


def post(loop: asyncio.AbstractEventLoop, call: Callable[[], object]) -> None:
    """Has the editor's thread make the call, unless the editor has closed."""
    with suppress(RuntimeError):
        loop.call_soon_threadsafe(call)


class Latest:
    """Runs one job at a time. Of those asked for meanwhile, only the last is run."""

    def __init__(self) -> None:
        self.busy = False
        self._waiting: Callable[[], None] | None = None
        self._timer: asyncio.TimerHandle | None = None

    def submit_after(self, seconds: float, work: Callable[[], T], then: Callable[[asyncio.Future[T]], object]) -> None:
        """Each call takes the place of one whose time has not come."""
        self.cancel_timer()
        self._timer = asyncio.get_running_loop().call_later(seconds, self.submit, work, then)

    def cancel_timer(self) -> None:
        if self._timer:
            self._timer.cancel()

    def submit(self, work: Callable[[], T], then: Callable[[asyncio.Future[T]], object]) -> None:
        def finish(future: asyncio.Future[T]) -> None:
            self.busy, waiting, self._waiting = False, self._waiting, None
            if waiting:
                future.exception()  # overtaken, so its failure no longer matters
                waiting()
            else:
                then(future)

        if self.busy:
            self._waiting = lambda: self.submit(work, then)
        else:
            self.busy = True
            asyncio.wrap_future(in_background(work)).add_done_callback(finish)
