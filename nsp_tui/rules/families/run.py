"""How long a run of some shifts lasts."""

from collections.abc import Iterator

from nsp_tui.model import limits
from nsp_tui.model.cost import Violation
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import BOUNDS, Applied, Miss
from nsp_tui.rules.rule import CountingRule
from nsp_tui.rules.timeline import Timeline, days_in, span, starts


class Run(CountingRule):
    name, title = "run", "Runs"
    purpose = "how long a run of some shifts may be"
    own_keys = (keys.SHIFTS, *keys.bound_keys(most=limits.WINDOW_DAYS))

    def describe(self, entry: Entry, ward: Ward) -> str:
        return f"{phrases.who(entry, ward)}: {phrases.bounded(entry, 'day', f' of {phrases.shifts(entry)} in a row')}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        inside, outside = line.surely(entry.codes), line.surely_not(entry.codes)
        for bound in BOUNDS:
            if (limit := entry.values.get(bound.name)) is None:
                continue
            for size in [limit + 1] if bound.upper else range(1, limit):
                if bound.upper:
                    firsts = starts([inside] * size) & span(-limit, entry.length)
                else:
                    firsts = outside << 1 & starts([*[inside] * size, outside]) & span(-size, entry.length + 1)
                for first in days_in(firsts):
                    run = f"{counted(size, 'day')} of {entry.shifts_text}{' in a row' if size > 1 else ' by itself'}"
                    dates = entry.calendar.label(first, first + size - 1)
                    text = f"{run}, {dates}; {Miss(bound, limit, size, 1).demand}"
                    days = span(first, first + size) if bound.upper else span(first - 1, first + size + 1)
                    yield entry.broken((line.nurse,), days, text, (first,), bound.name)

    def sight(self, entry: Applied) -> int:
        return int(1 + max(entry.values.get(bound.name, 0) for bound in BOUNDS))

    def reach(self, entry: Entry) -> int:
        """A minimum reads a window of each shorter length."""
        sizes = ((bound, entry.values.get(bound.name, 0)) for bound in BOUNDS)
        return int(sum(size if bound.upper else size * size // 2 for bound, size in sizes))

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        first, end = at[0], at[0] + entry.values[kind]
        return range(first, end + 1) if "max" in kind else range(first - 1, end)


RULE = Run()
