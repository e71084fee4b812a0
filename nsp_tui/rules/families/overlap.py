"""How often two nurses both work, on any of some shifts."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Sheet


class Overlap(CountingRule):
    name, title = "overlap", "Overlap"
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), keys.LINEAR)
    about_pairs = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        amount = phrases.bounded(entry, f"days when both have {phrases.shifts(entry)}{phrases.when(entry)}")
        return f"{phrases.pairs(entry, ward)}: {amount}"

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        for pair in entry.pairs():
            one, other = sheet.lines[pair[0]], sheet.lines[pair[1]]
            surely = one.surely(entry.codes) & other.surely(entry.codes) & entry.on
            possibly = one.possibly(entry.codes) & other.possibly(entry.codes) & entry.on
            for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
                text = f"both have {entry.shifts_text} on {counted(miss.found, 'day')}"
                yield entry.missed(pair, surely or entry.on, text, miss)


RULE = Overlap()
