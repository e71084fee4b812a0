"""S5: the hours between the starts of shifts on adjacent days."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.model.text import counted, listed, printable
from nsp_tui.model.ward import Codes, Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.timeline import Timeline, days_in, span, starts


def _too_soon(entry: Applied) -> dict[str, Codes]:
    """For each work shift, the shifts that would start too soon on the next day."""
    if not entry.memo:
        start = {code: entry.ward.shifts[code].start or 0 for code in entry.ward.in_order(entry.ward.work)}
        allowed = {tuple(pair.split()) for pair in entry.entry.words("allow")}
        least = 60 * entry.values["hours"] - 24 * 60
        for first in start:
            soon = (then for then in start if start[then] - start[first] < least and (first, then) not in allowed)
            entry.memo[first] = frozenset(soon)
    return entry.memo


class StartGap(Rule):
    name, title, paper = "start_gap", "Time between shifts", "S5"
    purpose = "hours from one shift's start to the next"
    own_keys = (
        Key("hours", "number", "Hours from start to start", required=True, most=48),
        Key("allow", "shift_pairs", "Allowed pairs"),
        keys.HARD,
    )

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        for code in ward.in_order(ward.work):
            if ward.shifts[code].start is None:
                raise InvalidValueError(f'needs a start for every work shift, and "{code}" has none')

    def describe(self, entry: Entry, ward: Ward) -> str:
        allowed = printable(listed("-".join(pair.split()) for pair in entry.words("allow")))
        gap = f"{phrases.no(entry, False)} two shifts that start less than {entry.values['hours']:g} hours apart"
        return f"{phrases.who(entry, ward)}: {gap}" + (f", except {allowed}" if allowed else "")

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        for code, soon in _too_soon(entry).items():
            for day in days_in(starts((line.surely(frozenset({code})), line.surely(soon))) & span(-1, entry.length)):
                then = printable(entry.problem.known[line.nurse].get(day + 1) or line.row[day + 1] or "the next shift")
                text = (
                    f"{printable(code)} on {entry.calendar.label(day)}, then {then}; "
                    f"they start less than {counted(entry.values['hours'], 'hour')} apart"
                )
                yield entry.broken((line.nurse,), span(day, day + 2), text, (day,))

    def facts(self, entry: Applied) -> Iterator[Fact]:
        for code, soon in _too_soon(entry).items():
            if soon:
                yield "too_soon", entry.number, frozenset({code}), soon

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return range(at[0], at[0] + 2)


RULE = StartGap()
