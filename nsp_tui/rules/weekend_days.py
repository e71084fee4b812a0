"""A nurse's days, gathered weekend by weekend. Only the bit of a weekend's last day means anything."""

from functools import reduce
from operator import and_, or_

from nsp_tui.model.calendar import Calendar


def any_day(calendar: Calendar, days: int) -> int:
    return reduce(or_, (days << back for back in calendar.weekend_back))


def every_day(calendar: Calendar, days: int) -> int:
    return reduce(and_, (days << back for back in calendar.weekend_back))


def days_of(calendar: Calendar, ends: int) -> int:
    """All the days of the weekends that end on these."""
    return reduce(or_, (ends >> back for back in calendar.weekend_back))
