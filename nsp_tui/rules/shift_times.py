"""When each shift at work begins and ends, in minutes from the midnight that begins its cell's day."""

from typing import NamedTuple

from nsp_tui.i18n import Words, tr
from nsp_tui.model import Ward
from nsp_tui.model.shifts import DAY
from nsp_tui.rules import phrases


class Times(NamedTuple):
    start: int
    end: int


def times(ward: Ward) -> dict[str, Times]:
    """For the codes that have them. A tour's times may stand on either of its two codes, or be split between them."""
    shifts = [shift for shift in ward.shifts.values() if shift.code in ward.at_work]
    found = {it.code: Times(it.start, it.ending) for it in shifts if it.start is not None and it.ending is not None}
    for first in shifts:
        if first.then and first.start is not None:
            whole = found.get(first.code, Times(first.start, DAY))
            found[first.code] = Times(first.start, max(whole.end, DAY))
            second = ward.shifts[first.then]
            end = second.end if second.end is not None else whole.end - DAY
            if second.start is None and end > 0:
                found[second.code] = Times(0, end)
    return found


def missing_times(ward: Ward) -> Words:
    """What must be entered before a rule can know when the work shifts end."""
    known = times(ward)
    if untimed := ward.work.difference(known):
        return tr("it cannot see {shifts}; enter a start and an end for each", shifts=phrases.codes(ward, untimed))
    tours = {code for shift in ward.shifts.values() if shift.then for code in (shift.code, shift.then)}
    if guessed := frozenset(code for code in ward.work - tours if ward.shifts[code].end is None):
        return tr(
            "it takes {shifts} to have no unpaid break; enter an end for each", shifts=phrases.codes(ward, guessed)
        )
    return ""
