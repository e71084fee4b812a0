"""What `solve` prints: progress on stderr, live on a terminal and as plain lines in a pipe, and results on stdout."""

import shutil
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from nsp_tui.cli.output import DONE, FAILED, FLAWED, complain, exit_code, print_json, report_json, verdict
from nsp_tui.cli.solve_ward import Solved, WardResult
from nsp_tui.model.errors import UserError
from nsp_tui.model.text import counted, display_width, printable
from nsp_tui.solver.settings import Progress

_REFRESH_EVERY = 0.5


class Display:
    def __init__(self, wards: Sequence[Path], as_json: bool) -> None:
        self._names = [printable(str(ward)) for ward in wards]
        self._as_json, self._live = as_json, sys.stderr.isatty()
        self._running: dict[int, tuple[float, Progress]] = {}
        self._finished: dict[int, WardResult] = {}
        self._printed = self._lines_drawn = 0
        self._lock, self._news = threading.Lock(), threading.Event()

    def update(self, place: int, progress: Progress) -> None:
        with self._lock, suppress(OSError):  # the search goes on when its reader has gone
            earlier = self._running.get(place)
            self._running[place] = time.monotonic() - progress.seconds, progress
            if not self._live and (earlier is None or earlier[1].cost != progress.cost):
                print(f"{self._names[place]}: {progress.seconds:.1f} s: {progress.cost}", file=sys.stderr, flush=True)

    def finish(self, place: int, result: WardResult) -> None:
        """Results come out in the order of the wards."""
        with self._lock, suppress(OSError):
            self._running.pop(place, None)
            self._finished[place] = result
            self._erase()
            while self._printed in self._finished:
                self._printed += 1
                self._print(self._names[self._printed - 1], self._finished[self._printed - 1])
        self._news.set()

    def refresh(self) -> None:
        """Waits a moment, then redraws the live lines."""
        everything_done = len(self._finished) == len(self._names)
        self._news.wait(0.005 if everything_done else _REFRESH_EVERY)
        self._news.clear()
        with self._lock, suppress(OSError):
            if self._live and len(self._finished) < len(self._names):
                lines = [
                    f"{time.monotonic() - began:3.0f} s  {self._names[place]}: {_state(progress)}"
                    for place, (began, progress) in sorted(self._running.items())
                ] or ["preparing the search"]
                if len(self._names) > 1:
                    lines.append(f"{len(self._finished)} of {len(self._names)} wards done")
                self._erase()
                print("\n".join(map(_fitted, lines)), file=sys.stderr, flush=True)
                self._lines_drawn = len(lines)

    def summarise(self, results: Sequence[WardResult]) -> int:
        codes = [FAILED if isinstance(one, UserError) else exit_code(one.problem, one.violations) for one in results]
        if len(results) > 1:
            summary = (
                f"{counted(len(results), 'ward')}: {codes.count(DONE)} with every hard rule kept, "
                f"{codes.count(FLAWED)} with hard violations, {codes.count(FAILED)} not solved"
            )
            with suppress(OSError):
                print(summary, file=sys.stderr if self._as_json else sys.stdout)
        return max(codes)

    def _erase(self) -> None:
        if self._lines_drawn:
            print(f"\r\x1b[{self._lines_drawn}A\x1b[J", end="", file=sys.stderr, flush=True)
            self._lines_drawn = 0

    def _print(self, name: str, result: WardResult) -> None:
        if isinstance(result, UserError):
            complain(result)
        elif self._as_json:
            progress = result.progress
            search = {
                "proven": [str(level) for level in progress.proven],
                "optimal": progress.optimal,
                "changed": result.changed,
                "seconds": round(progress.seconds, 2),
                "steps": progress.steps,
            }
            print_json(report_json(result.file, result.problem, result.violations) | search)
        else:
            print(_in_words(name, result), flush=True)


def _state(progress: Progress) -> str:
    if progress.optimal:
        return f"{progress.cost} (proven best)"
    proven = [level for level in progress.proven if progress.cost[level]]
    return f"{progress.cost}" + (f" (proven down to {proven[-1]})" if proven else "")


def _in_words(name: str, result: Solved) -> str:
    progress = result.progress
    changed = f", {counted(result.changed, 'cell')} changed" if result.changed else ""
    lines = [
        f"{name}: {verdict(result.problem, result.violations)}{changed}; {progress.seconds:.1f} s",
        f"  cost: {_state(progress)}",
    ]
    if any(progress.cost.hard):
        sure = sum(level.hard for level in progress.proven) == len(progress.cost.hard)
        finding = "no roster keeps every hard rule" if sure else "no roster was found that keeps every hard rule"
        lines.append(f"  {finding}, so they were relaxed by priority; `check` lists them, `explain` says why")
    return "\n".join(lines)


def _fitted(line: str) -> str:
    """A line that wrapped could not be erased."""
    columns = shutil.get_terminal_size().columns
    while display_width(line) >= columns and line:
        line = line[:-1]
    return line
