"""How often two nurses both work, on any of some shifts."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.pairs import PairRule
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Timeline


class Overlap(CountingRule, PairRule):
    name, title = "overlap", "Overlap"
    purpose = "how often two nurses both have some shifts"
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), keys.LINEAR)

    def describe(self, entry: Entry, ward: Ward) -> str:
        amount = phrases.bounded(entry, "day", f" when both have {phrases.shifts(entry)}{phrases.when(entry)}")
        return f"{phrases.pairs(entry, ward)}: {amount}"

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        surely = one.surely(entry.codes) & other.surely(entry.codes) & entry.on
        possibly = one.possibly(entry.codes) & other.possibly(entry.codes) & entry.on
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            text = f"{miss.amount('day')} when both have {entry.shifts_text}{phrases.when(entry.entry)}"
            yield entry.missed((one.nurse, other.nurse), surely or entry.on, text, miss)


RULE = Overlap()
