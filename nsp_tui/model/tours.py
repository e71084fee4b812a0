"""Tours of duty: a night that is written in two cells is one thing."""

from collections.abc import Iterable

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.model.successions import second_halves


def tours_in(problem: Problem, nurse: str, roster: Roster | None = None) -> list[int]:
    """The days on which she begins a tour that touches the period: from -1 to its last."""
    pairs, known = second_halves(problem.ward, nurse, problem.period.start), problem.known[nurse]
    row = known.get(-1), *(roster or problem.roster).rows[nurse], known.get(len(problem.days))
    return [day - 1 for day, code in enumerate(row[:-1]) if code in pairs and pairs[code] == row[day + 1]]


def tour_of(problem: Problem, cell: Cell, roster: Roster | None = None) -> tuple[Cell, ...]:
    """The two cells of its tour in order, or else the cell alone. One of the two may lie outside the period."""
    nurse, day = cell
    first = next((first for first in tours_in(problem, nurse, roster) if day - first in (0, 1)), None)
    return (cell,) if first is None else ((nurse, first), (nurse, first + 1))


def with_other_halves(problem: Problem, cells: Iterable[Cell]) -> list[Cell]:
    """These cells, and the rest of their tours as far as the period holds them."""
    chosen = dict.fromkeys(cells)
    for nurse in dict.fromkeys(nurse for nurse, _ in chosen):
        for first in tours_in(problem, nurse):
            if (nurse, first) in chosen or (nurse, first + 1) in chosen:
                chosen |= {(nurse, day): None for day in (first, first + 1) if day in problem.days}
    return list(chosen)


def linked_days(problem: Problem, nurses: Iterable[str]) -> list[range]:
    """For each day of the period, the days that must go with it if these nurses are to trade whole tours."""
    joined = {first + 1 for nurse in nurses for first in tours_in(problem, nurse)}
    starts = [day for day in problem.days if day == 0 or day not in joined]
    blocks = map(range, starts, [*starts[1:], len(problem.days)])
    return [block for block in blocks for _ in block]
