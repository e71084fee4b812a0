"""H10: nurses who do not work the same shift."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.timeline import Sheet, days_in, span


class Apart(Rule):
    name, title, paper = "apart", "Kept apart", "H10"
    own_keys = (keys.OPTIONAL_SHIFTS, keys.HARD)
    hard_by_default = about_pairs = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        return f"{phrases.pairs(entry, ward)}: {phrases.never(entry, True)} on the same {phrases.shifts(entry)} shift"

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        for pair in entry.pairs():
            for day in days_in(sheet.same_shift(pair, entry.codes)[0] & entry.period):
                text = f"on the same shift on {entry.calendar.label(day)}, but to be kept apart"
                yield entry.broken(pair, span(day, day + 1), text, (day,))

    def facts(self, entry: Applied) -> Iterator[Fact]:
        yield "shifts", entry.number, entry.codes


RULE = Apart()
