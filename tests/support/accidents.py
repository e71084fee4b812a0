"""What goes wrong on a real server, brought about for one child process."""

import ctypes
import os
import resource
import signal
from contextlib import contextmanager

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.commands import started, wait_until
from tests.support.wards import write_ward

_DROP_CAPABILITY, _OVERRIDE_PERMISSIONS = 24, 1  # PR_CAPBSET_DROP and CAP_DAC_OVERRIDE of Linux

# Spreading unavoidable meetings evenly over the pairs is easy to do and very hard to prove best.
_NEVER_PROVEN = """
[[staffing]]
shifts = ["D"]
min = 3
[[staffing]]
shifts = ["N"]
min = 2
[[together]]
shifts = ["work"]
prefer_max = 0
"""


def endless_ward(folder, **period):
    """A small ward whose first roster comes at once, and whose search goes on until it is stopped."""
    return write_ward(folder, _NEVER_PROVEN, nurses=6, days=28, **period)


@contextmanager
def searching(ward, *flags, **options):
    """Gives a `solve` process that has saved a complete roster and is still at work."""
    with started("solve", ward, "--time", 100, "--threads", 1, *flags, preexec_fn=usual_signals, **options) as process:
        wait_until(lambda: process.poll() is not None or not load_problem(ward).roster.empty_count)
        assert process.poll() is None, process.communicate()
        yield process


def usual_signals():
    """A `preexec_fn`. Tests that were started by nohup or with & would pass their ignored signals on."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def full_disk(room=0):
    """A `preexec_fn` after which no file can grow past `room` bytes."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))


def ordinary_user():
    """A `preexec_fn` after which file modes bind the process, even if the tests run as root."""
    if os.geteuid() != 0:
        return None
    prctl = getattr(ctypes.CDLL(None), "prctl", None)
    if prctl is None:
        pytest.skip("root ignores file modes here")
    return lambda: prctl(_DROP_CAPABILITY, _OVERRIDE_PERMISSIONS, 0, 0, 0)
