"""Solves one ward for the `solve` command, saving as it goes."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import first_open_day, keep_version
from nsp_tui.model.cost import Violation
from nsp_tui.model.errors import InputError, UserError
from nsp_tui.model.problem import Problem
from nsp_tui.rules.checker import by_importance
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.settings import Progress, Settings
from nsp_tui.solver.stop import Stop

_SAVE_EVERY = 1.0
_WRAPPING_UP = 0.15  # of the time allowed, kept for the last save and the report
_GRACE = 1.2  # for a stopped search to return; one that is still grounding never will


@dataclass(frozen=True)
class Solved:
    file: Path
    problem: Problem  # with the saved roster
    violations: list[Violation]
    progress: Progress
    changed: int


WardResult = Solved | UserError


def solve_ward(path: Path, settings: Settings, fresh: bool, stop: Stop, show: Callable[[Progress], None]) -> Solved:
    began = time.monotonic()
    with PeriodStore(path) as store:
        store.lock("solve")
        before = store.load()
        settings = replace(settings, first_open_day=first_open_day(store.file, before.period))
        if stop.is_set():
            raise InputError(store.file, "", "stopped before its turn; nothing was changed")
        if settings.seconds is not None:
            settings = replace(settings, seconds=settings.seconds - (time.monotonic() - began) - _WRAPPING_UP)
        saved, shown = before.roster, None
        with _Search(_cleared(before, settings.first_open_day) if fresh else before, settings, stop) as search:
            while True:
                over, progress = search.wait(_SAVE_EVERY), search.latest
                if progress is not None and progress is not shown:
                    if progress.roster != saved:
                        if saved is before.roster and any(saved.filled()):
                            keep_version(store.file, before.period, "before a search")
                        store.save(replace(before.period, roster=progress.roster))
                        saved = progress.roster
                    show(shown := progress)
                if over:
                    break
        if search.failure is not None:
            raise search.failure
        if shown is None:
            cause = (
                "stopped before the first roster" if stop.is_set() else "no roster in the time allowed; raise --time"
            )
            raise InputError(store.file, "", f"{cause}; nothing was changed")
        after = before.with_roster(saved)
        violations = by_importance(Evaluator(after).violations(saved))
        return Solved(store.file, after, violations, shown, len(saved.changes_from(before.roster)))


def _cleared(problem: Problem, first_day: int) -> Problem:
    roster = problem.roster
    staying = roster.fixed | problem.requests.typed
    cleared = [cell for cell, _ in roster.filled() if cell not in staying and cell[1] >= first_day]
    return problem.with_roster(roster.with_codes(dict.fromkeys(cleared)))


class _Search:
    """A search in a thread of its own, which is left behind if it cannot be interrupted."""

    def __init__(self, problem: Problem, settings: Settings, stop: Stop) -> None:
        self.latest: Progress | None = None
        self.failure: Exception | None = None
        self._stop = Stop(settings.seconds, stop)
        self._news, self._done = threading.Event(), threading.Event()
        threading.Thread(target=self._run, args=(problem, settings), daemon=True).start()

    def __enter__(self) -> "_Search":
        return self

    def __exit__(self, *details: object) -> None:
        self._stop.__exit__(*details)

    def wait(self, seconds: float) -> bool:
        """Waits that long, or less for the first roster or the end. Returns whether it is over."""
        with self._stop.interrupting(self._news.set):
            self._news.wait(seconds)
        self._news.clear()
        if self._stop.is_set():
            self._done.wait(_GRACE)
        return self._stop.is_set()

    def _run(self, problem: Problem, settings: Settings) -> None:
        try:
            self.latest = Engine().search(problem, settings, self._stop, self._note)
        except Exception as error:
            self.failure = error
        self._done.set()
        self._stop.set()

    def _note(self, progress: Progress) -> None:
        first, self.latest = self.latest is None, progress
        if first:
            self._news.set()
