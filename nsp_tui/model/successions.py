"""Which shifts must follow which, and so which two codes make one tour of duty."""

import datetime as dt
from collections.abc import Iterator

from nsp_tui.model.shifts import DAY, Shift
from nsp_tui.model.ward import Codes, Entry, Ward

_UNPAID_BREAK = 60  # a shift with no `end` may last this much longer than its paid minutes
_PRIORITY = 9  # half a tour cannot be worked, so no other rule is worth it


def tour_entries(ward: Ward) -> list[Entry]:
    """What `then` demands, as successions. Their places are negative, since no table of the file holds them."""
    pairs = {code: shift.then for code, shift in ward.shifts.items() if shift.then}
    tables: list[dict[str, object]] = [{"shift": first, "next": second} for first, second in pairs.items()]
    for second in dict.fromkeys(pairs.values()):
        tables.append({"shift": second, "previous": [first for first in pairs if pairs[first] == second]})
    return [Entry("succession", -place, table | {"priority": _PRIORITY}) for place, table in enumerate(tables, 1)]


def hard_successions(ward: Ward, side: str, start: dt.date | None) -> Iterator[Entry]:
    for entry in (*ward.entries, *tour_entries(ward)):
        binds = entry.rule == "succession" and side in entry.values and entry.values.get("hard", True)
        if binds and (start is None or entry.in_force(start)):
            yield entry


def neighbours(ward: Ward, side: str, nurse: str | None = None, start: dt.date | None = None) -> dict[str, Codes]:
    """What hard successions allow on one side of a shift, "next" or "previous", in a period that starts then.

    With no nurse, or no start, an entry counts whomever, or whenever, it binds.
    """
    allowed: dict[str, Codes] = {}
    for entry in hard_successions(ward, side, start):
        if nurse is None or ward.selects(entry, nurse):
            codes = ward.codes(entry.words(side))
            for code in ward.codes(entry.words("shift")):
                allowed[code] = allowed.get(code, codes) & codes
    return allowed


def second_halves(ward: Ward, nurse: str | None = None, start: dt.date | None = None) -> dict[str, str]:
    """For each code that begins a tour, the code that ends it on the next day."""
    pairs = {
        first: min(codes)
        for first, codes in neighbours(ward, "next", nurse, start).items()
        if len(codes) == 1 and codes | {first} <= ward.assignable
        if _runs_into(ward.shifts[first], ward.shifts[min(codes)])
    }
    pairs = {first: second for first, second in pairs.items() if second not in pairs}
    return pairs | {code: shift.then for code, shift in ward.shifts.items() if shift.then}


def _runs_into(first: Shift, second: Shift) -> bool:
    if first.start is None or second.start is None:
        return False
    if first.end is None:
        return first.start + (first.minutes or 0) + _UNPAID_BREAK >= DAY + second.start
    return first.end <= first.start and first.end >= second.start
