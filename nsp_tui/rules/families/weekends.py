"""How many weekends a nurse works."""

from collections.abc import Iterator

from nsp_tui.i18n import later, later_n
from nsp_tui.model import Violation
from nsp_tui.model.calendar import SUNDAY
from nsp_tui.rules import keys
from nsp_tui.rules.families import Applied, CountingRule, Timeline, mask_of, misses


class Weekends(CountingRule):
    name, title = "weekends", later("Weekends")
    purpose = later("how many weekends each nurse works")
    unit = later_n("{count} weekend at work", "{count} weekends at work")
    own_keys = (*keys.bound_keys(), keys.LINEAR)

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        sundays = mask_of(day for day in entry.days if entry.calendar.weekday(day) == SUNDAY)
        surely, possibly = line.surely(entry.ward.at_work), line.possibly(entry.ward.at_work)
        least, most = (((days | days << 1) & sundays).bit_count() for days in (surely, possibly))
        weekends = sundays | sundays >> 1
        for miss in misses(entry.values, least, most):
            yield entry.missed((line.nurse,), surely & weekends or weekends, miss)
