"""H5 and S1: how many days in a row a nurse is at work."""

from collections.abc import Iterator
from functools import lru_cache

from nsp_tui.model import limits
from nsp_tui.model.cost import Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Codes, Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.timeline import Timeline, days_in, span, starts


@lru_cache(maxsize=1)
def forcing_work(problem: Problem) -> dict[str, Codes]:
    """For each nurse, the shifts after which a hard succession leaves her no day off."""
    ward = problem.ward
    forcing = dict.fromkeys(ward.nurse_by_id, frozenset[str]())
    for other in ward.entries:
        binds = other.rule == "succession" and "next" in other.values and other.values.get("hard", True)
        if binds and other.in_force(problem.period.start) and ward.codes(other.words("next")) <= ward.at_work:
            for nurse in ward.selected(other):
                forcing[nurse] |= ward.codes(other.words("shift"))
    return forcing


def _forcing(entry: Applied, nurse: str) -> Codes:
    if not entry.memo:
        entry.memo.update(forcing_work(entry.problem))
    codes: Codes = entry.memo[nurse]
    return codes


class ConsecutiveWork(Rule):
    name, title, paper = "consecutive_work", "Days in a row", "H5 S1"
    purpose = "the longest stretch at work"
    own_keys = tuple(key for key in keys.bound_keys(most=limits.WINDOW_DAYS) if "max" in key.name)
    needs_one_of = ("max", "prefer_max")

    def describe(self, entry: Entry, ward: Ward) -> str:
        return f"{phrases.who(entry, ward)}: {phrases.bounded(entry, 'day', ' at work in a row')}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        at_work = line.surely(entry.ward.at_work)
        day_after = span(entry.length, entry.length + 1)
        at_work |= line.surely(_forcing(entry, line.nurse)) << 1 & day_after & ~line.known
        for kind, verdict in (("max", "allowed"), ("prefer_max", "preferred")):
            if (most := entry.values.get(kind)) is not None:
                for first in days_in(starts([at_work] * (most + 1)) & span(-most, entry.length)):
                    stretch = (
                        f"{counted(most + 1, 'day')} at work in a row, {entry.calendar.label(first, first + most)}"
                    )
                    text = f"{stretch}; at most {most} {verdict}"
                    yield entry.broken((line.nurse,), span(first, first + most + 1), text, (first,), kind)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        for nurse in entry.nurses:
            if codes := _forcing(entry, nurse):
                yield "forces_work", entry.problem.nurse_number[nurse], codes

    def sight(self, entry: Applied) -> int:
        return self.reach(entry.entry)

    def reach(self, entry: Entry) -> int:
        return int(max(entry.values.get(kind, 0) for kind in self.needs_one_of))

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return range(at[0], at[0] + entry.values[kind] + 1)


RULE = ConsecutiveWork()
