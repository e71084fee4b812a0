"""Nurses have about as many of some shifts as each other."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Sheet


class EqualCounts(Rule):
    name, title = "equal_counts", "Equal shares"
    own_keys = (keys.SHIFTS, keys.WITHIN, keys.HARD)
    about_pairs = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        gap = f"counts of {phrases.shifts(entry)} that differ by more than {entry.values.get('within', 0)}"
        return f"{phrases.pairs(entry, ward)}: {phrases.never(entry, False)} {gap}"

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        within = entry.values.get("within", 0)
        surely = {nurse: sheet.lines[nurse].surely(entry.codes) & entry.period for nurse in entry.nurses}
        most = {nurse: (sheet.lines[nurse].possibly(entry.codes) & entry.period).bit_count() for nurse in entry.nurses}
        for more, days in surely.items():
            count = days.bit_count()
            for fewer in entry.nurses:
                if count - most[fewer] > within:
                    text = f"{count} and {most[fewer]} days of {entry.shifts_text}; at most {within} apart is fair"
                    yield entry.broken((more, fewer), days | surely[fewer], text)


RULE = EqualCounts()
