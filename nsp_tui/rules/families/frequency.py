"""H7 and S3: how often a nurse has some shifts."""

from collections.abc import Iterator

from nsp_tui.i18n import Sentence, Words, later, later_n, tr
from nsp_tui.model import Entry, Violation, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Timeline


class Frequency(CountingRule):
    name, title, paper = "frequency", later("Shift counts"), "H7 S3"
    purpose = later("how often each nurse has a shift")
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), keys.LINEAR)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        if entry.values.get("max") == 0:
            return tr("never {shifts}", shifts=phrases.shifts_on_days(entry))
        return super().demand(entry, ward)

    def amount(self, entry: Entry, count: float) -> Sentence:
        return later_n(
            "{count} day of {shifts}", "{count} days of {shifts}", count, shifts=phrases.shifts_on_days(entry)
        )

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        surely, possibly = line.surely(entry.codes) & entry.on, line.possibly(entry.codes) & entry.on
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            yield entry.missed((line.nurse,), surely or entry.on, miss)
