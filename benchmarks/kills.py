"""Ends `solve` and the editor at random moments, then looks for damaged files and locks left in the way.

The editor is either searching or being typed at, when it saves many times a second. Exits 1 on any trouble.

    python -m benchmarks.kills wards/two-shift
"""

import argparse
import os
import pty
import random
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from nsp_tui.files.folder import find_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions, read_version
from nsp_tui.model.errors import UserError

_KEYS = b"120llljjkhhxfu"
_PATIENCE = 10


class Outcome(NamedTuple):
    seconds: float  # from the signal to the end of the process
    saved: bool  # it had changed the period file
    mid_save: bool  # it left a draft behind
    trouble: str


def interrupt(file: Path, program: str, number: signal.Signals, after: float, rng: random.Random) -> Outcome:
    """`after` counts from the first save, or in a quarter of the runs from when the program takes the lock."""
    arguments = ["solve", file, "--fresh", "--seed", str(rng.randrange(1000))] if program == "solve" else [file]
    before, began, early = file.read_bytes(), time.monotonic(), rng.random() < 0.25
    ours, theirs = pty.openpty()
    command, environment = [sys.executable, "-m", "nsp_tui", *arguments], os.environ | {"TERM": "xterm-256color"}
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)

    def under_way() -> bool:
        reached = file.with_name(f".{file.stem}.lock").exists() if early else file.read_bytes() != before
        return reached or time.monotonic() > began + _PATIENCE

    def go_on(until: Callable[[], bool], typing: bool) -> None:
        while not until() and process.poll() is None:
            if typing and program == "editor":
                os.write(ours, bytes([rng.choice(_KEYS)]))
            _drain(ours)

    go_on(under_way, typing=True)
    moment, searching = time.monotonic() + after, rng.random() < 0.5
    if searching:
        os.write(ours, b"s")
    go_on(lambda: time.monotonic() > moment, typing=not searching)
    process.send_signal(number)
    sent = time.monotonic()
    go_on(lambda: time.monotonic() > sent + _PATIENCE, typing=False)
    seconds = time.monotonic() - sent
    process.kill()
    process.wait()
    os.close(ours)
    os.close(theirs)
    return Outcome(seconds, file.read_bytes() != before, any(file.parent.rglob(".*.tmp")), _trouble(file))


def _drain(terminal: int) -> None:
    time.sleep(0.02)
    with suppress(OSError):
        while select.select([terminal], [], [], 0)[0] and os.read(terminal, 65536):
            pass


def _trouble(file: Path) -> str:
    """What the next user would run into."""
    try:
        with PeriodStore(file) as store:
            store.lock("benchmark")
            problem = store.load()
            for version in earlier_versions(file):
                read_version(file, version, problem.ward)
            if file.read_bytes()[-1:] != b"\n":
                return f"{file}: is cut short"
    except UserError as error:
        return str(error)
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ward", type=Path, metavar="WARD")
    parser.add_argument("--kills", type=int, default=200, help="SIGKILLs, half for each program (200)")
    parser.add_argument("--others", type=int, default=10, help="runs of each program for each other signal (10)")
    parser.add_argument("--within", type=float, default=3, help="the latest moment, in seconds (3)")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rng, source, troubles = random.Random(args.seed), find_period(args.ward), []
    others = dict.fromkeys((signal.SIGHUP, signal.SIGTERM, signal.SIGINT), args.others)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup or &, the programs would inherit ignored signals
    signal.signal(signal.SIGINT, signal.default_int_handler)
    print("| program | signal | runs | had saved | in mid-save | damaged or blocked | slowest exit s |")
    print("| --- " * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        # One copy serves all runs, so each meets what the last one left.
        for path in (*source.parent.glob("*.toml"), *source.parent.glob("rules.lp")):
            shutil.copyfile(path, Path(folder) / path.name)
        for number, runs in ({signal.SIGKILL: args.kills // 2} | others).items():
            for program in ("solve", "editor") if runs else ():
                file = Path(folder) / source.name
                found = [interrupt(file, program, number, rng.uniform(0, args.within), rng) for _ in range(runs)]
                seconds, saved, mid_save, trouble = zip(*found, strict=True)
                troubles += filter(None, trouble)
                counts = " | ".join(str(sum(map(bool, column))) for column in (saved, mid_save, trouble))
                print(f"| {program} | {number.name} | {runs} | {counts} | {max(seconds):.2f} |", flush=True)
    print(*troubles, sep="\n", end="\n" if troubles else "", file=sys.stderr)
    return 1 if troubles else 0


if __name__ == "__main__":
    sys.exit(main())
