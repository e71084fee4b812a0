"""The totals beside a nurse and under a day, the same in the editor, in `show` and in every export."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from nsp_tui.i18n import tr
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Row
from nsp_tui.model.shifts import DAY, half_of, halves, paid_minutes
from nsp_tui.model.successions import second_halves
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Ward

_DAWN = 4 * 60


class Total(NamedTuple):
    heading: str
    meaning: str
    worth: Mapping[str, int]  # what a cell adds, by its code
    unit: int = 2  # how much of that makes one: days are counted in halves

    def of(self, cells: Iterable[str | None]) -> float:
        """The figure for a nurse's row, or for a day's column. Days keep their half, and hours one decimal."""
        worth = sum(self.worth.get(code, 0) for code in cells if code)
        return round(worth / self.unit, 1) if worth % self.unit else worth // self.unit


def totals(ward: Ward, shifts: Iterable[str], for_wall: bool = False) -> list[Total]:
    """One for each of these shifts, then rest days, then leave. The wall does not tell leave from other absence."""
    rest = Total(tr("rest"), tr("rest days"), halves(ward.shifts, ward.rest))
    leave = Total(tr("leave"), tr("days of leave"), halves(ward.shifts, ward.leave))
    away = Total(tr("away"), tr("days away"), halves(ward.shifts, ward.leave | ward.absent))
    return [*(shift_total(ward, code) for code in shifts), rest, away if for_wall else leave]


def shift_total(ward: Ward, code: str) -> Total:
    return Total(printable(code), printable(ward.shifts[code].title or code), halves(ward.shifts, {code}))


def paid_hours(ward: Ward) -> Total:
    return Total(tr("hrs"), tr("paid hours"), paid_minutes(ward.shifts, ward.shifts), 60)


def night_codes(ward: Ward) -> list[str]:
    """The work that runs past midnight or begins in the small hours, and both cells of a tour."""
    in_tours = {code for pair in second_halves(ward).items() for code in pair}
    timed = (shift for shift in ward.shifts.values() if shift.start is not None)
    late = {shift.code for shift in timed if (shift.ending or 0) > DAY or (shift.start or 0) < _DAWN}
    return ward.in_order(ward.work & (in_tours | late))


class Burdens:
    """Nights and weekend days, which depend on where in her row a code stands."""

    def __init__(self, problem: Problem) -> None:
        ward, self._known = problem.ward, problem.known
        self.night_codes, self.tours = night_codes(ward), second_halves(ward)
        self._nights, self._worked = halves(ward.shifts, self.night_codes), halves(ward.shifts, ward.at_work)
        self._weekend = [day for day in problem.days if problem.calendar.weekday(day) in ward.weekend]

    def nights(self, nurse: str, row: Row) -> float:
        """A night in two cells counts once, on the day that it begins."""
        cells = zip((self._known[nurse].get(-1), *row), row, strict=False)
        begun = (code for before, code in cells if code and self.tours.get(before or "") != code)
        return half_of(sum(self._nights.get(code, 0) for code in begun))

    def weekend_days(self, row: Row) -> float:
        return half_of(sum(self._worked.get(row[day] or "", 0) for day in self._weekend))
