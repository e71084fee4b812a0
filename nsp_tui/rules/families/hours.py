"""How many paid hours a nurse has."""

from nsp_tui.i18n import Sentence, Words, later, later_n, tr
from nsp_tui.model import Codes, Entry, Ward
from nsp_tui.model.shifts import paid_minutes
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.families import Applied
from nsp_tui.rules.spans import SPAN_KEYS, SpanRule


class Hours(SpanRule):
    name, title = "hours", later("Hours")
    purpose = later("paid hours in a period, a week or any so many days")
    topic = "workload"
    unit = later_n("{count} paid hour of {shifts}", "{count} paid hours of {shifts}")
    counter = phrases.HOURS
    own_keys = (keys.OPTIONAL_SHIFTS, *keys.bound_keys("number"), *SPAN_KEYS, keys.LINEAR)
    scale, grain = 60, 1

    def amount(self, entry: Entry, count: float) -> Sentence:
        plain = later_n("{count} paid hour", "{count} paid hours", count)
        return super().amount(entry, count) if "shifts" in entry.values else plain

    def weights(self, entry: Applied) -> dict[Codes, int]:
        codes = entry.codes if "shifts" in entry.values else entry.ward.shifts
        return {frozenset({code}): minutes for code, minutes in paid_minutes(entry.ward.shifts, codes).items()}

    def obstacle(self, entry: Applied) -> Words:
        shifts = entry.ward.shifts
        paid = {code for code, shift in shifts.items() if shift.minutes is not None}
        # A tour's minutes may all stand on one of its codes.
        tours = [{code, shift.then} for code, shift in shifts.items() if shift.then]
        unpaid = (entry.codes & entry.ward.work).difference(paid, *(tour for tour in tours if tour & paid))
        if not unpaid:
            return ""
        return tr("it cannot count {shifts}; enter their paid minutes", shifts=phrases.codes(entry.ward, unpaid))

    def largest_count(self, entry: Entry, ward: Ward, key: keys.Key) -> float:
        return super().largest_count(entry, ward, key) * max(shift.minutes or 0 for shift in ward.shifts.values()) / 60

    def counts_rest(self, entry: Applied) -> bool:
        return False
