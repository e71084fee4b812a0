"""What a session remembers of earlier rosters: for undo, for review, and for another way."""

from collections.abc import Mapping
from typing import NamedTuple

from nsp_tui.model import Cell, Problem, Roster

Changes = Mapping[Cell, str | None]  # the cells marked as changed, with what they held before


class Refill(NamedTuple):
    """A cleared region, and the rosters in which its fillings have been seen."""

    cells: list[Cell]
    seen: list[Roster]


class State(NamedTuple):
    problem: Problem
    changes: Changes
    left_as: Roster | None  # by the last search, mend or verdict; None if the changes are not for review

    def changes_to(self, roster: Roster) -> Changes:
        """Changes that await review stay marked, unless she has gone on to edit since."""
        now = self.problem.roster
        waiting = self.changes if self.left_as == now else {}
        marked = {cell: now[cell] for cell in roster.changes_from(now)} | dict(waiting)
        return {cell: old for cell, old in marked.items() if old != roster[cell]}
