"""How many paid hours a nurse has."""

from collections.abc import Iterator

from nsp_tui.i18n import Sentence, later, later_n
from nsp_tui.model import Codes, Entry, Violation, Ward
from nsp_tui.model.period import MAX_DAYS
from nsp_tui.rules import keys
from nsp_tui.rules.families import Applied, CountingRule, Fact, Timeline, misses


def _minutes(entry: Applied) -> dict[Codes, int]:
    """The paid minutes of each code that counts."""
    codes = entry.codes if "shifts" in entry.values else frozenset(entry.ward.shifts)
    paid = ((code, entry.ward.shifts[code].minutes) for code in entry.ward.in_order(codes))
    return {frozenset({code}): minutes for code, minutes in paid if minutes}


def _limits(entry: Applied) -> dict[str, int]:
    return {bound.name: round(60 * hours) for bound, hours in keys.bounds_in(entry.values)}


def _started_hours(minutes: int) -> int:
    return -(-minutes // 60)


class Hours(CountingRule):
    name, title = "hours", later("Hours")
    purpose = later("paid hours in a period")
    unit = later_n("{count} paid hour of {shifts}", "{count} paid hours of {shifts}")
    own_keys = (keys.OPTIONAL_SHIFTS, *keys.bound_keys("number"), keys.LINEAR)

    def amount(self, entry: Entry, count: float) -> Sentence:
        plain = later_n("{count} paid hour", "{count} paid hours", count)
        return super().amount(entry, count) if "shifts" in entry.values else plain

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        least = most = days = 0
        for code, minutes in entry.once(_minutes).items():
            days |= line.surely(code)
            least += minutes * (line.surely(code) & entry.period).bit_count()
            most += minutes * (line.possibly(code) & entry.period).bit_count()
        for miss in misses(entry.once(_limits), least, most):
            limit, found = round(miss.limit / 60, 2), round(miss.found / 60, 2)
            hours = miss._replace(limit=limit, found=found, distance=_started_hours(miss.distance))
            yield entry.missed((line.nurse,), days & entry.period or entry.period, hours)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        by_minutes: dict[int, Codes] = {}
        for code, minutes in entry.once(_minutes).items():
            by_minutes[minutes] = by_minutes.get(minutes, frozenset()) | code
        for minutes, codes in by_minutes.items():
            yield "paid", entry.number, codes, minutes
        for bound, limit in keys.bounds_in(_limits(entry)):
            sign = 1 if bound.upper else -1
            yield "minutes_limit", entry.number, bound.name, sign, sign * limit

    def largest_count(self, entry: Entry, ward: Ward, key: keys.Key) -> float:
        return MAX_DAYS * max(shift.minutes or 0 for shift in ward.shifts.values()) / 60

    def distances(self, entry: Applied) -> Iterator[tuple[str, int]]:
        most = entry.length * max(entry.once(_minutes).values(), default=0)
        for bound, limit in keys.bounds_in(_limits(entry)):
            yield bound.name, _started_hours(most - limit if bound.upper else limit)
