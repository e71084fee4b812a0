"""A proposed roster, told as the calls that it takes and what it breaks or mends."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from nsp_tui.model.cost import Cost, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.model.text import counted, printable
from nsp_tui.rules.checker import by_importance


@dataclass(frozen=True)
class Way:
    problem: Problem  # holds the roster that it starts from
    roster: Roster
    violations: Sequence[Violation]
    earlier: Sequence[Violation]  # what `breaks` and `mends` compare with
    least: bool = False  # it is proven that no roster as good on the hard levels takes fewer changes

    @cached_property
    def changes(self) -> list[Cell]:
        """Filling an empty cell is not a change."""
        return self.roster.changes_from(self.problem.roster)

    @property
    def filled(self) -> int:
        return self.problem.roster.empty_count - self.roster.empty_count

    @property
    def people(self) -> list[str]:
        return list(dict.fromkeys(nurse for nurse, _ in self.changes))

    @cached_property
    def cost(self) -> Cost:
        return Cost.of(self.violations)

    @cached_property
    def breaks(self) -> list[Violation]:
        """The violations that are new or worse."""
        return _beyond(self.violations, self.earlier)

    @cached_property
    def mends(self) -> list[Violation]:
        """The violations that are gone or less bad, as they were."""
        return _beyond(self.earlier, self.violations)

    def calls(self, arrow: str = "→") -> list[str]:
        """`Mori Kei: Tue 12 Jan off → LD; Fri 15 Jan D → off`, for each nurse."""
        problem = self.problem

        def word(code: str | None) -> str:
            return "off" if code in problem.ward.rest else printable(code or ".")

        def change(cell: Cell) -> str:
            return f"{problem.calendar.label(cell[1])} {word(problem.roster[cell])} {arrow} {word(self.roster[cell])}"

        by_nurse = groupby(self.changes, key=lambda cell: cell[0])
        return [f"{problem.name(nurse)}: {'; '.join(map(change, cells))}" for nurse, cells in by_nurse]

    @property
    def size(self) -> str:
        """`2 people, 4 changes (proven least)`"""
        text = f"{counted(len(self.people), 'person', 'people')}, {counted(len(self.changes), 'change')}"
        text = text + (" (proven least)" if self.least else "") if self.changes else "no change"
        return text + (f", {counted(self.filled, 'cell')} filled" if self.filled else "")

    @property
    def harm(self) -> str:
        """`breaks 1 hard (priority 4) and 2 soft; mends 1 soft`."""

        def tally(violations: list[Violation]) -> str:
            hard = sum(found.level.hard for found in violations)
            mixed = len({found.level for found in violations if found.level.hard}) > 1
            parts = (
                [f"{hard} hard ({'up to ' if mixed else ''}priority {violations[0].level.priority})"] if hard else []
            )
            return " and ".join([*parts, f"{len(violations) - hard} soft"] if len(violations) > hard else parts)

        return f"breaks {tally(self.breaks) or 'nothing'}" + (f"; mends {tally(self.mends)}" if self.mends else "")

    def summary(self, unchanged: str) -> str:
        """`unchanged` is what to call a way that takes no calls."""
        return f"{self.size if self.changes else self.size.replace('no change', unchanged)}; {self.harm}"

    def effects(self) -> list[tuple[str, Violation]]:
        """Each violation with a heading such as `breaks hard2`, the hard ones first."""
        effects = [("breaks", found) for found in self.breaks] + [("mends", found) for found in self.mends]
        effects.sort(key=lambda effect: not effect[1].level.hard)
        return [(f"{verb} {found.level}", found) for verb, found in effects]


def _beyond(violations: Sequence[Violation], others: Sequence[Violation]) -> list[Violation]:
    cost = {other.key: other.cost for other in others}
    return by_importance(found for found in violations if found.cost > cost.get(found.key, 0))


@dataclass(frozen=True)
class WaysFound:
    ways: tuple[Way, ...]  # best first
    freer: Way | None = None  # does less harm than the best, but changes fixed cells

    @property
    def obstacles(self) -> list[Cell]:
        """The fixed cells that stand in the way."""
        return [cell for cell in self.freer.changes if cell in self.freer.problem.roster.fixed] if self.freer else []

    def obstacle_lines(self) -> list[str]:
        if self.freer is None:
            return []
        problem = self.freer.problem
        cells = (
            f"  {problem.name(nurse)}: {printable(problem.roster[nurse, day] or '')} on {problem.calendar.label(day)}"
            for nurse, day in self.obstacles
        )
        gains = (f"  {found.message}" for found in self.freer.mends if found.level.hard)
        return ["Fixed cells stand in the way:", *cells, "Releasing them would mend:", *gains]
