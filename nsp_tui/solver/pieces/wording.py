"""Changes in a head nurse's words: who does what, why, and how much of the budget it took."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from nsp_tui.i18n import tr, trn
from nsp_tui.model import Problem, Violation, listed, paragraph, printable
from nsp_tui.solver.repair.way import Way
from nsp_tui.solver.settings import Spending

_MOST_NAMED = 3  # nurses, or runs of days


class Reason(NamedTuple):
    text: str
    violation: Violation
    gain: bool


def is_needed(piece: Way) -> bool:
    return any(found.level.hard for found in piece.mends)


def sentence(piece: Way) -> str:
    told = [reason.text for reason in chief_reasons(piece)]
    parts = [deed(piece), *([] if piece.mends else [tr("It gains nothing")]), *told]
    return paragraph(*(tr("{statement}.", statement=part) for part in parts))


def chief_reasons(piece: Way) -> list[Reason]:
    """The most important gain and the most important cost, each with the number of others in its tier."""
    chief = []
    for _, (first, *rest) in groupby(reasons(piece), key=lambda reason: reason.gain):
        chief.append(first._replace(text=and_more(first.text, first.violation, [one.violation for one in rest])))
    return chief


def and_more(text: str, first: Violation, rest: Sequence[Violation]) -> str:
    more = sum(found.level.hard == first.level.hard for found in rest)
    return trn("{reason} (and {count} other)", "{reason} (and {count} others)", more, reason=text) if more else text


def reasons(piece: Way) -> Iterator[Reason]:
    """The gains and then the costs, the most important of each first."""
    left = {found.key for found in piece.violations}
    for found in piece.mends:
        if found.level.hard:
            yield Reason(tr('Needed to mend "{violation}"', violation=found.message), found, True)
        elif found.key in left:
            yield Reason(tr('Eases "{violation}"', violation=found.message), found, True)
        else:
            yield Reason(tr('Mends "{violation}"', violation=found.message), found, True)
    for found in piece.breaks:
        if found.level.hard:
            yield Reason(tr('Breaks "{violation}"', violation=found.message), found, False)
        else:
            yield Reason(tr('Costs "{violation}"', violation=found.message), found, False)


def deed(piece: Way) -> str:
    """`Mori Kei and Sato Yui trade shifts on 3 days (Tue 12 Jan to Thu 14 Jan)`"""
    names, days = list(map(piece.problem.name, piece.people)), sorted({day for _, day in piece.changes})
    if len(names) == 1:
        return _by_one(piece, names[0], days)
    if len(names) > _MOST_NAMED:
        others = trn("{count} other", "{count} others", len(names) - _MOST_NAMED + 1)
        names = [*names[: _MOST_NAMED - 1], others]
    if len(names) == 2 and _is_trade(piece, days):
        return tr("{nurses} trade shifts on {days}", nurses=listed(names), days=_days(piece, days))
    return tr("{nurses} change shifts on {days}", nurses=listed(names), days=_days(piece, days))


def _is_trade(piece: Way, days: Sequence[int]) -> bool:
    (one, other), old, new = piece.people, piece.problem.roster, piece.roster
    return all((new[one, day], new[other, day]) == (old[other, day], old[one, day]) for day in days)


def _by_one(piece: Way, nurse: str, days: Sequence[int]) -> str:
    rest, label = piece.problem.ward.rest, piece.problem.calendar.label
    old, new = (
        ["" if roster[cell] in rest else printable(roster[cell] or "") for cell in piece.changes]
        for roster in (piece.problem.roster, piece.roster)
    )
    if len(days) == 1 and not new[0]:
        return tr("{nurse} is off on {day} instead of {old}", nurse=nurse, day=label(days[0]), old=old[0])
    if len(days) == 1 and not old[0]:
        return tr("{nurse} has {new} on {day} instead of a day off", nurse=nurse, day=label(days[0]), new=new[0])
    if len(days) == 1:
        return tr(
            "{nurse} has {new} on {day} instead of {old}", nurse=nurse, day=label(days[0]), new=new[0], old=old[0]
        )
    if len(days) == 2 and old == new[::-1] and "" in old:
        was, now = map(label, days if old[0] else days[::-1])
        return tr("{nurse} has {shift} on {day} instead of {other}", nurse=nurse, shift=max(old), day=now, other=was)
    return tr("{nurse} changes shifts on {days}", nurse=nurse, days=_days(piece, days))


def _days(piece: Way, days: Sequence[int]) -> str:
    label = piece.problem.calendar.label
    runs = [[day for _, day in run] for _, run in groupby(enumerate(days), key=lambda at: at[1] - at[0])]
    if len(runs) > _MOST_NAMED:
        return trn("{count} day from {span}", "{count} days from {span}", len(days), span=label(days[0], days[-1]))
    dates = listed(label(run[0], run[-1]) for run in runs)
    if len(runs) == len(days):
        return dates
    # Without its count, "Tue to Fri" reads as a move to Friday.
    return trn("{count} day ({dates})", "{count} days ({dates})", len(days), dates=dates)


def rejections_note(problem: Problem) -> str:
    """For a result that still breaks a hard rule."""
    return trn(
        "{count} change that was rejected in the editor was left out.",
        "{count} changes that were rejected in the editor were left out.",
        len(problem.rejected),
    )


def budget_used(spending: Spending) -> str:
    """`Mending took 3 cells. Used 4 of 12 more.`"""
    used, budget = spending.used, spending.budget
    if not spending.needed:
        return (
            trn(
                "Used {used} of the {count} cell allowed.",
                "Used {used} of the {count} cells allowed.",
                budget,
                used=used,
            )
            if budget
            else tr("Mending took no change.")
        )
    mended = trn("Mending took {count} cell.", "Mending took {count} cells.", spending.needed)
    return paragraph(mended, tr("Used {used} of {budget} more.", used=used, budget=budget)) if budget else mended
