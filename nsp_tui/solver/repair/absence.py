"""Writes an absence into a period."""

import datetime as dt
from dataclasses import dataclass, replace

from nsp_tui.i18n import tr
from nsp_tui.model import Cell, Problem, UserError, Ward, listed, printable, unknown
from nsp_tui.model.errors import UNKNOWN_CODE, UNKNOWN_NURSE
from nsp_tui.model.hours_account import with_missed
from nsp_tui.model.shifts import NOT_AVAILABLE
from nsp_tui.model.tours import tour_of
from nsp_tui.rules.request_notes import remarks


@dataclass(frozen=True)
class Absence:
    nurse: str
    days: range
    code: str
    lost: tuple[Cell, ...]  # the days on which she would have been at work
    before: Problem
    after: Problem  # with the absence written in, and nobody called yet
    elsewhere: tuple[int, ...] = ()  # days of another period that hold the other half of a lost tour

    @property
    def notes(self) -> list[str]:
        dates = map(self.before.calendar.label, self.elsewhere)
        halves = [
            tr("Her tour takes in {date}, in another period: enter the absence there too.", date=d) for d in dates
        ]
        return [*halves, *remarks(self.before, self.after)]

    @property
    def label(self) -> str:
        """`Aoki Rin is absent (SL) on Tue 12 Jan`"""
        nurse, dates = self.before.name(self.nurse), self.before.calendar.label(self.days[0], self.days[-1])
        if len(self.days) == 1:
            return tr("{nurse} is absent ({code}) on {date}", nurse=nurse, code=printable(self.code), date=dates)
        return tr("{nurse} is absent ({code}) from {dates}", nurse=nurse, code=printable(self.code), dates=dates)


def absence_codes(ward: Ward) -> list[str]:
    """The codes that an absence can have, the usual one first."""
    codes = ward.in_order(ward.leave | ward.absent)
    usual = ward.sick_leave if ward.sick_leave in codes else NOT_AVAILABLE
    return [usual, *(code for code in codes if code != usual)]


def day_of(problem: Problem, date: dt.date) -> int:
    """Raises UserError for a date outside the period."""
    if (day := problem.calendar.day(date)) not in problem.days:
        raise UserError(tr("{date} is outside the period, {period}", date=date, period=problem.period.label))
    return day


def record_absence(problem: Problem, nurse: str, first: dt.date, last: dt.date, code: str | None = None) -> Absence:
    """Her shifts become a wanted, fixed absence, a tour as a whole. Her days off among them are fixed too.

    Raises UserError.
    """
    ward, period, codes = problem.ward, problem.period, absence_codes(problem.ward)
    if nurse not in ward.nurse_by_id:
        raise UserError(unknown(UNKNOWN_NURSE, nurse, ward.nurse_by_id))
    code = codes[0] if code is None else code
    if code not in codes:
        known = tr('"{code}" is not a leave or an absence; use {codes}', code=code, codes=listed(codes, "or"))
        raise UserError(known if code in ward.shifts else unknown(UNKNOWN_CODE, code, codes))
    if last < first:
        raise UserError(tr("the absence ends on {last}, before it begins on {first}", first=first, last=last))
    _, begins = tour_of(problem, (nurse, day_of(problem, first)))[0]
    _, ends = tour_of(problem, (nurse, day_of(problem, last)))[-1]
    days = range(max(begins, 0), min(ends + 1, period.days))
    cells = [(nurse, day) for day in days]
    lost = tuple(cell for cell in cells if _at_work(problem, cell))
    if not lost:
        name, dates = problem.name(nurse), problem.calendar.label(days[0], days[-1])
        one = tr("{nurse} does not work on {date}, so there is nothing to cover", nurse=name, date=dates)
        many = tr("{nurse} does not work from {dates}, so there is nothing to cover", nurse=name, dates=dates)
        raise UserError(one if first == last else many)
    dated = {(nurse, period.date(day)) for _, day in lost}
    after = replace(
        with_missed(problem, lost),
        roster=period.roster.with_codes(dict.fromkeys(lost, code)).with_fixed(cells),
        want={**period.want, **dict.fromkeys(dated, (code,))},
        avoid={cell: words for cell, words in period.avoid.items() if cell not in dated},
    )
    elsewhere = tuple(day for day in (begins, ends) if day not in days)
    return Absence(nurse, days, code, lost, problem, problem.with_period(after), elsewhere)


def _at_work(problem: Problem, cell: Cell) -> bool:
    """An empty cell counts if it could become a shift."""
    code, ward = problem.roster[cell], problem.ward
    if not ward.nurse_by_id[cell[0]].on_ward(problem.calendar.date(cell[1])):
        return False
    return code in ward.at_work if code else not (problem.wanted(cell) or problem.domain(cell)) <= ward.off
