"""Rules that would keep what the selected cells show from happening again."""

from collections.abc import Iterator, Sequence
from typing import Any

from nsp_tui.editing.ward.rule_entries import STANDING
from nsp_tui.model import Cell, Entry, Problem, limits
from nsp_tui.model.text import WEEKDAYS

Proposal = tuple[str, dict[str, Any]]


def proposals(problem: Problem, cells: Sequence[Cell]) -> list[Entry]:
    """The likeliest first. The cells form a rectangle, row by row, and may lie outside the period."""
    nurses, days = list(dict.fromkeys(cell[0] for cell in cells)), sorted({cell[1] for cell in cells})
    if len(nurses) == 1:
        found = [*_sequences(problem, nurses[0], days), *_habits(problem, nurses[0], days)]
        found += _colleagues(problem, cells[0]) if len(days) == 1 else []
    else:
        found = list(_partings(problem, nurses, days))
    return [Entry(rule, 0, values) for rule, values in found]


def _words(problem: Problem, nurse: str, days: Sequence[int]) -> list[str | None]:
    """Either rest code is `rest`, since a rule about days off should hold on holidays too."""
    codes = (problem.code_at((nurse, day)) for day in days)
    return ["rest" if code in problem.ward.rest else code for code in codes]


def _sequences(problem: Problem, nurse: str, days: Sequence[int]) -> Iterator[Proposal]:
    words = _words(problem, nurse, days)
    if 2 <= len(words) <= limits.SEQUENCE_LENGTH and all(words):
        ban = {"sequence": " ".join(filter(None, words)), "forbidden": True}
        yield "pattern", ban
        yield "pattern", {**ban, "hard": False}
        yield "pattern", {"nurses": [nurse], **ban}


def _habits(problem: Problem, nurse: str, days: Sequence[int]) -> Iterator[Proposal]:
    words = set(_words(problem, nurse, days))
    on = [WEEKDAYS[weekday] for weekday in sorted({problem.calendar.weekday(day) for day in days})]
    her = {"nurses": [nurse]}
    if len(words) == 1 and (word := words.pop()) in problem.ward.work:
        if len(on) < len(WEEKDAYS):
            yield STANDING, {**her, "avoid": [word], "on": on}
        yield STANDING, {**her, "avoid": [word]}
    if len(on) < len(WEEKDAYS):
        yield STANDING, {**her, "want": ["rest"], "on": on}


def _colleagues(problem: Problem, cell: Cell) -> Iterator[Proposal]:
    """A rectangle cannot hold two rows that lie apart, so one cell offers everyone on the same shift."""
    if (code := problem.code_at(cell)) in problem.ward.work:
        for other in problem.ward.nurse_by_id:
            if other != cell[0] and problem.code_at((other, cell[1])) == code:
                yield "apart", {"nurses": [cell[0], other], "shifts": [code]}


def _partings(problem: Problem, nurses: list[str], days: Sequence[int]) -> Iterator[Proposal]:
    for team in ([nurses[0], nurses[-1]], nurses)[: 1 if len(nurses) == 2 else 2]:
        columns = ([problem.code_at((nurse, day)) for nurse in team] for day in days)
        shared = frozenset(code for codes in columns for code in problem.ward.work if codes.count(code) > 1)
        if shared:
            yield "apart", {"nurses": team, "shifts": problem.ward.in_order(shared)}
        yield "apart", {"nurses": team}
        yield "apart", {"nurses": team, "hard": False}
