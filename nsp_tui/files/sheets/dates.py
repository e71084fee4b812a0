"""The dates that the text of a cell can mean, and the choice between day-first and month-first."""

import datetime as dt
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from nsp_tui.files.sheets.table import Table
from nsp_tui.i18n import later, tr
from nsp_tui.model import limits
from nsp_tui.model.text import listed, span_label

Spot = tuple[int, int]  # a row and a column
_MONTHS = (
    "jan(?:uary)?", "feb(?:ruary)?", "mar(?:ch)?", "apr(?:il)?", "may", "june?", "july?", "aug(?:ust)?",
    "sep(?:t|tember)?", "oct(?:ober)?", "nov(?:ember)?", "dec(?:ember)?",
)  # fmt: skip
_MONTH = re.compile(rf"(?<![a-z])(?:{'|'.join(f'({month})' for month in _MONTHS)})(?![a-z])")
_WEEKDAYS = [
    "mo(?:n|nday)?",
    "tu(?:e|es|esday)?",
    "we(?:d|dnesday)?",
    "th(?:u|ur|urs|ursday)?",
    "fr(?:i|iday)?",
    "sa(?:t|turday)?",
    "su(?:n|nday)?",
]
_WEEKDAY = re.compile(
    "|".join(
        rf"((?<![a-z0-9]){english}(?![a-z])\.?|\({kanji}(?:曜日?)?(?:・?祝)?\)|{kanji}曜日?|(?:^|(?<=[\s日])){kanji}$)"
        for english, kanji in zip(_WEEKDAYS, "月火水木金土日", strict=True)
    )
)
_INITIALS = {"m": {0}, "t": {1, 3}, "w": {2}, "f": {4}, "s": {5, 6}}
_SERIAL_ZERO = dt.date(1899, 12, 30)
_REIWA_ZERO = 2018
_ORDERS = {
    "dmy": later("Dates are read day first."),
    "mdy": later("Dates are read month first."),
    "ymd": later("Dates are read year first."),
}
_NEAR = dt.timedelta(45)


class Span(NamedTuple):
    """The days that an import is about."""

    first: dt.date
    last: dt.date

    def holds(self, date: dt.date) -> bool:
        return self.first <= date <= self.last

    def distance(self, date: dt.date) -> dt.timedelta:
        return max(self.first - date, date - self.last, dt.timedelta(0))

    def __str__(self) -> str:
        return span_label(self.first, self.last)


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:80]).casefold().strip()


def weekdays(text: str) -> set[int]:
    """The weekdays that a cell can name: `Tue`, `(火)`, `12 Tu`, `T`. Monday is 0."""
    plain = _plain(text)
    found = _WEEKDAY.search(plain)
    return {(found.lastindex or 1) - 1} if found else _INITIALS.get(plain, set())


def _without_weekday(text: str) -> str:
    plain = re.sub(r"^[月火水木金土日]\s*(?=\d)|(?<=\d)[火水木金土]$", "", _WEEKDAY.sub(" ", _plain(text)))
    return re.sub(r"\(\s*祝?\)|(?<=\d)(st|nd|rd|th)\b|\bof\b", " ", plain).strip(" ,\n")


@lru_cache(maxsize=8192)
def day_number(text: str) -> int | None:
    """`12`, `12日`, `Tue 12`"""
    found = re.fullmatch(r"([0-9]{1,2})(?:\.0*|日)?", _without_weekday(text))
    return int(found[1]) if found and 1 <= int(found[1]) <= 31 else None


def months_named(text: str) -> set[tuple[int | None, int]]:
    """The years and months that a title names. A whole date in a title may be a deadline, so it does not count."""
    plain = _plain(text)
    found: set[tuple[int | None, int]] = {
        (int(year) if year else None, int(month))
        for year, month in re.findall(r"(?:([0-9]{4})\s*年\s*)?(?<![0-9])([0-9]{1,2})\s*月(?!\s*[0-9曜])", plain)
    }
    if numeric := re.fullmatch(r"(20[0-9]{2})[-/._]?(0[1-9]|1[0-2])", plain):
        found.add((int(numeric[1]), int(numeric[2])))
    if not re.search(r"(?<![0-9])[0-9]{1,2}(st|nd|rd|th)?[ -]*" + _MONTH.pattern, plain):
        for name in _MONTH.finditer(plain):
            year = re.match(r"[ ,-]*([0-9]{4})", plain[name.end() :])
            if (
                year
                or name[0] == plain
                or re.search("[-/–] ?$", plain[: name.start()])
                or plain[name.end() :][:2].strip() in ("-", "–", "/")
            ):
                found.add((int(year[1]) if year else None, name.lastindex or 0))
    return found


@lru_cache(maxsize=8192)
def readings(text: str, span: Span) -> Mapping[str, dt.date]:
    """The date in each order that makes one. Where the order is plain, the only key is empty."""
    found = {}
    for order, (year, month, day) in _parts(text).items():
        dates = []
        for each in range(span.first.year - 1, span.last.year + 2) if year is None else [year]:
            with suppress(ValueError):
                dates.append(dt.date(each + 2000 if each < 70 else each + 1900 if each < 100 else each, month, day))
        if dates := [date for date in dates if limits.FIRST_YEAR <= date.year <= limits.LAST_YEAR]:
            found[order] = min(dates, key=span.distance)
    return found


def _parts(text: str) -> dict[str, tuple[int | None, int, int]]:
    plain = re.sub(r"[t ]+[0-9]{1,2}:[0-9]{2}[0-9:.]*( ?[ap]m|z| ?[+-][0-9:]{2,5}| utc)?$", "", _without_weekday(text))
    if serial := re.fullmatch(r"([2-7][0-9]{4})([.,][0-9]+)?", plain):
        date = _SERIAL_ZERO + dt.timedelta(int(serial[1]))
        return {"": (date.year, date.month, date.day)}
    with suppress(ValueError):
        return {"": dt.date.fromisoformat(plain).timetuple()[:3]}
    plain = re.sub(r"^(?:令和|r)\s*([0-9]{1,2})", lambda era: str(_REIWA_ZERO + int(era[1])), plain)
    name = _MONTH.search(plain)
    if not re.fullmatch(r"[\s,./-]*([0-9]{1,4}(?![0-9])[\s,./\-‐–−年月日]*){1,3}", _MONTH.sub(" ", plain, count=1)):
        return {}
    numbers = [int(digits) for digits in re.findall("[0-9]+", plain)]
    if name:
        numbers.sort(key=lambda value: value > 31)
        return {"": (numbers[1] if numbers[1:] else None, name.lastindex or 0, numbers[0])} if len(numbers) < 3 else {}
    if len(numbers) == 1:
        return {}
    first, second, third = numbers[0], numbers[1], numbers[2] if numbers[2:] else None
    if third is not None and (first > 31 or "年" in plain):
        return {"": (first, second, third)}
    if "月" in plain:
        return {"": (None, first, second)} if third is None else {}
    if "." in plain and (third or 0) > 31 and second <= 12:
        return {"": (third, second, first)}
    both: dict[str, tuple[int | None, int, int]] = {"dmy": (third, second, first), "mdy": (third, first, second)}
    return both | {"ymd": (first, second, third)} if third is not None and third <= 31 else both


def resolve_dates(table: Table, spots: list[Spot], span: Span, notes: list[str]) -> dict[Spot, dt.date]:
    """The date in each cell, with one order for all where the sheet allows it. Raises InputError."""
    options = {(row, column): readings(table.rows[row][column], span) for row, column in spots}
    for (row, column), found in options.items():
        if not found:
            raise table.error(
                row, column, tr("{text} is not a date such as {date}", text=table.quote(row, column), date=span.first)
            )
    ordered = [found for found in options.values() if "" not in found]
    orders = [order for order in _ORDERS if all(order in found for found in ordered)]
    if len(orders) > 1:
        orders = _likely_orders(orders, ordered, span)
    if len(orders) == 1 and any(len(set(found.values())) > 1 for found in ordered):
        notes.append(str(_ORDERS[orders[0]]))
    dates = {}
    for (row, column), found in options.items():
        left = {date for order, date in found.items() if not order or order in orders} or set(found.values())
        if not orders:
            left = set(filter(span.holds, left)) or left
        if len(left) > 1:
            text, either = table.quote(row, column), listed(map(str, sorted(left)), "or")
            raise table.error(row, column, tr("{text} is ambiguous: write it as {dates}", text=text, dates=either))
        dates[row, column] = left.pop()
    return dates


def _likely_orders(orders: list[str], cells: list[Mapping[str, dt.date]], span: Span) -> list[str]:
    def unbroken(order: str) -> bool:
        days = sorted({found[order] for found in cells})
        return len(days) > 2 and (days[-1] - days[0]).days == len(days) - 1

    if running := list(filter(unbroken, orders)):
        return running
    for found in cells:
        inside = [order for order in orders if span.holds(found[order])]
        if len({found[order] for order in inside}) > 1:
            return inside

    def fit(order: str) -> tuple[int, int]:
        distances = [span.distance(found[order]) for found in cells]
        return sum(not distance for distance in distances), sum(distance <= _NEAR for distance in distances)

    best = max(map(fit, orders))
    return [order for order in orders if fit(order) == best]
