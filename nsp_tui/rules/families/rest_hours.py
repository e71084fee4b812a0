"""The hours from the end of one shift to the start of the next, and the long rest in each week."""

from collections.abc import Iterator

from nsp_tui.i18n import Sentence, Words, later, tr
from nsp_tui.model import Codes, Entry, InvalidValueError, Violation, Ward, listed, printable
from nsp_tui.model.shifts import DAY
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.families import Applied, Fact, Rule, Timeline, days_in, mask_of, span
from nsp_tui.rules.keys import Key
from nsp_tui.rules.shift_times import Times, missing_times, times

_WEEKLY = 0  # in a key, in place of the days from one shift to the next
_NOON = Times(DAY // 2, DAY // 2 + 1)
Slot = dict[int, Codes]  # for days counted from the week's first, the codes that would break into one possible rest


def _times(entry: Applied) -> dict[str, Times]:
    return times(entry.ward)


def _idle(entry: Applied) -> Codes:
    return frozenset(entry.ward.shifts).difference(entry.once(_times))


def _after(entry: Applied) -> list[Codes]:
    """The shifts that call for the rest, going back from the last of them."""
    return [entry.ward.shift_words[word] for word in reversed(entry.values.get("after", "").split())]


def _too_close(entry: Applied) -> list[tuple[str, int, Codes]]:
    """A code, a number of days, and the codes that would start too soon that many days later."""
    known, least, found = entry.once(_times), round(60 * entry.values.get("hours", 0)), []
    allowed = {tuple(pair.split()) for pair in entry.entry.words("allow")}
    allowed |= {(code, entry.ward.shifts[code].then) for code in known}
    for code, (_, end) in known.items() if least else ():
        for gap in range(1, (end + least) // DAY + 1):
            soon = (it for it in known if gap * DAY + known[it].start - end < least)
            if codes := frozenset(it for it in soon if gap > 1 or (code, it) not in allowed):
                found.append((code, gap, codes))
    return found


def _slots(entry: Applied) -> list[Slot]:
    """A long rest can be taken to begin with the week, or when some shift would end."""
    if not (length := round(60 * entry.values.get("weekly", 0))):
        return []
    known = dict.fromkeys(entry.ward.in_order(entry.ward.at_work), _NOON) | entry.once(_times)
    shifts = [(day, code, day * DAY + a, day * DAY + b) for day in range(-2, 7) for code, (a, b) in known.items()]
    begins = sorted({0, *(end for *_, end in shifts if 0 < end <= 7 * DAY - length)})
    breakers = dict.fromkeys(
        frozenset((day, code) for day, code, start, end in shifts if start < begin + length and end > begin)
        for begin in begins
    )
    return [
        {day: frozenset(code for on, code in cells if on == day) for day in sorted({day for day, _ in cells})}
        for cells in breakers
        if not any(other < cells for other in breakers)
    ]


def _week_starts(entry: Applied) -> list[int]:
    return [week.start for week in entry.calendar.weeks()] if entry.once(_slots) else []


def _short(entry: Applied, code: str, day: int, then: str | None, gap: int) -> Sentence:
    known, limit = entry.once(_times), f"{entry.values['hours']:g}"
    first = later("{shift} on {day}", shift=printable(code), day=entry.calendar.dates(day))
    if then is None:
        return later("too little rest after {shift}", shift=first)
    hours = phrases.hours(round(max(gap * DAY + known[then].start - known[code].end, 0) / 60, 2))
    second = later("{shift} on {day}", shift=printable(then), day=entry.calendar.dates(day + gap))
    rest = later("{hours} of rest between {shift} and {next}", hours=hours, shift=first, next=second)
    if entry.hard:
        return later("{amount}; {limit} needed", amount=rest, limit=limit)
    return later("{amount}; {limit} preferred", amount=rest, limit=limit)


class RestHours(Rule):
    name, title = "rest_hours", later("Hours of rest")
    purpose = later("from one shift's end to the next, and once a week")
    topic = "rest"
    own_keys = (
        Key("hours", "number", later("Hours between shifts"), most=96),
        Key("weekly", "number", later("Unbroken hours each week"), most=7 * 24),
        keys.HARD,
        Key("after", "sequence", later("Only after"), blank=later("any shift")),
        Key("allow", "shift_pairs", later("Allowed pairs")),
    )
    needs_one_of = ("hours", "weekly")
    hard_by_default = needs_history = True

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        for key in ("after", "allow"):
            if key in entry.values and "hours" not in entry.values:
                in_form = later('goes only with "Hours between shifts"')
                raise InvalidValueError(tr('goes only with "hours"'), key, in_form=in_form)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        values, demands = entry.values, list[Words]()
        if "hours" in values:
            hours, after = phrases.hours(values["hours"]), phrases.joined(values.get("after", "").split())
            if after:
                daily = tr("at least {hours} of rest after {sequence}", hours=hours, sequence=after)
            else:
                daily = tr("at least {hours} of rest between shifts", hours=hours)
            demands.append(phrases.except_allowed(daily, entry))
        if "weekly" in values:
            demands.append(tr("an unbroken rest of {hours} in each week", hours=phrases.hours(values["weekly"])))
        return self.firmly(entry, listed(demands))

    def obstacle(self, entry: Applied) -> Words:
        return missing_times(entry.ward)

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        called_for, idle = -1, line.surely(entry.once(_idle))
        for back, codes in enumerate(entry.once(_after)):
            called_for &= line.surely(codes) << back
        for code, gap, soon in entry.once(_too_close):
            found = line.surely(frozenset({code})) & called_for & line.surely(soon) >> gap & span(-gap, entry.length)
            for between in range(1, gap):
                found &= idle >> between
            for day in days_in(found):
                then = line.row[day + gap] if day + gap < entry.length else entry.problem.known[line.nurse][day + gap]
                text = _short(entry, code, day, then, gap)
                yield entry.broken((line.nurse,), span(day, day + gap + 1), text, (day, gap))
        unrested = mask_of(entry.once(_week_starts))
        for slot in entry.once(_slots):
            spoilt = 0
            for offset, codes in slot.items():
                spoilt |= line.surely(codes) << 2 >> offset + 2
            unrested &= spoilt
        for first in days_in(unrested):
            hours, week = phrases.hours(entry.values["weekly"]), entry.calendar.dates(first, first + 6)
            lack = later("no unbroken rest of {hours} from {days}", hours=hours, days=week)
            yield entry.broken((line.nurse,), span(first, first + 7), lack, (first, _WEEKLY))

    def facts(self, entry: Applied) -> Iterator[Fact]:
        for code, gap, soon in entry.once(_too_close):
            yield "too_close", entry.number, frozenset({code}), gap, soon
            if gap > 1:
                yield "idle", entry.number, entry.once(_idle)
        for back, codes in enumerate(entry.once(_after)):
            yield "rest_after", entry.number, back, codes
        for first in entry.once(_week_starts):
            yield "rest_week", entry.number, first
        for number, slot in enumerate(entry.once(_slots)):
            yield "rest_slot", entry.number, number
            for offset, codes in slot.items():
                yield "breaks_into", entry.number, number, offset, codes

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        day, gap = at
        if gap == _WEEKLY:
            return range(day - 1, day + 7)
        return range(day - max(len(entry.once(_after)) - 1, 0), day + gap + 1)

    def keys_aside(self, at: list[int]) -> tuple[str, ...]:
        return ("hours", "after", "allow") if at[1] == _WEEKLY else ("weekly",)

    def reach(self, entry: Entry) -> int:
        return 8 + len(entry.values.get("after", "").split())
