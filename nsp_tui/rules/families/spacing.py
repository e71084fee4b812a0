"""Some shifts do not come round again too soon."""

from collections.abc import Iterator

from nsp_tui.model import limits
from nsp_tui.model.cost import Violation
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Timeline, days_in, span


class Spacing(Rule):
    name, title = "spacing", "Spacing"
    purpose = "days before a shift comes again"
    own_keys = (
        keys.SHIFTS,
        Key("days", "whole", "Days apart", required=True, least=1, most=limits.WINDOW_DAYS),
        keys.HARD,
    )

    def describe(self, entry: Entry, ward: Ward) -> str:
        again = f"{phrases.shifts(entry)} again in less than {counted(entry.values['days'], 'day')}"
        return f"{phrases.who(entry, ward)}: {phrases.no(entry, False)} {again}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        gap, days = entry.values["days"], line.surely(entry.codes)
        for day in days_in(days & span(1 - gap, entry.length)):
            if again := days & span(max(day + 1, 0), day + gap):
                dates = f"{entry.calendar.label(day)} and again on {entry.calendar.label(next(days_in(again)))}"
                text = f"{entry.shifts_text} on {dates}; they {entry.must} be at least {gap} days apart"
                yield entry.broken((line.nurse,), again | span(day, day + 1), text, (day,))

    def sight(self, entry: Applied) -> int:
        return self.reach(entry.entry)

    def reach(self, entry: Entry) -> int:
        return int(entry.values["days"])

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return range(at[0], at[0] + entry.values["days"])


RULE = Spacing()
