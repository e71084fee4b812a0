"""Grounds a text. Run as a script it is a filter, and starts quickly because it imports nothing of ours."""

import signal
import sys

from clingo.control import BackendType, Control


def write_aspif(text: str, path: str) -> None:
    # A rule that no entry uses leaves predicates undefined, which is no fault.
    control = Control(["--warn=none"], logger=lambda _code, _message: None)
    control.register_backend(BackendType.Aspif, path, replace=True)
    control.add(text)
    control.ground()
    control.solve()  # with the solver replaced, this only ends the program


if __name__ == "__main__":
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # so that it ends with its reader
    write_aspif(sys.stdin.buffer.read().decode(), "/dev/stdout")
