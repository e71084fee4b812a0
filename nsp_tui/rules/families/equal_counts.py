"""Nurses have about as many of some shifts as each other."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.pairs import PairRule
from nsp_tui.rules.timeline import Timeline


class EqualCounts(PairRule):
    name, title = "equal_counts", "Equal shares"
    purpose = "nurses get about as many of a shift"
    own_keys = (keys.SHIFTS, keys.WITHIN, keys.HARD)

    def describe(self, entry: Entry, ward: Ward) -> str:
        share = phrases.about_equal(entry, False, f"as many {phrases.shifts(entry)} as each other")
        return f"{phrases.pairs(entry, ward)}: {share}"

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterator[Violation]:
        within = entry.values.get("within", 0)
        for more, fewer in ((one, other), (other, one)):
            many, few = more.surely(entry.codes) & entry.period, fewer.possibly(entry.codes) & entry.period
            if many.bit_count() - few.bit_count() > within:
                text = f"{many.bit_count()} and {few.bit_count()} days of {entry.shifts_text}"
                days = many | fewer.surely(entry.codes)
                yield entry.broken((more.nurse, fewer.nurse), days, f"{text}; {phrases.gap(within, entry.hard)}")


RULE = EqualCounts()
