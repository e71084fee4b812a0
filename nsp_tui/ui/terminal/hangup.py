"""Ends an app promptly, with its work saved and the terminal restored, when the line drops or it is told to stop."""

import asyncio
import codecs
import os
import select
import signal
import termios
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from textual.drivers import linux_driver

from nsp_tui.editing.background import post
from nsp_tui.ui.base import BaseApp

_GRACE = 1.0  # seconds; with nobody reading the terminal, Textual's own exit can wait for ever
_RESTORE = b"\x1b[0m\x1b[?1000l\x1b[?1003l\x1b[?1015l\x1b[?1006l\x1b[?2004l\x1b[?1004l\x1b[?7h\x1b[?1049l\x1b[?25h"
_SIGNALS = (signal.SIGHUP, signal.SIGTERM, signal.SIGINT)


def run_guarded(app: BaseApp, last_words: Callable[[], object] = lambda: None) -> Any:
    """Runs the app. If it must be cut short, `last_words` is called first, from another thread."""
    modes, done = termios.tcgetattr(0), threading.Event()
    wake, waker = os.pipe()

    def watch(loop: asyncio.AbstractEventLoop) -> None:
        waiting = select.poll()
        waiting.register(0, 0)  # a hang-up is reported without being asked for
        waiting.register(wake, select.POLLIN)
        while all(event & select.POLLNVAL for _, event in waiting.poll()):
            waiting.unregister(0)  # macOS cannot poll a terminal
        if done.is_set():
            return
        post(loop, app.exit)
        if not done.wait(_GRACE):
            _cut_short(modes, last_words)

    async def main() -> Any:
        threading.Thread(target=watch, args=[asyncio.get_running_loop()], daemon=True).start()
        return await app.run_async()

    # One byte that is not UTF-8, from line noise or a terminal set to Shift JIS, would end Textual's input thread.
    vars(linux_driver)["getincrementaldecoder"] = lambda name: partial(codecs.getincrementaldecoder(name), "ignore")
    for number in _SIGNALS:
        signal.signal(number, lambda *_: os.write(waker, b"."))
    try:
        return asyncio.run(main())
    finally:
        done.set()
        os.write(waker, b".")


def _cut_short(modes: list[Any], last_words: Callable[[], object]) -> None:
    try:
        with suppress(termios.error):
            termios.tcsetattr(0, termios.TCSANOW, modes)
        # Writing can block, so it gets a thread and a moment.
        speaker = threading.Thread(target=_say_goodbye, daemon=True)
        speaker.start()
        speaker.join(0.1)
        last_words()
    finally:
        os._exit(0)


def _say_goodbye() -> None:
    with suppress(OSError):
        os.write(2, _RESTORE)
