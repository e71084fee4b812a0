"""S6: how often two nurses work the same shift."""

from collections.abc import Iterator

from nsp_tui.i18n import Sentence, later, later_n
from nsp_tui.model import Entry, Violation
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.pairs import PairRule, same_shift
from nsp_tui.rules.rule import CountingRule, Fact
from nsp_tui.rules.timeline import Timeline


class Together(CountingRule, PairRule):
    name, title, paper = "together", later("Working together"), "S6"
    purpose = later("how often nurses share a shift")
    own_keys = (keys.OPTIONAL_SHIFTS, *keys.bound_keys(), keys.LINEAR)

    def amount(self, entry: Entry, count: float) -> Sentence:
        if "shifts" not in entry.values:
            return later_n("{count} day on the same shift", "{count} days on the same shift", count)
        shifts = phrases.shifts(entry)
        return later_n("{count} day together on {shifts}", "{count} days together on {shifts}", count, shifts=shifts)

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        surely, possibly = (days & entry.period for days in same_shift(one, other, entry.codes))
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            yield entry.missed((one.nurse, other.nurse), surely or entry.period, miss)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        yield "shifts", entry.number, entry.codes
