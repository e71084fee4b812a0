"""H8 and S4: sequences of shifts that are forbidden, or bounded in number."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Codes, Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import BOUNDS, Applied, Miss, misses
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.timeline import Timeline, days_in, mask_of, span, starts


def _steps(entry: Applied) -> list[Codes]:
    if not entry.memo:
        entry.memo["steps"] = [entry.ward.shift_words[word] for word in entry.values["sequence"].split()]
    steps: list[Codes] = entry.memo["steps"]
    return steps


def _all_wanted(entry: Applied, nurse: str, first: int, steps: list[Codes]) -> bool:
    return all(entry.problem.wanted((nurse, day)) & codes for day, codes in enumerate(steps, first))


def _text(entry: Entry) -> str:
    return printable("-".join(entry.values["sequence"].split()))


def _in_times(count: float) -> str:
    return "never" if count == 0 else "once" if count == 1 else f"{count:g} times"


def _times(miss: Miss) -> str:
    if not miss.found:
        return "never occurs"
    lead = "occurs" if not miss.open else "already occurs" if miss.bound.upper else "can occur only"
    return f"{lead} {_in_times(miss.found)}"


class Pattern(Rule):
    name, title, paper = "pattern", "Patterns", "H8 S4"
    purpose = "a sequence of shifts, forbidden or limited"
    own_keys = (
        Key("sequence", "sequence", "Sequence", required=True),
        Key("forbidden", "flag", "Forbidden"),
        keys.HARD,
        *keys.bound_keys(),
        keys.LINEAR,
    )
    needs_one_of = ("forbidden", *(bound.name for bound in BOUNDS))
    hard_by_default = True

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        if "hard" in entry.values and "forbidden" not in entry.values:
            raise InvalidValueError("goes only with forbidden; a soft bound is prefer_min or prefer_max", "hard")

    def describe(self, entry: Entry, ward: Ward) -> str:
        ban = f"{phrases.never(entry, True)} {_text(entry)}" if entry.values.get("forbidden") else ""
        times = phrases.bounded(entry, _in_times)
        parts = [part for part in (ban, f"{_text(entry)} {times}" if times else "") if part]
        return f"{phrases.who(entry, ward)}: {'; '.join(parts) or f'{_text(entry)} is allowed'}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        steps = _steps(entry)
        size = len(steps)
        surely = starts(map(line.surely, steps))
        ending_inside = span(1 - size, entry.length + 1 - size)
        possibly = starts(map(line.possibly, steps)) & ending_inside
        for miss in misses(entry.values, (surely & ending_inside).bit_count(), possibly.bit_count()):
            days = mask_of({day for first in days_in(surely & ending_inside) for day in range(first, first + size)})
            text = f"{_text(entry.entry)} {_times(miss)}"
            yield entry.missed((line.nurse,), days or entry.period, text, miss)
        if surely and entry.values.get("forbidden"):
            for first in days_in(surely & span(1 - size, entry.length)):
                if not _all_wanted(entry, line.nurse, first, steps):
                    verdict = "is not allowed" if entry.hard else "is best avoided"
                    text = f"{_text(entry.entry)} from {entry.calendar.label(first)} {verdict}"
                    yield entry.broken((line.nurse,), span(first, first + size), text, (first,))

    def facts(self, entry: Applied) -> Iterator[Fact]:
        steps = _steps(entry)
        yield "length", entry.number, len(steps)
        for offset, codes in enumerate(steps):
            yield "sequence", entry.number, offset, codes
        if entry.values.get("forbidden"):
            nurses = set(entry.nurses)
            for nurse, first in entry.problem.requests.want:
                if -len(steps) < first < entry.length and nurse in nurses and _all_wanted(entry, nurse, first, steps):
                    yield "all_wanted", entry.number, entry.problem.nurse_number[nurse], first

    def sight(self, entry: Applied) -> int:
        return self.reach(entry.entry)

    def reach(self, entry: Entry) -> int:
        return len(entry.values["sequence"].split())

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return range(at[0], at[0] + self.reach(entry.entry))


RULE = Pattern()
