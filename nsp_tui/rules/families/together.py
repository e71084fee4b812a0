"""S6: how often two nurses work the same shift."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.rule import CountingRule, Fact
from nsp_tui.rules.timeline import Sheet


class Together(CountingRule):
    name, title, paper = "together", "Working together", "S6"
    own_keys = (keys.OPTIONAL_SHIFTS, *keys.bound_keys(), keys.LINEAR)
    about_pairs = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        amount = phrases.bounded(entry, f"days on the same {phrases.shifts(entry)} shift")
        return f"{phrases.pairs(entry, ward)}: {amount}"

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        for pair in entry.pairs():
            surely, possibly = (days & entry.period for days in sheet.same_shift(pair, entry.codes))
            for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
                text = f"{counted(miss.found, 'day')} on the same {entry.shifts_text} shift"
                yield entry.missed(pair, surely or entry.period, text, miss)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        yield "shifts", entry.number, entry.codes


RULE = Together()
