"""H4: a nurse has as many of some shifts as of others."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Timeline


class Balance(Rule):
    name, title, paper = "balance", "Balance of shifts", "H4"
    purpose = "as many of one shift as of another"
    own_keys = (keys.SHIFTS, Key("equals", "shifts", "As many as", required=True), keys.WITHIN, keys.HARD)
    hard_by_default = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        both = f"as many {phrases.shifts(entry)} as {phrases.shifts(entry, 'equals')}"
        return f"{phrases.who(entry, ward)}: {phrases.about_equal(entry, True, both)}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        within = entry.values.get("within", 0)
        for side, (more, fewer) in enumerate((("shifts", "equals"), ("equals", "shifts"))):
            many = line.surely(entry.codes_of(more)) & entry.period
            few = line.possibly(entry.codes_of(fewer)) & entry.period
            if many.bit_count() - few.bit_count() > within:
                text = (
                    f"{many.bit_count()} {phrases.shifts(entry.entry, more)} but "
                    f"{few.bit_count()} {phrases.shifts(entry.entry, fewer)}; {phrases.gap(within, entry.hard)}"
                )
                yield entry.broken((line.nurse,), many | few, text, (side,))

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return entry.problem.days


RULE = Balance()
