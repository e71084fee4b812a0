"""Finds the rows of dates above a grid, and the date of each column."""

import calendar
import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from nsp_tui.files.sheets.dates import Span, day_number, months_named, readings, resolve_dates, weekdays
from nsp_tui.files.sheets.table import Table, quoted
from nsp_tui.files.sheets.words import heading
from nsp_tui.i18n import tr
from nsp_tui.model import day_label, listed

Dates = dict[int, dt.date]  # by column
_NEARBY = 2  # rows above and below the dates that may hold weekdays
_TITLE_ROWS = 8


@dataclass(frozen=True)
class Header:
    row: int
    columns: tuple[int, ...]
    bare: bool  # day numbers only
    top: int  # the first row that can hold its title


def find_headers(table: Table, span: Span, names_nurse: Callable[[str], bool]) -> list[Header]:
    """One for each block of nurses: a sheet may repeat its dates for each team, or go on below with later days."""
    headers: list[Header] = []
    top = 0
    for row, cells in enumerate(table.rows):
        if row and headers and any(map(names_nurse, table.rows[row - 1][: headers[-1].columns[0] or None])):
            top = row
        labelled = any(heading(cell) in ("name", "id") or cell.casefold() in ("date", "日付") for cell in cells[:6])
        dated = [column for column, cell in enumerate(cells) if cell[:1] and readings(cell, span)]
        numbered = _longest_run(cells)
        if len({cells[column] for column in numbered}) >= max(len(dated), 3 if labelled or not headers else 7):
            header = Header(row, tuple(numbered), bare=True, top=top)
        elif len({cells[column] for column in dated}) >= 2 or (labelled and dated and dated[0] > 0 and not headers):
            header = Header(row, tuple(dated), bare=False, top=top)
        else:
            continue
        if not labelled and any(map(names_nurse, cells[: header.columns[0] + (not header.bare)])):
            continue
        if headers and top <= headers[-1].row + 1:  # no nurse lies between them
            header = max(header, headers.pop(), key=lambda each: _worth(table, each))
        headers.append(header)
    return headers


def _worth(table: Table, header: Header) -> tuple[int, bool]:
    return len({(table.rows[header.row][column], header.bare and column) for column in header.columns}), not header.bare


def _longest_run(cells: list[str]) -> list[int]:
    """The columns whose numbers count up as days do. Columns of text between them, such as totals, are passed over."""
    runs: list[list[int]] = [[]]
    last = -1
    for column, cell in enumerate(cells):
        if cell and (day := day_number(cell)):
            if day not in (last, last + 1) and not (day == 1 and last >= 28):
                runs.append([])
            runs[-1].append(column)
            last = day
    run = max(runs, key=len)
    first_days = [column for column, cell in enumerate(cells) if "/" in cell or "月" in cell]
    return run if not run or len(first_days) > len(run) else _with_month_starts(cells, run)


def _with_month_starts(cells: list[str], run: list[int]) -> list[int]:
    """Some sheets write the month only on its first day and in the first column: `1/30 31 2/1 2 3`."""
    columns = [column for column, cell in enumerate(cells) if _day_of(cell)]
    days = [_day_of(cells[column]) for column in columns]
    counts_up = all(day == last + 1 or (day == 1 and last >= 28) for last, day in pairwise(days))
    return columns if counts_up else run


def _day_of(cell: str) -> int:
    """The day in `12`, `1/12` or `1月12日`, else 0."""
    if not cell:
        return 0
    found = readings(cell, Span(dt.date(2000, 1, 1), dt.date(2000, 12, 31)))
    date = found.get("") or found.get("mdy") or found.get("dmy")
    return day_number(cell) or (date.day if date else 0)


def weekday_rows(table: Table, header: Header) -> list[int]:
    """The rows of the header that name weekdays. A nurse's row of `日` or `M` is none, since it lacks their variety."""

    def names_weekdays(row: int) -> bool:
        named = [frozenset(days) for column in header.columns if (days := weekdays(table.rows[row][column]))]
        return 3 * len(named) >= 2 * len(header.columns) and len(set(named)) >= min(5, len(header.columns) - 1)

    rows = range(max(header.row - _NEARBY, 0), min(header.row + _NEARBY + 1, len(table.rows)))
    return list(filter(names_weekdays, rows))


def column_dates(table: Table, header: Header, span: Span, backwards: bool, notes: list[str]) -> Dates:
    """With `backwards`, bare numbers are taken to lead up to the span's end. Raises InputError."""
    if header.bare:
        return _placed(table, header, span, backwards)
    found = resolve_dates(table, [(header.row, column) for column in header.columns], span, notes)
    dates = {column: date for (_, column), date in found.items()}
    if any(map(span.holds, dates.values())):
        if clash := _weekday_clash(table, header, dates):
            raise table.error(*clash)
        _refuse_holes(table, header, dates)
    return dates


def _refuse_holes(table: Table, header: Header, dates: Dates) -> None:
    for (left, before), (right, after) in pairwise(dates.items()):
        if right - left == (after - before).days == 2 and (text := table.rows[header.row][left + 1]):
            cause = tr("{text} is not a date; expected {date}", text=quoted(text), date=after - dt.timedelta(1))
            raise table.error(header.row, left + 1, cause)


def _weekday_clash(table: Table, header: Header, dates: Dates) -> tuple[int, int, str] | None:
    for row in weekday_rows(table, header):
        for column, date in dates.items():
            text = table.rows[row][column]
            if (days := weekdays(text)) and date.weekday() not in days:
                return row, column, wrong_weekday(text, date)
    return None


def wrong_weekday(text: str, date: dt.date) -> str:
    return tr("the weekday {text} does not fit {day} {year}", text=quoted(text), day=day_label(date), year=date.year)


def _placed(table: Table, header: Header, span: Span, backwards: bool) -> Dates:
    """Finds the month of bare day numbers from the span, the weekdays and the title."""
    days = {column: _day_of(table.rows[header.row][column]) for column in header.columns}
    _refuse_strays(table, header)
    months = range(12 * span.first.year + span.first.month - 14, 12 * span.last.year + span.last.month)
    options = [
        dates for month in months if (dates := _counted_from(month, days)) and any(map(span.holds, dates.values()))
    ]

    def closeness(dates: Dates) -> tuple[bool, int]:
        if backwards:
            return span.last in dates.values(), sum(map(span.holds, dates.values()))
        inside = len(set(filter(span.holds, dates.values())))
        return inside in (len(set(dates.values())), (span.last - span.first).days + 1), inside

    options.sort(key=closeness, reverse=True)
    if named := _months_above(table, header):
        options = [
            dates
            for dates in options
            if any((year, date.month) in named for date in dates.values() for year in (None, date.year))
        ]
    if not options:
        cause = tr("the title names another month than {span}", span=span)
        raise table.unsuitable(
            cause if named else tr("the day numbers do not fit {span}", span=span), header.row, header.columns[0]
        )
    fitting = [dates for dates in options if not _weekday_clash(table, header, dates)]
    if (clash := _weekday_clash(table, header, options[0])) and (
        not fitting or (closeness(options[0])[0] and not named)
    ):
        raise table.unsuitable(clash[2], *clash[:2])
    sure = [dates for dates in fitting if closeness(dates)[0]] or fitting
    if len(sure) > 1 and not (backwards and closeness(sure[0])[0]):
        either = listed((str(min(dates.values())) for dates in sure[:2]), "or")
        cause = tr("this day may be {dates}; add the month or a row of weekdays", dates=either)
        raise table.error(header.row, header.columns[0], cause)
    for column in days.keys() - sure[0].keys():
        if any(weekdays(table.rows[row][column]) for row in weekday_rows(table, header)):
            raise table.error(header.row, column, tr("that month has no day {day}", day=days[column]))
    return sure[0]


def _refuse_strays(table: Table, header: Header) -> None:
    """A mistyped number breaks the run of days, and the columns beyond it must not be lost unnoticed."""
    cells = table.rows[header.row]
    for edge, step in ((header.columns[0], -1), (header.columns[-1], 1)):
        beyond = [day_number(cells[at]) for at in range(edge + step, edge + 5 * step, step) if 0 <= at < len(cells)]
        if (
            sum(bool(one and other and other - one == step and max(one, other) > 4) for one, other in pairwise(beyond))
            > 1
        ):
            raise table.error(header.row, edge + step, tr("the day numbers do not count up here"))


def _counted_from(month: int, days: dict[int, int]) -> Dates:
    """Empty if the numbers turn over before a month's end. The columns for 29 to 31 in a shorter month get no date."""
    dates, last = {}, 0
    for column, day in days.items():
        if day < last:
            if last < calendar.monthrange(month // 12, month % 12 + 1)[1]:
                return {}
            month += 1
        if day <= calendar.monthrange(month // 12, month % 12 + 1)[1]:
            dates[column] = dt.date(month // 12, month % 12 + 1, day)
        last = day
    return dates


def _months_above(table: Table, header: Header) -> set[tuple[int | None, int]]:
    """The months in the titles, or failing that in the sheet's name."""
    above = table.rows[max(header.row - _TITLE_ROWS, header.top) : header.row + 1]
    titles = {cell for cells in above for cell in cells}
    return set().union(*map(months_named, titles)) or months_named(table.name)
