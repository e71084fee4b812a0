"""Runs a solver as a process of its own, on a copy of a ward, and times it from outside."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.costs import Levels
from nsp_tui.files.folder import find_period

OURS = (sys.executable, "-m", "nsp_tui", "solve", "--fresh", "--json")
CPSAT = (sys.executable, "-m", "benchmarks.cpsat")
_IMPROVEMENT = re.compile(r".*: [0-9.]+ s: (.*)")
_OVERTIME = 60


@dataclass
class Run:
    curve: list[tuple[float, Levels]] = field(default_factory=list)  # seconds since the launch, and the cost then
    cost: Levels | None = None  # None if it found no roster
    seconds: float = 0
    peak_mb: float = 0


def watch(
    solver: Sequence[str],
    ward: Path,
    seconds: float,
    *options: str,
    after_first: float | None = None,
    each_second: Callable[[int], None] = lambda _pid: None,
) -> Run:
    """With `after_first`, the solver is interrupted that many seconds after its first roster."""
    file, run = find_period(ward), Run()
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile("w+") as output:
        for source in (*file.parent.glob("*.toml"), *file.parent.glob("rules.lp")):
            shutil.copyfile(source, Path(scratch) / source.name)
        command = [*solver, str(Path(scratch) / file.name), "--time", str(seconds), *options]
        began = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, text=True)
        reader = threading.Thread(target=_read_curve, args=(process, began, run))
        reader.start()
        while reader.is_alive():
            each_second(process.pid)
            elapsed = time.monotonic() - began
            # Not `process.kill`, which could reap the process and so lose its resource usage.
            if elapsed > seconds + _OVERTIME:
                os.kill(process.pid, signal.SIGKILL)
            elif after_first is not None and run.curve and elapsed > run.curve[0][0] + after_first:
                os.kill(process.pid, signal.SIGINT)
                after_first = None
            reader.join(1)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        run.seconds = time.monotonic() - began
        run.peak_mb = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        output.seek(0)
        if report := output.read():
            run.cost = json.loads(report)["cost"]
    return run


def _read_curve(process: "subprocess.Popen[str]", began: float, run: Run) -> None:
    assert process.stderr is not None
    with process.stderr as lines:
        for line in lines:
            if found := _IMPROVEMENT.match(line):
                cost = {level: int(total) for level, total in re.findall(r"((?:hard|soft)\d) (\d+)", found[1])}
                run.curve.append((round(time.monotonic() - began, 2), cost))
            else:
                print(line, end="", file=sys.stderr)
