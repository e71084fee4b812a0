"""H7 and S3: how often a nurse has some shifts."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Timeline


class Frequency(CountingRule):
    name, title, paper = "frequency", "Shift counts", "H7 S3"
    purpose = "how often each nurse has a shift"
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), keys.LINEAR)

    def describe(self, entry: Entry, ward: Ward) -> str:
        what = f"{phrases.shifts(entry)}{phrases.when(entry)}"
        amount = f"never {what}" if entry.values.get("max") == 0 else phrases.bounded(entry, "day", f" of {what}")
        return f"{phrases.who(entry, ward)}: {amount}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        surely, possibly = line.surely(entry.codes) & entry.on, line.possibly(entry.codes) & entry.on
        for miss in misses(entry.values, surely.bit_count(), possibly.bit_count()):
            text = f"{miss.amount('day')} of {entry.shifts_text}{phrases.when(entry.entry)}"
            yield entry.missed((line.nurse,), surely or entry.on, text, miss)


RULE = Frequency()
