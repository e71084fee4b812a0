"""Ends a search from another thread, or when its time is up."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Stop:
    """A flag that can also interrupt work in progress. It is set when its parent is."""

    def __init__(self, seconds: float | None = None, parent: "Stop | None" = None) -> None:
        self._event = threading.Event()
        self._lock = threading.RLock()
        self._interrupts: list[Callable[[], None]] = []
        self._parent = parent
        self._deadline = None if seconds is None else time.monotonic() + seconds
        self._timer: threading.Timer | None = None
        if parent is not None:
            parent._listen(self.set)
        if seconds is not None:
            self._timer = threading.Timer(min(max(seconds, 0), threading.TIMEOUT_MAX), self.set)
            self._timer.daemon = True
            self._timer.start()

    def __enter__(self) -> "Stop":
        return self

    def __exit__(self, *_: object) -> None:
        self.set()
        if self._timer is not None:
            self._timer.cancel()
        if self._parent is not None:
            self._parent._forget(self.set)

    def set(self) -> None:
        with self._lock:
            self._event.set()
            for interrupt in tuple(self._interrupts):
                interrupt()

    def is_set(self) -> bool:
        return self._event.is_set()

    def wait(self, seconds: float | None = None) -> bool:
        return self._event.wait(seconds)

    @property
    def seconds_left(self) -> float:
        own = float("inf") if self._deadline is None else self._deadline - time.monotonic()
        return own if self._parent is None else min(own, self._parent.seconds_left)

    @contextmanager
    def interrupting(self, interrupt: Callable[[], None]) -> Iterator[None]:
        """Calls `interrupt` if the flag is set already, or gets set during the block."""
        self._listen(interrupt)
        try:
            yield
        finally:
            self._forget(interrupt)

    def _listen(self, interrupt: Callable[[], None]) -> None:
        with self._lock:
            self._interrupts.append(interrupt)
            if self._event.is_set():
                interrupt()

    def _forget(self, interrupt: Callable[[], None]) -> None:
        with self._lock:
            self._interrupts.remove(interrupt)
