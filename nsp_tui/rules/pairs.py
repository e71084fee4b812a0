"""What the rules about pairs of nurses share."""

from collections.abc import Iterable
from itertools import chain, combinations

from nsp_tui.model import Codes, Violation
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.timeline import Sheet, Timeline


def same_shift(one: Timeline, other: Timeline, codes: Codes) -> tuple[int, int]:
    """The days on which two nurses surely have the same one of the codes, and those on which they possibly do."""
    surely = possibly = 0
    for (my_sure, my_possible), (her_sure, her_possible) in zip(one.each(codes), other.each(codes), strict=True):
        surely |= my_sure & her_sure
        possibly |= my_possible & her_possible
    return surely, possibly


class PairRule(Rule):
    """Subclasses override `check_pair`. Only the pairs in which a row changed are checked again."""

    about_nurses = 2

    def check_pair(self, entry: Applied, one: Timeline, other: Timeline) -> Iterable[Violation]:
        raise NotImplementedError

    def facts(self, entry: Applied) -> Iterable[Fact]:
        return () if "shifts" in entry.values else [("shifts", entry.number, entry.codes)]

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterable[Violation]:
        lines = [sheet.lines[nurse] for nurse in entry.nurses]
        found: dict[tuple[int, int], list[Violation]] = entry.memo.setdefault("by_pair", {})
        pairs: Iterable[tuple[int, int]] = combinations(range(len(lines)), 2)
        if earlier := entry.memo.pop("lines", None):
            changed = [place for place, line in enumerate(lines) if line is not earlier[place]]
            if 2 * len(changed) < len(lines):
                pairs = {(a, b) if a < b else (b, a) for a in changed for b in range(len(lines)) if a != b}
        for pair in pairs:
            if violations := list(self.check_pair(entry, lines[pair[0]], lines[pair[1]])):
                found[pair] = violations
            else:
                found.pop(pair, None)
        entry.memo["lines"] = lines
        # Sorted, so that the order never depends on which rosters were checked before.
        return chain.from_iterable(found[pair] for pair in sorted(found))
