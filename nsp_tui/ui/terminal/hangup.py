"""Ends an app promptly, with its work saved and the terminal restored, when the line drops or it is told to stop."""

import asyncio
import codecs
import io
import os
import select
import signal
import termios
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import wait
from contextlib import redirect_stderr, suppress
from functools import partial
from types import FrameType
from typing import Any

from textual.drivers import linux_driver

from nsp_tui.runtime.background import in_background
from nsp_tui.runtime.faults import guard
from nsp_tui.ui.terminal.thrifty_app import ThriftyApp

_GRACE = 1.0  # seconds; with nobody reading the terminal, Textual's own exit can wait for ever
_RESTORE = b"\x1b[0m\x1b[?1000l\x1b[?1003l\x1b[?1015l\x1b[?1006l\x1b[?2004l\x1b[?1004l\x1b[?7h\x1b[?1049l\x1b[?25h"
_SIGNALS = (signal.SIGHUP, signal.SIGTERM, signal.SIGINT)
told_to_stop = threading.Event()  # for good: no other app is to follow


def run_guarded(app: ThriftyApp, leave: Callable[[], int] = lambda: 0) -> Any:
    """Runs the app. If it must be cut short, `leave` saves the work and gives the exit code."""
    modes, done, main_thread = termios.tcgetattr(0), threading.Event(), threading.get_ident()
    wake, waker = os.pipe()

    def watch(loop: asyncio.AbstractEventLoop) -> None:
        waiting = select.poll()
        waiting.register(0, 0)  # a hang-up is reported without being asked for
        waiting.register(wake, select.POLLIN)
        while all(event & select.POLLNVAL for _, event in waiting.poll()):
            waiting.unregister(0)  # macOS cannot poll a terminal
        if not done.is_set():
            told_to_stop.set()
            with suppress(RuntimeError):  # the loop has closed meanwhile
                loop.call_soon_threadsafe(app.exit)
        while not done.wait(_GRACE):
            signal.pthread_kill(main_thread, signal.SIGALRM)

    def overdue(_: int, frame: FrameType | None) -> None:
        """Runs in the app's own thread, so that no two threads ever have the session."""
        if frame and not done.is_set() and _only_waiting(frame):
            done.set()
            _cut_short(modes, leave)

    def stop(*_: object) -> None:
        told_to_stop.set()
        os.write(waker, b".")

    async def main() -> Any:
        in_background(partial(watch, asyncio.get_running_loop()))
        result = await app.run_async()
        if app.fault:
            with guard():
                raise app.fault
        return result

    # One byte that is not UTF-8, from line noise or a terminal set to Shift JIS, would end Textual's input thread.
    vars(linux_driver)["getincrementaldecoder"] = lambda name: partial(codecs.getincrementaldecoder(name), "ignore")
    for number in _SIGNALS:
        signal.signal(number, stop)
    if told_to_stop.is_set():
        stop()
    signal.signal(signal.SIGALRM, overdue)
    try:
        return asyncio.run(main())
    finally:
        done.set()
        os.write(waker, b".")


def _only_waiting(frame: FrameType) -> bool:
    """For the terminal, or with nothing to do. Anything else may be a save, which takes as long as it takes."""
    modules = [caller.f_globals.get("__name__", "") for caller, _ in traceback.walk_stack(frame)]
    return modules[0] == "selectors" or linux_driver.__name__ in modules


def _cut_short(modes: list[Any], leave: Callable[[], int]) -> None:
    code, said = 2, io.StringIO()
    try:
        with suppress(termios.error):
            termios.tcsetattr(0, termios.TCSANOW, modes)
        with redirect_stderr(said):
            code = leave()
    finally:
        # Writing can block, so it gets a thread and a moment.
        wait([in_background(partial(_say, _RESTORE + said.getvalue().encode(errors="replace")))], 0.1)
        os._exit(code)


def _say(last_words: bytes) -> None:
    with suppress(OSError):
        os.write(2, last_words)
