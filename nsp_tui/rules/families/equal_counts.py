"""Nurses have about as many of some shifts as each other."""

from collections.abc import Iterator

from nsp_tui.i18n import Words, later, tr
from nsp_tui.model import Entry, Violation, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.families import Applied, Timeline
from nsp_tui.rules.pairs import PairRule


class EqualCounts(PairRule):
    name, title = "equal_counts", later("Equal shares")
    purpose = later("nurses get about as many of a shift")
    own_keys = (keys.SHIFTS, keys.WITHIN, keys.HARD)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        share = tr("as many {shifts} as each other", shifts=phrases.shifts(entry))
        return self.firmly(entry, phrases.give_or_take(share, entry))

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        within = entry.values.get("within", 0)
        for more, fewer in ((one, other), (other, one)):
            many, few = more.surely(entry.codes) & entry.period, fewer.possibly(entry.codes) & entry.period
            if (high := many.bit_count()) - (low := few.bit_count()) > within:
                text = later("{many} and {few} days of {shifts}", many=high, few=low, shifts=entry.shifts_named())
                days = many | fewer.surely(entry.codes)
                yield entry.broken((more.nurse, fewer.nurse), days, phrases.unequal(text, within, entry.hard))
