"""The one way to run work in another thread. The threads are daemons, because grounding cannot be interrupted."""

import contextvars
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from nsp_tui.model import UserError
from nsp_tui.runtime.faults import guard

T = TypeVar("T")


def in_background(work: Callable[[], T]) -> Future[T]:
    """The future fails with nothing but a UserError. An event loop awaits it through `asyncio.wrap_future`."""
    future: Future[T] = Future()
    future.set_running_or_notify_cancel()  # a waiter that gives up must not cancel it under the thread

    def run() -> None:
        try:
            with guard():
                result = work()
        except UserError as error:
            future.set_exception(error)
        else:
            future.set_result(result)

    # The context carries the language.
    threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True).start()
    return future
