"""The real nsp-tui process on a pseudo-terminal, and the screen that it has drawn."""

import fcntl
import os
import select
import signal
import struct
import subprocess
import sys
import termios
import time

import pyte

KEYS = {
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D", "enter": "\r", "esc": "\x1b", "tab": "\t",
    "ctrl+c": "\x03", "ctrl+l": "\x0c", "ctrl+p": "\x10", "ctrl+s": "\x13", "ctrl+u": "\x15",
}  # fmt: skip


class Terminal:
    """With `controlling` off, the process gets no SIGHUP when the line drops: its input just ends."""

    def __init__(self, *arguments, size=(80, 24), controlling=True, env=(), cwd=None, preexec_fn=None):
        self.screen = pyte.Screen(*size)
        self._stream, self._unparsed = pyte.ByteStream(self.screen), b""
        self.output = b""
        self.line, self.device = os.openpty()
        self.resize(*size)
        self.modes_before = termios.tcgetattr(self.device)
        inherited = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES", "COLORTERM")}

        def prepare():
            if controlling:
                fcntl.ioctl(0, termios.TIOCSCTTY, 0)
            if preexec_fn:
                preexec_fn()

        self.process = subprocess.Popen(
            [sys.executable, "-m", "nsp_tui", *map(str, arguments)],
            stdin=self.device, stdout=self.device, stderr=self.device, cwd=cwd, start_new_session=True,
            env={**inherited, "TERM": "xterm-256color", **dict(env)},
            preexec_fn=prepare,
        )  # fmt: skip

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()
        self.hang_up()
        os.close(self.device)

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.line, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    @property
    def text(self):
        self._stream.feed(self._unparsed)
        self._unparsed = b""
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return "\n".join("".join(row[x].data for x in range(self.screen.columns)) for row in rows)

    def read(self, seconds):
        """Waits that long at most for output, and returns how many bytes came."""
        data = os.read(self.line, 1 << 16) if select.select([self.line], [], [], seconds)[0] else b""
        self.output += data
        self._unparsed += data
        return len(data)

    def press(self, keys):
        """Keys separated by spaces, sent all at once as a slow line would."""
        os.write(self.line, "".join(KEYS.get(key, key) for key in keys.split()).encode())

    def until(self, condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, f"still waiting, with this on screen:\n{self.text}"
            self.read(0.02)

    def sees(self, text):
        self.until(lambda: text in self.text)

    def hang_up(self):
        if self.line is not None:
            os.close(self.line)
            self.line = None

    def ended(self):
        """Reads until the process is gone, and returns its exit code."""
        if self.line is not None:
            self.until(lambda: self.process.poll() is not None)
            while self.read(0):
                pass
        return self.process.wait(60)

    @property
    def restored(self):
        def undone(on, off):
            return self.output.rfind(off) > self.output.rfind(on) >= 0

        switches = (b"\x1b[?1049h", b"\x1b[?1049l"), (b"\x1b[?25l", b"\x1b[?25h"), (b"\x1b[?1003h", b"\x1b[?1003l")
        return termios.tcgetattr(self.device) == self.modes_before and all(undone(*pair) for pair in switches)
