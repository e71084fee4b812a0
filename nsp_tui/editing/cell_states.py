"""What there is to say about each cell besides its code."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from nsp_tui.editing.selection import MARGIN
from nsp_tui.editing.session import Session
from nsp_tui.model import Cell, Problem
from nsp_tui.model.difference import requested_cells

FIXED, REQUESTED, CHANGED, UNPUBLISHED, HARD, SOFT, LIT, SELECTED, OUTSIDE, WEEKEND = (1 << bit for bit in range(10))

# A violation about a whole row or day would mark nearly everything, so it marks the name or the date instead.
_MOST_HARD_CELLS, _MOST_SOFT_CELLS = 8, 4
_SOFT_SHARE = 0.08


def _dated_requests(problem: Problem) -> set[Cell]:
    """A standing request would mark her whole row, so only the status line tells of it."""
    first = problem.calendar.date(-MARGIN)
    return {(nurse, problem.period.day(date)) for nurse, date in requested_cells(problem) if date >= first}


class CellStates:
    def __init__(self, session: Session) -> None:
        problem = session.problem
        self.cells: dict[str, dict[int, int]] = defaultdict(dict)
        self.nurses: set[str] = set()
        self.days: set[int] = set()
        self.posts: dict[str, dict[int, str]] = defaultdict(dict)  # their marks
        shown = problem.with_roster(session.previewed) if session.previewed and problem.posts else problem
        for (nurse, day), post in shown.holders.items():
            self.posts[nurse][day] = post.mark
        self._add(problem.roster.fixed, FIXED)
        self._add(problem.once(_dated_requests), REQUESTED)
        self._add(session.lit, LIT)
        if session.previewed is not None:
            self._add(session.previewed.differences(problem.roster), CHANGED)
            return
        self._add(session.changes, CHANGED)
        self._add(session.unpublished.changes(problem), UNPUBLISHED)
        self._mark_preferences(session)
        for violation in session.findings.hard:
            if violation.day is None:
                self.nurses.update(nurse for nurse, _ in violation.cells)
            else:
                self.days.add(violation.day)
            too_few = violation.day is not None and violation.miss and not violation.miss.bound.upper
            if len(violation.cells) <= _MOST_HARD_CELLS and not too_few:
                self._add(violation.cells, HARD)

    def _mark_preferences(self, session: Session) -> None:
        """The most important priorities only, for as long as the marks stay few enough to be told from the rest."""
        room = max(_SOFT_SHARE * len(session.problem.roster.rows) * len(session.problem.days), 20)
        soft = (violation for violation in session.violations if not violation.level.hard and violation.day is None)
        for _, level in groupby(soft, key=lambda violation: violation.level):
            cells = {cell for found in level if len(found.cells) <= _MOST_SOFT_CELLS for cell in found.cells}
            if (room := room - len(cells)) < 0:
                return
            self._add(cells, SOFT)

    def _add(self, cells: Iterable[Cell], mark: int) -> None:
        for nurse, day in cells:
            row = self.cells[nurse]
            row[day] = row.get(day, 0) | mark
