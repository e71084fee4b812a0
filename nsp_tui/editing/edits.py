"""What each edit makes of a period. Nothing here keeps any state."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nsp_tui.model import Cell, Period, Problem, Wish
from nsp_tui.model.hours_account import with_missed
from nsp_tui.model.shifts import SICK_LEAVE


def is_ordinary(problem: Problem, code: str | None) -> bool:
    """Whether a cell may hold it without a request."""
    return code is None or code in problem.ward.ordinary


def with_typed(problem: Problem, codes: Mapping[Cell, str]) -> Period:
    """Sets and fixes cells. A duty, leave or absence that nobody asked for becomes the cell's want."""
    period = with_missed(problem, (cell for cell, code in codes.items() if code == SICK_LEAVE))
    asked = {
        (nurse, period.date(day)): (code,)
        for (nurse, day), code in codes.items()
        if not is_ordinary(problem, code) and code not in problem.wanted((nurse, day))
    }
    return replace(period, roster=period.roster.with_codes(codes).with_fixed(codes), want={**period.want, **asked})


def with_code(problem: Problem, cells: Sequence[Cell], code: str) -> Period:
    """Over a range, leave and the like skip the rest days."""
    if len(cells) > 1 and not is_ordinary(problem, code):
        cells = [cell for cell in cells if problem.roster[cell] not in problem.ward.rest]
    return with_typed(problem, dict.fromkeys(cells, code))


def with_cleared(problem: Problem, cells: Sequence[Cell]) -> Period:
    """A range keeps its fixed cells. One cell is released too, and gives up the leave that was typed into it."""
    period, roster = problem.period, problem.roster
    want = dict(period.want)
    if len(cells) > 1:
        cells = [cell for cell in cells if cell not in roster.fixed]
    elif cells[0] in roster.fixed and not is_ordinary(problem, code := roster[cells[0]]):
        dated = cells[0][0], period.date(cells[0][1])
        if want.get(dated) == (code,):
            del want[dated]
    return replace(period, roster=roster.with_codes(dict.fromkeys(cells)), want=want)


def with_swapped(problem: Problem, one: str, other: str, days: Sequence[int]) -> Period:
    """Leave, duty and absence belong to a person, so days on which either has one stay as they are."""
    roster = problem.roster
    codes: dict[Cell, str | None] = {}
    for day in days:
        hers, theirs = roster[one, day], roster[other, day]
        if hers != theirs and is_ordinary(problem, hers) and is_ordinary(problem, theirs):
            codes[one, day], codes[other, day] = theirs, hers
    return replace(problem.period, roster=roster.with_codes(codes).with_fixed(codes))


def with_pasted(problem: Problem, codes: Mapping[Cell, str | None]) -> Period:
    period = with_typed(problem, {cell: code for cell, code in codes.items() if code is not None})
    emptied = [cell for cell, code in codes.items() if code is None and cell not in period.roster.fixed]
    return replace(period, roster=period.roster.with_codes(dict.fromkeys(emptied)))


def requested_words(period: Period, kind: str, cell: Cell) -> tuple[str, ...]:
    """What this period's own file asks for in a cell."""
    found = getattr(period, kind).get((cell[0], period.date(cell[1])), ())
    return tuple(found) if kind in ("want", "avoid") else tuple(word for wish in found for word in wish.shifts)


def with_requests(problem: Problem, cells: Sequence[Cell], requests: Mapping[str, tuple[str, ...]]) -> Period:
    """Replaces these kinds of request in the cells; no words removes one."""
    period = problem.period
    for kind, words in requests.items():
        table = dict(getattr(period, kind))
        for nurse, day in cells:
            old = table.pop((nurse, period.date(day)), None)
            if words and kind in ("want", "avoid"):
                table[nurse, period.date(day)] = words
            elif words:
                table[nurse, period.date(day)] = (Wish(words, old[0].weight if old else 1),)
        period = replace(period, **{kind: table})  # type: ignore[arg-type]
    if "want" not in requests:
        return period
    # Leave left in the roster would count as wanted again, and so undo the change.
    roster, wanted = period.roster, requests["want"]
    held = [cell for cell in cells if cell[1] in problem.days and not is_ordinary(problem, roster[cell])]
    rewritten = [cell for cell in held if wanted or requested_words(problem.period, "want", cell)]
    return replace(period, roster=roster.with_codes({cell: None for cell in rewritten if roster[cell] not in wanted}))
