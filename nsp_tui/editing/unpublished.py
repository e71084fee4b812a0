"""What has changed since the roster was published, counted as `diff` and `status` count it."""

from contextlib import suppress
from pathlib import Path

from nsp_tui.files.periods.changes import Change, changes_by_nurse
from nsp_tui.files.periods.versions import Version, as_published
from nsp_tui.model import Cell, Period, Problem, UserError


class Unpublished:
    """Every redraw asks, so it keeps its last answer."""

    def __init__(self, file: Path, version: Version | None) -> None:
        self._file, self._version = file, version
        self._asked: Problem | None = None
        self._published: Period | None = None
        self._changes: dict[Cell, Change] = {}

    def changes(self, problem: Problem) -> dict[Cell, Change]:
        if self._version is None or problem is self._asked:
            return self._changes
        if self._asked is None or problem.identity is not self._asked.identity:
            self._published = None
            with suppress(UserError):
                self._published = as_published(problem, self._file, self._version).period
        found = changes_by_nurse(problem.ward, self._published or problem.period, problem.period)
        self._asked = problem
        self._changes = {(it.nurse, problem.period.day(it.date)): it for hers in found.values() for it in hers}
        return self._changes
