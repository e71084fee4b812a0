"""Work off the editor's thread. The threads are daemons, because grounding cannot be interrupted."""

import asyncio
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

T = TypeVar("T")


def post(loop: asyncio.AbstractEventLoop, call: Callable[[], object]) -> None:
    """Has the editor's thread make the call, unless the editor has closed."""
    with suppress(RuntimeError):
        loop.call_soon_threadsafe(call)


def in_background(work: Callable[[], T]) -> "asyncio.Future[T]":
    loop = asyncio.get_running_loop()
    future: asyncio.Future[T] = loop.create_future()

    def run() -> None:
        try:
            result = work()
        except Exception as error:
            failure = error
            post(loop, lambda: future.done() or future.set_exception(failure))  # type: ignore[func-returns-value]
        else:
            post(loop, lambda: future.done() or future.set_result(result))  # type: ignore[func-returns-value]

    threading.Thread(target=run, daemon=True).start()
    return future


class Latest:
    """Runs one job at a time. Of those asked for meanwhile, only the last is run."""

    def __init__(self) -> None:
        self._running = False
        self._waiting: Callable[[], None] | None = None

    @property
    def busy(self) -> bool:
        return self._running

    def submit(self, work: Callable[[], T], then: "Callable[[asyncio.Future[T]], object]") -> None:
        def finish(future: "asyncio.Future[T]") -> None:
            self._running = False
            if (waiting := self._waiting) is not None:
                self._waiting = None
                future.exception()  # overtaken, so its failure no longer matters
                waiting()
            else:
                then(future)

        def begin() -> None:
            self._running = True
            in_background(work).add_done_callback(finish)

        if self._running:
            self._waiting = begin
        else:
            begin()
