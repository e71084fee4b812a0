"""How often two nurses both work, on any of some shifts."""

from collections.abc import Iterator

from nsp_tui.i18n import Sentence, later, later_n
from nsp_tui.model import Entry, Violation
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.pairs import PairRule
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Timeline


class Overlap(CountingRule, PairRule):
    name, title = "overlap", later("Overlap")
    purpose = later("how often two nurses both have some shifts")
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), keys.LINEAR)

    def amount(self, entry: Entry, count: float) -> Sentence:
        shifts = phrases.shifts_on_days(entry)
        return later_n(
            "{count} day when both have {shifts}", "{count} days when both have {shifts}", count, shifts=shifts
        )

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        surely = one.surely(entry.codes) & other.surely(entry.codes) & entry.on
        possibly = one.possibly(entry.codes) & other.possibly(entry.codes) & entry.on
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            yield entry.missed((one.nurse, other.nurse), surely or entry.on, miss)
