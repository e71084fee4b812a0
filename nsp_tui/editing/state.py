"""What an undo step goes back to."""

from collections.abc import Mapping
from typing import NamedTuple

from nsp_tui.model import Cell, Problem, Roster
from nsp_tui.solver.settings import Pieces

Changes = Mapping[Cell, str | None]  # the cells marked as changed, with what they held before


class Verdicts(NamedTuple):
    rejected: Pieces = ()
    left_as: Roster | None = None  # by the last search, mend or verdict; None if the changes are not for review

    def rejected_in(self, problem: Problem) -> Pieces:
        """Without those that name a nurse or a day that has gone."""
        rows, days = problem.roster.rows, problem.days
        return tuple(piece for piece in self.rejected if all(nurse in rows and day in days for nurse, day in piece))


class State(NamedTuple):
    problem: Problem
    changes: Changes
    verdicts: Verdicts

    def changes_to(self, roster: Roster) -> Changes:
        """Changes that await review stay marked, unless she has gone on to edit since."""
        now = self.problem.roster
        waiting = self.changes if self.verdicts.left_as == now else {}
        marked = {cell: now[cell] for cell in roster.changes_from(now)} | dict(waiting)
        return {cell: old for cell, old in marked.items() if old != roster[cell]}
