"""Reads a sheet that has one row for each request or shift: who, when and what."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from nsp_tui.files.sheets.dates import Span, day_number, readings, resolve_dates, weekdays
from nsp_tui.files.sheets.header import wrong_weekday
from nsp_tui.files.sheets.marks import Mark, Query, Reading
from nsp_tui.files.sheets.people import Who
from nsp_tui.files.sheets.symbols import request_kind
from nsp_tui.files.sheets.table import Table, quoted
from nsp_tui.files.sheets.words import heading, is_aside, match_key, number
from nsp_tui.i18n import tr
from nsp_tui.model import InputError, limits

_HEADING_ROWS, _MOST_COLUMNS, _LONGEST_RANGE, _MOST_MARKS = 40, 30, 366, 100_000
_WEEKDAY_HEADINGS = ("day", "weekday", "曜日", "曜")
_RANGE = re.compile(r"\s*[~〜～]\s*|\s+(?:-|–|to)\s+|\.\.")
# A bare dash parts two days only where the date itself is written without one: `1/12-1/14`, `1月12日-14日`.
_TIGHT_RANGE = re.compile(r"([^-–]*[0-9][/月][0-9][^-–]*)[-–]([0-9]{1,2}(?![0-9])[^-–]*|[0-9]{4}[/年][^-–]*)")


def read_listing(table: Table, query: Query) -> Reading | None:
    """None if the sheet has no such layout. Raises InputError."""
    top, headed = _headings(table, query.span)
    rows = [row for row in range(top + 1, len(table.rows)) if any(table.rows[row])]
    if not rows:
        return Reading()
    taken = {column for meaning, column in headed.items() if meaning in ("date", "joins", "leaves", "shift", "weight")}
    free = [column for column in range(min(table.width, _MOST_COLUMNS)) if column not in taken]
    who = Who(table, query.staff, rows, free)
    named = [row for row in rows[:600] if any(query.staff.knows(table.rows[row][at]) for at in who.columns)] or rows
    free = [column for column in free if column not in who.columns]

    def mostly(test: Callable[[str], object], columns: Iterable[int]) -> list[int]:
        return [
            at
            for at in columns
            if 2 * sum(bool(table.rows[row][at] and test(table.rows[row][at])) for row in named[:600])
            > len(named[:600])
        ]

    first = headed.get("date", headed.get("joins"))
    if first is None:
        dated = mostly(lambda text: readings(text, query.span), free)
        if len(dated) != 1 or 2 * len(named) < sum(
            bool(readings(table.rows[row][dated[0]], query.span)) for row in rows[:600]
        ):
            return None
        first = dated[0]
    free = [column for column in free if column != first]
    kind = next(iter(mostly(request_kind, free)), headed.get("kind"))
    shift = headed.get("shift")
    if shift is None:
        unheaded = [at for at in free if at != kind and at not in mostly(weekdays, [at])]
        known = mostly(query.symbols.meaning, free) or (
            [headed["kind"]] if "kind" in headed else mostly(bool, unheaded)
        )
        if len(known) != 1:
            return None
        shift = known[0]
    if not who.columns:
        return None
    columns = {"first": first, "shift": shift, "last": headed.get("leaves"), "weight": headed.get("weight")}
    columns["kind"] = None if kind == shift else kind
    titles = table.rows[top] if top >= 0 else []
    columns["weekday"] = next(
        (at for at in free if titles and at != shift and match_key(titles[at]) in _WEEKDAY_HEADINGS), None
    )
    return _Listing(table, query, who, {key: at for key, at in columns.items() if at is not None}).read(rows)


def _ends(text: str) -> list[str]:
    """The first and last day of a range, or else the text alone."""
    if len(ends := _RANGE.split(text)) > 1:
        return ends
    tight = _TIGHT_RANGE.fullmatch(text)
    return list(tight.groups()) if tight and ":" not in text else ends


def _headings(table: Table, span: Span) -> tuple[int, dict[str, int]]:
    for row, cells in enumerate(table.rows[:_HEADING_ROWS]):
        found = {meaning: column for column, cell in reversed(list(enumerate(cells))) if (meaning := heading(cell))}
        days = [column for column, cell in enumerate(cells) if heading(cell) == "date"]
        # "Day" beside "Date" is the weekday.
        if dates := [column for column in days if cells[column].casefold() not in ("day", "日")]:
            found["date"] = dates[0]
        # "Request" beside "Shift" says want or avoid.
        shifts = [column for column, cell in enumerate(cells) if heading(cell) == "shift"]
        below = table.rows[row + 1 : row + 2]
        if shifts[1:] and below and request_kind(below[0][shifts[0]]):
            found["kind"], found["shift"] = shifts[:2]
        who = {found[meaning] for meaning in ("name", "id", "family") if meaning in found}
        if who and found.keys() & {"date", "joins"}:
            heads_grid = sum(bool(day_number(cell) or readings(cell, span) or weekdays(cell)) for cell in cells) > 2
            return (-1, {}) if heads_grid else (row, found)
    return -1, {}


class _Listing:
    def __init__(self, table: Table, query: Query, who: Who, columns: dict[str, int]) -> None:
        self.table, self.query, self.who, self.columns = table, query, who, columns
        self.reading = Reading()

    def _cell(self, row: int, key: str) -> str:
        return self.table.rows[row][self.columns[key]] if key in self.columns else ""

    def _error(self, row: int, cause: str, key: str = "first") -> InputError:
        return self.table.error(row, self.columns[key], cause)

    def read(self, rows: list[int]) -> Reading:
        nurses = self._nurses(rows)
        firsts, lasts = self._dates(list(nurses))
        for row, nurse in nurses.items():
            days = (lasts[row] - firsts[row]).days + 1
            if days < 1:
                raise self._error(
                    row, tr("{first} to {last} ends before it begins", first=firsts[row], last=lasts[row])
                )
            if days > _LONGEST_RANGE or len(self.reading.marks) > _MOST_MARKS:
                raise self._error(row, tr("{first} to {last} is too many days", first=firsts[row], last=lasts[row]))
            self._check_weekdays(row, firsts[row], lasts[row])
            text, kind, weight = self._cell(row, "shift"), self._kind(row), self._weight(row)
            if not text:
                raise self._error(row, tr("the shift is missing"), "shift")
            for day in range(days):
                date = firsts[row] + dt.timedelta(day)
                self.reading.marks.append(Mark(nurse, date, text, self.table, row, self.columns["shift"], kind, weight))
        return self.reading

    def _check_weekdays(self, row: int, first: dt.date, last: dt.date) -> None:
        """A weekday that does not fit shows a mistyped date, or one read in the wrong order."""
        stated = [
            ("first", text, date) for text, date in zip(_ends(self._cell(row, "first")), (first, last), strict=False)
        ]
        stated.append(("last", self._cell(row, "last"), last))
        if first == last:
            stated.append(("weekday", self._cell(row, "weekday"), first))
        for key, text, date in stated:
            if (days := weekdays(text)) and date.weekday() not in days:
                raise self._error(row, wrong_weekday(text, date), key)

    def _nurses(self, rows: list[int]) -> dict[int, str]:
        nurses: dict[int, str] = {}
        for row in rows:
            nurse, when = self.who.nurse(row, self.reading.notes), self._cell(row, "first")
            name = self.who.name(row) or self.who.id(row)
            if nurse:
                if when or self._cell(row, "shift"):
                    nurses[row] = nurse
            elif when and when != name and not any(map(is_aside, self.table.rows[row][: self.columns["first"]])):
                dated = readings(_ends(when)[0], self.query.span) or day_number(when)
                if dated and not name and row - 1 in nurses:
                    nurses[row] = nurses[row - 1]
                    self.reading.notes.append(tr("A row with no name is for the nurse above it."))
                elif dated and (nurses or self._cell(row, "shift")):
                    raise self.who.stranger(row)
        return nurses

    def _dates(self, rows: list[int]) -> tuple[dict[int, dt.date], dict[int, dt.date]]:
        """The first and last day of each row. One cell may hold both, as in `1/12 - 1/14`."""
        first, last = self.columns["first"], self.columns.get("last", self.table.width)
        parted = replace(self.table, rows=[[*cells, ""] for cells in self.table.rows])
        last_days: dict[int, int] = {}  # bare numbers that take their month from the first day
        for row in rows:
            cells = parted.rows[row]
            if not cells[last] and len(ends := _ends(cells[first])) == 2:
                cells[first], cells[last] = ends
            if not day_number(cells[first]) and (day := day_number(cells[last])):
                last_days[row], cells[last] = day, ""
            for column in (first, last):
                if day := day_number(cells[column]):
                    cells[column] = self._day_of_span(row, day)
        spots = [(row, column) for row in rows for column in (first, last) if column == first or parted.rows[row][last]]
        dates = resolve_dates(parted, spots, self.query.span, self.reading.notes)
        for row, day in last_days.items():
            dates[row, last] = self._day_after(row, dates[row, first], day)
        return {row: dates[row, first] for row in rows}, {
            row: dates.get((row, last), dates[row, first]) for row in rows
        }

    def _day_after(self, row: int, first: dt.date, day: int) -> dt.date:
        """The end of `1/12-14` is in the same month. That of `1/30-2` must be in the span, lest a slip take a month."""
        if day < first.day:
            return dt.date.fromisoformat(self._day_of_span(row, day))
        try:
            return first.replace(day=day)
        except ValueError:
            raise self._error(row, tr("that month has no day {day}", day=day)) from None

    def _day_of_span(self, row: int, day: int) -> str:
        span = self.query.span
        dates = (span.first + dt.timedelta(offset) for offset in range((span.last - span.first).days + 1))
        found = [str(date) for date in dates if date.day == day]
        if len(found) != 1:
            raise self._error(
                row, tr("day {day} does not come just once in {span}; write the whole date", day=day, span=span)
            )
        return found[0]

    def _kind(self, row: int) -> str | None:
        text = self._cell(row, "kind")
        if text and not request_kind(text):
            raise self._error(row, tr("{text} is not want, avoid, wish or dislike", text=quoted(text)), "kind")
        return request_kind(text)

    def _weight(self, row: int) -> int:
        weight = number(self._cell(row, "weight") or "1")
        if weight is None or not weight.is_integer() or not 1 <= weight <= limits.WEIGHT:
            raise self._error(row, tr("expected a whole number from 1 to {most}", most=limits.WEIGHT), "weight")
        return int(weight)
