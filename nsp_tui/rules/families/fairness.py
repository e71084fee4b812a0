"""S9: everyone gets her turn at something good, first those who have had it least."""

from collections.abc import Iterator

from nsp_tui.i18n import Deferred, Words, later, tr
from nsp_tui.model import Entry, Violation, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.events import events, expect_one_event
from nsp_tui.rules.families import Applied, Fact, Rule, Timeline
from nsp_tui.rules.weekend_days import days_of

_EVENTS = {
    "weekend_off": later("weekend off"),
    "holiday_off": later("public holiday off"),
    "double_rest": later("two-day break"),
}
_OF = keys.Key("of", "choice", later("Of"), choices=tuple(_EVENTS))


def event_name(entry: Entry) -> str:
    return str(_EVENTS[entry.values["of"]]) if "of" in entry.values else phrases.shifts_on_days(entry)


def event_counts(entry: Applied, line: Timeline) -> tuple[int, int]:
    """How many a nurse had in the known past, and has in this period."""
    had = events(entry, line, line.surely)
    return (had & ~entry.period).bit_count(), (had & entry.period).bit_count()


def _arrears(entry: Applied) -> dict[str, int]:
    """What it costs to give each nurse none: 1, and 1 more for each that she is behind."""
    lines = (Timeline.blank(entry.problem, nurse) for nurse in entry.nurses)
    past = {line.nurse: event_counts(entry, line)[0] for line in lines}
    first_date = entry.calendar.date(entry.problem.first_known_day)
    settled = {nurse: count for nurse, count in past.items() if entry.ward.nurse_by_id[nurse].joins <= first_date}
    mean, most = sum(settled.values()) // max(len(settled), 1), max(past.values(), default=0)
    return {nurse: 1 + most - settled.get(nurse, max(past[nurse], mean)) for nurse in past}


class Fairness(Rule):
    name, title, paper = "fairness", later("Fairness"), "S9"
    purpose = later("weekends, holidays or shifts go round")
    topic = "fairness"
    evens_out = compares_totals = True
    own_keys = (_OF, keys.OPTIONAL_SHIFTS, *keys.DAYS, keys.HARD)
    needs_one_of = ("of", "shifts")

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        expect_one_event(entry)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        turn = tr("at least 1 {event}, first for those who have had fewest", event=event_name(entry))
        return self.firmly(entry, turn)

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        chances = events(entry, line, line.open_to) & entry.period
        if chances and not events(entry, line, line.possibly) & entry.period:
            cost, event = entry.once(_arrears)[line.nurse], Deferred(event_name, (entry.entry,))
            if cost > 1:
                text = later("no {event}, and already {count} behind", event=event, count=cost - 1)
            else:
                text = later("no {event}", event=event)
            if entry.values.get("of") == "weekend_off":
                chances = days_of(entry.calendar, chances)
            yield entry.broken((line.nurse,), chances, text, cost=cost)

    def sight(self, entry: Applied) -> int:
        return max(entry.calendar.weekend_back)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        if entry.values.get("of") == "holiday_off":
            yield "shifts", entry.number, entry.ward.of_kind("holiday")
        for nurse, cost in entry.once(_arrears).items():
            yield "arrears", entry.number, entry.problem.nurse_number[nurse], cost
