"""Lays a roster out as lines of text."""

from collections import Counter
from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from nsp_tui.model.problem import Problem
from nsp_tui.model.text import WEEKDAYS, display_width, printable

_WORK_COLOURS = ("32", "33", "35", "34", "36")
_DIM, _BOLD, _RED = "2", "1", "31"


class _Item(NamedTuple):
    text: str
    style: str = ""


_Column = list[_Item]
_BLANK = _Item("")


def roster_lines(problem: Problem, width: int | None, colour: bool) -> Iterator[str]:
    """Days across and nurses down, each nurse's counts to the right and each day's head counts below."""
    ward = problem.ward
    used = {code for row in problem.roster.rows.values() for code in row if code}
    worked = ward.in_order(ward.work & used)
    styles = dict(zip(worked, cycle(_WORK_COLOURS))) | dict.fromkeys(ward.rest, _DIM)
    names = [_BLANK, _BLANK, *map(_Item, ward.labels.values()), _BLANK]
    names += [_Item(printable(code), styles[code]) for code in worked]
    days = [_day_column(problem, day, worked, styles) for day in problem.days]
    weeks = [days[first : first + 7] for first in range(0, len(days), 7)]
    parts = _fitted([*weeks, _total_columns(problem, worked)], None if width is None else width - _width(names))
    for number, columns in enumerate(parts):
        if number:
            yield ""
        yield from _lines([names, *columns], colour)


def _day_column(problem: Problem, day: int, worked: list[str], styles: dict[str, str]) -> _Column:
    calendar, roster = problem.calendar, problem.roster
    sort = calendar.sort(day)
    style = _BOLD if sort == "weekday" else _RED
    column = [
        _Item(f"{calendar.date(day).day}{'*' if sort == 'holiday' else ''}", style),
        _Item(WEEKDAYS[calendar.weekday(day)][:2].title(), style),
    ]
    for nurse, row in roster.rows.items():
        code = row[day] or "."
        column.append(_Item(printable(code) + ("!" if (nurse, day) in roster.fixed else ""), styles.get(code, "")))
    heads = Counter(row[day] for row in roster.rows.values())
    return [*column, _BLANK, *(_Item(str(heads[code])) for code in worked)]


def _total_columns(problem: Problem, worked: list[str]) -> list[_Column]:
    sets = [*((printable(code), frozenset({code})) for code in worked), ("off", problem.ward.off)]
    rows, below = problem.roster.rows.values(), [_BLANK] * (len(worked) + 1)
    rule = [_Item("|", _DIM)] * (len(rows) + 2) + below
    return [rule] + [
        [_BLANK, _Item(name, _BOLD), *(_Item(f"{sum(code in codes for code in row):2}") for row in rows), *below]
        for name, codes in sets
    ]


def _fitted(groups: list[list[_Column]], room: int | None) -> list[list[_Column]]:
    """As many whole groups of columns in each part as there is room for."""
    parts: list[list[_Column]] = [[]]
    for group in groups:
        if parts[-1] and room is not None and sum(1 + _width(column) for column in (*parts[-1], *group)) > room:
            parts.append([])
        parts[-1] += group
    return parts


def _width(column: _Column) -> int:
    return max(display_width(item.text) for item in column)


def _lines(columns: list[_Column], colour: bool) -> Iterator[str]:
    def drawn(item: _Item, width: int) -> str:
        text = f"\x1b[{item.style}m{item.text}\x1b[0m" if colour and item.style else item.text
        return text + " " * (width - display_width(item.text))

    widths = [_width(column) for column in columns]
    for row in zip(*columns, strict=True):
        yield " ".join(map(drawn, row, widths)).rstrip()
