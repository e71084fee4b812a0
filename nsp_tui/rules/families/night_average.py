"""Japan's night average: the night hours of a period, for each nurse who works nights."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from nsp_tui.i18n import Deferred, Words, later, later_n, tr
from nsp_tui.model import Codes, Entry, InvalidValueError, Miss, Roster, Violation, Ward, limits
from nsp_tui.model.hours_account import hours_text
from nsp_tui.model.shifts import DAY, clock_text
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.shift_times import missing_times, times
from nsp_tui.rules.supply import Supply, separate
from nsp_tui.rules.timeline import Sheet

_BAND, _LEAST = 16 * 60, 16 * 60
_USUAL_BAND = "17:00-09:00"
_CLOCK = "([01]?[0-9]|2[0-3]):([0-5][0-9])"


class NightHours(NamedTuple):
    """To pool wards, add up both numbers."""

    hours: float
    heads: int

    @property
    def average(self) -> float:
        return self.hours / self.heads if self.heads else 0


def shown_average(hours: float) -> float:
    """Rounded up to one decimal, so that an average over its limit never shows as the limit."""
    return math.ceil(round(hours * 10, 6)) / 10


def night_hours(entry: Applied, roster: Roster) -> NightHours:
    """Of the cells that are filled."""
    minutes = entry.once(_band_minutes)
    each = [sum(minutes.get(code, 0) for code in roster.rows[nurse] if code) for nurse in entry.nurses]
    return NightHours(sum(_added(entry, hers) for hers in each) / 60, sum(hers >= _LEAST for hers in each))


def _added(entry: Applied, minutes: int) -> int:
    """What one nurse's night minutes add to the sum."""
    return 0 if minutes < _LEAST and entry.values.get("drop_under_16") else minutes


def _band_start(entry: Entry) -> int:
    """Raises InvalidValueError."""
    band = entry.values.get("band", _USUAL_BAND)
    if found := re.fullmatch(f"{_CLOCK}(?: ?[-–~] ?{_CLOCK})?", band):
        start = 60 * int(found[1]) + int(found[2])
        if not found[3] or (start + _BAND) % DAY == 60 * int(found[3]) + int(found[4]):
            return start
    cause = tr('expected 16 hours such as "17:00-09:00", or just their start, not {found}', found=keys.shown(band))
    raise InvalidValueError(cause, "band")


def _band_minutes(entry: Applied) -> dict[str, int]:
    """How much of each code lies inside the band."""
    first = _band_start(entry.entry)
    nights = range(first - DAY, first + 3 * DAY, DAY)
    ward, inside = entry.ward, {}
    spans = times(ward)
    for code in ward.in_order(ward.work.intersection(spans)):
        start, end = spans[code]
        if ward.shifts[code].then in spans:
            end = DAY  # the rest is its second cell's
        inside[code] = sum(max(min(end, night + _BAND) - max(start, night), 0) for night in nights)
    return {code: minutes for code, minutes in inside.items() if minutes}


def _by_minutes(entry: Applied) -> dict[int, Codes]:
    minutes = entry.once(_band_minutes)
    return {each: frozenset(code for code in minutes if minutes[code] == each) for each in minutes.values()}


def _is_over(entry: Applied, ranges: list[tuple[int, int]], limit: int) -> bool:
    """Whether the average passes the limit, whatever each nurse has between her least and her most minutes."""
    excesses = (
        min(_added(entry, hers) - limit * (hers >= _LEAST) for hers in (least, max(least, min(most, _LEAST))))
        for least, most in ranges
    )
    return sum(excesses) > 0 and any(least >= _LEAST for least, _ in ranges)


class NightAverage(Rule):
    name, title = "night_average", later("Night average")
    purpose = later("the average night hours of those who work nights, as Japan's fee rules count them")
    topic = "workload"
    own_keys = (
        Key("band", "text", later("Night band"), blank=_USUAL_BAND, hint=later("16 hours, such as 17:00-09:00")),
        *(key for key in keys.bound_keys("number") if key.bound and key.bound.upper),
        Key("drop_under_16", "flag", later("Leave out the hours of those with under 16"), blank=later("no")),
        keys.LINEAR,
    )
    needs_one_of = ("max", "prefer_max")
    unit = later_n("{count} night hour on average", "{count} night hours on average", 1)
    counter = phrases.HOURS
    about_nurses = 0

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        _band_start(entry)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        start = _band_start(entry)
        first, last = clock_text(start), clock_text(start + _BAND)
        bounds, team = super().demand(entry, ward), phrases.team(entry, ward)
        return tr("from {first} to {last}, for {team}: {demand}", first=first, last=last, team=team, demand=bounds)

    def obstacle(self, entry: Applied) -> Words:
        return missing_times(entry.ward)

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        kinds = entry.once(_by_minutes).items()
        ranges = [
            (
                sum(minutes * (line.surely(codes) & entry.period).bit_count() for minutes, codes in kinds),
                sum(minutes * (line.possibly(codes) & entry.period).bit_count() for minutes, codes in kinds),
            )
            for line in map(sheet.lines.__getitem__, entry.nurses)
        ]
        for bound, hours in keys.bounds_in(entry.values):
            limit = round(60 * hours)
            kept = (far for far in range(limits.DISTANCE) if not _is_over(entry, ranges, limit + 60 * far))
            if distance := next(kept, limits.DISTANCE):
                total = sum(_added(entry, least) for least, _ in ranges)
                heads = sum(least >= _LEAST for least, _ in ranges)
                average = -(-total * 100 // (60 * heads)) / 100  # rounded up, so that it shows as over
                miss = Miss(bound, hours, average, distance)
                what = Deferred(phrases.missed, (self.amount(entry.entry, average), miss, self.counter))
                yield entry.broken((), 0, what, (0,), miss=miss)._replace(subject=self.title)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        yield "counts_from", entry.number, _LEAST
        if not entry.values.get("drop_under_16"):
            yield "sums_everyone", entry.number
        for minutes, codes in entry.once(_by_minutes).items():
            yield "in_band", entry.number, codes, minutes
        for bound, hours in keys.bounds_in(entry.values):
            yield "average_limit", entry.number, bound.name, round(60 * hours)

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        return entry.problem.days

    def largest_count(self, entry: Entry, ward: Ward, key: Key) -> float:
        return float(entry.values[key.name] + limits.DISTANCE - 1)

    def distances(self, entry: Applied) -> Iterator[tuple[str, int]]:
        most = entry.length * max(entry.once(_by_minutes), default=0) + _LEAST * len(entry.nurses)
        for bound, hours in keys.bounds_in(entry.values):
            yield bound.name, min(math.ceil(most / 60 - hours) + 1, limits.DISTANCE)

    def out_of_reach(self, entry: Applied, supply: Supply, demands: list[Applied]) -> Iterator[str]:
        """The night hours that staffing demands are too many, even shared among all who count."""
        if 60 * entry.values.get("max", 0) < _LEAST or not entry.nurses:
            return
        ward, minutes, needed = entry.ward, entry.once(_band_minutes), 0
        whole = {code: minutes.get(code, 0) + minutes.get(ward.shifts[code].then or "", 0) for code in ward.shifts}
        for day in entry.problem.days:
            worth = whole if day + 1 in entry.problem.days else minutes
            today = separate(
                [it for it in demands if day in it.days and it.codes.isdisjoint(ward.second_cells)], supply
            )
            needed += sum(it.values["min"] * min(worth.get(code, 0) for code in it.codes) for it in today)
        for nurse in {nurse for demand in demands for nurse in demand.nurses}.difference(entry.nurses):
            needed -= sum(supply.most(nurse, frozenset({code})) * whole[code] for code in ward.work - ward.second_cells)
        if needed > round(60 * entry.values["max"]) * len(entry.nurses):
            yield tr(
                "The staffing needs {hours} night hours from {count} nurses, which is more than {limit:g} on average",
                hours=hours_text(needed), count=len(entry.nurses), limit=entry.values["max"],
            )  # fmt: skip
