"""S6: how often two nurses work the same shift."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.pairs import PairRule, same_shift
from nsp_tui.rules.rule import CountingRule, Fact
from nsp_tui.rules.timeline import Timeline


class Together(CountingRule, PairRule):
    name, title, paper = "together", "Working together", "S6"
    purpose = "how often nurses share a shift"
    own_keys = (keys.OPTIONAL_SHIFTS, *keys.bound_keys(), keys.LINEAR)

    def describe(self, entry: Entry, ward: Ward) -> str:
        amount = phrases.bounded(entry, "day", f" {phrases.same_shift(entry)}")
        return f"{phrases.pairs(entry, ward)}: {amount}"

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        surely, possibly = (days & entry.period for days in same_shift(one, other, entry.codes))
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            text = f"{miss.amount('day')} {phrases.same_shift(entry.entry)}"
            yield entry.missed((one.nurse, other.nurse), surely or entry.period, text, miss)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        yield "shifts", entry.number, entry.codes


RULE = Together()
