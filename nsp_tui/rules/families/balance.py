"""H4: a nurse has as many of some shifts as of others."""

from collections.abc import Iterator

from nsp_tui.i18n import Words, later, tr
from nsp_tui.model import Entry, Violation, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Timeline


class Balance(Rule):
    name, title, paper = "balance", later("Balance of shifts"), "H4"
    purpose = later("as many of one shift as of another")
    own_keys = (keys.SHIFTS, Key("equals", "shifts", later("As many as"), required=True), keys.WITHIN, keys.HARD)
    hard_by_default = True

    def demand(self, entry: Entry, ward: Ward) -> Words:
        both = tr("as many {shifts} as {others}", shifts=phrases.shifts(entry), others=phrases.shifts(entry, "equals"))
        return self.firmly(entry, phrases.give_or_take(both, entry))

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        within = entry.values.get("within", 0)
        for side, (more, fewer) in enumerate((("shifts", "equals"), ("equals", "shifts"))):
            many = line.surely(entry.codes_of(more)) & entry.period
            few = line.possibly(entry.codes_of(fewer)) & entry.period
            if many.bit_count() - few.bit_count() > within:
                text = later(
                    "{many} {shifts} but {few} {others}",
                    many=many.bit_count(),
                    shifts=entry.shifts_named(more),
                    few=few.bit_count(),
                    others=entry.shifts_named(fewer),
                )
                yield entry.broken((line.nurse,), many | few, phrases.unequal(text, within, entry.hard), (side,))

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return entry.problem.days
