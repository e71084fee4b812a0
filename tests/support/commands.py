"""Runs nsp-tui's commands, in this process or as a real one."""

import io
import json
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import NamedTuple

from nsp_tui.cli.main import main

NSP_TUI = (sys.executable, "-m", "nsp_tui")
PATIENCE = 60  # seconds; only a failing test waits this long


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def reports(self):
        """The objects that --json printed."""
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def report(self):
        (only,) = self.reports
        return only


def run(*arguments):
    """Runs a command in this process, which is quick."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:  # --help and --version
            code = stop.code
    return Result(code, out.getvalue(), err.getvalue())


def run_process(*arguments, **options):
    """Runs a command as a real process with no terminal. `options` go to `subprocess.Popen`."""
    with started(*arguments, **options) as process:
        out, err = process.communicate(timeout=PATIENCE)
    return Result(process.returncode, out, err)


@contextmanager
def started(*arguments, **options):
    """Gives the running process, and kills it at the end of the block if it is still there."""
    usual = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([*NSP_TUI, *map(str, arguments)], **(usual | options)) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition, seconds=PATIENCE):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still not true after {seconds} s"
        time.sleep(0.01)
    return value
