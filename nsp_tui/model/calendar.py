"""The days of a period, counted from its first, and the words that choose among them."""

import datetime as dt
from collections.abc import Iterable

from nsp_tui.i18n import Deferred
from nsp_tui.model.text import WEEKDAYS, days_label
from nsp_tui.model.ward import Entry

DAY_SORTS = ("weekday", "weekend", "holiday")
SUNDAY = 6


class Calendar:
    def __init__(self, start: dt.date, length: int, holidays: Iterable[dt.date]) -> None:
        self.start, self.length = start, length
        self.days = range(length)
        self.holidays = frozenset(self.day(date) for date in holidays)

    def date(self, day: int) -> dt.date:
        return self.start + dt.timedelta(day)

    def day(self, date: dt.date) -> int:
        return (date - self.start).days

    def weekday(self, day: int) -> int:
        """Monday is 0."""
        return (self.start.weekday() + day) % 7

    def sort(self, day: int) -> str:
        return "holiday" if day in self.holidays else "weekend" if self.weekday(day) >= 5 else "weekday"

    def label(self, first: int, last: int | None = None) -> str:
        """`Tue 12 Jan`, or `Tue 12 Jan to Fri 15 Jan`."""
        return days_label(self.start, first, last)

    def dates(self, first: int, last: int | None = None) -> Deferred:
        """The `label`, for a place in a sentence that is worded later."""
        return Deferred(days_label, (self.start, first, last))

    def matching(self, entry: Entry, days: Iterable[int]) -> list[int]:
        """Those of the days that the entry's `on` and `not_on` choose."""
        if "on" not in entry.values and "not_on" not in entry.values:
            return list(days)
        on = set(entry.words("on") if "on" in entry.values else DAY_SORTS)
        not_on = set(entry.words("not_on"))
        names = ((day, (self.sort(day), WEEKDAYS[self.weekday(day)], self.date(day))) for day in days)
        return [day for day, words in names if not on.isdisjoint(words) and not_on.isdisjoint(words)]
