"""A roster, or any other columns, as lines of text. No line is wrapped, so a pipe gets each row whole."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from nsp_tui.i18n import tr
from nsp_tui.model import Problem, printable
from nsp_tui.model.leave import leave_accounts, leave_left_text
from nsp_tui.model.posts import marked
from nsp_tui.model.text import weekday_label
from nsp_tui.model.totals import Burdens, holidays_off, shift_total, totals

_WORK_COLOURS = ("green", "yellow", "magenta", "blue", "cyan")
_Column = list[Text]
_BLANK = Text()


def roster_lines(problem: Problem, width: int | None, colour: bool) -> Iterator[str]:
    """Days across and nurses down, each nurse's counts to the right and each day's head counts below."""
    ward = problem.ward
    used = {code for row in problem.roster.rows.values() for code in row if code}
    worked = ward.in_order(ward.work & used)
    styles = dict(zip(worked, cycle(_WORK_COLOURS))) | dict.fromkeys(ward.rest, "dim")
    names = [_BLANK, _BLANK, *map(Text, ward.labels.values()), _BLANK]
    names += [Text.styled(printable(code), styles[code]) for code in worked]
    days = [_day_column(problem, day, worked, styles) for day in problem.days]
    weeks = [days[first : first + 7] for first in range(0, len(days), 7)]
    parts = _fitted([*weeks, _total_columns(problem, worked)], None if width is None else width - width_of(names))
    for number, columns in enumerate(parts):
        if number:
            yield ""
        yield from table_lines([names, *columns], colour=colour)
    if problem.holders:
        yield ""
        yield "   ".join(dict.fromkeys(f"{marked('', post.mark)} {post.label}" for post in problem.posts))


def _day_column(problem: Problem, day: int, worked: list[str], styles: dict[str, str]) -> _Column:
    calendar, roster = problem.calendar, problem.roster
    sort = calendar.sort(day)
    heading = str(calendar.date(day).day) + "*" * (sort == "holiday"), weekday_label(calendar.weekday(day), short=True)
    column = [Text.styled(text, "bold" if sort == "weekday" else "red") for text in heading]
    for nurse, row in roster.rows.items():
        code = row[day] or "."
        text = marked(code, post.mark) if (post := problem.holders.get((nurse, day))) else code
        column.append(Text.styled(printable(text) + "!" * ((nurse, day) in roster.fixed), styles.get(code, "")))
    cells = [row[day] for row in roster.rows.values()]
    return [*column, _BLANK, *(Text(str(shift_total(problem.ward, code).of(cells))) for code in worked)]


def _total_columns(problem: Problem, worked: list[str]) -> list[_Column]:
    rows, below, burdens = problem.roster.rows, [_BLANK] * (len(worked) + 1), Burdens(problem)

    def column(heading: str, figures: Iterable[str]) -> _Column:
        above, _, beneath = heading.rpartition("\n")
        return [Text.styled(above, "bold"), Text.styled(beneath, "bold"), *map(Text, figures), *below]

    columns = [[Text.styled("|", "dim")] * (len(rows) + 2) + below]
    if burdens.night_codes:
        columns.append(column(tr("nights"), (f"{burdens.nights(*hers):2}" for hers in rows.items())))
    columns.append(column(tr("wkend\nwork"), (f"{burdens.weekend_days(row):2}" for row in rows.values())))
    for total in totals(problem.ward, [*worked, *holidays_off(problem)]):
        columns.append(column(total.heading, (f"{total.of(row):2}" for row in rows.values())))
    if accounts := problem.once(leave_accounts):
        columns.append(column(tr("left"), (leave_left_text(accounts.get(nurse), row) for nurse, row in rows.items())))
    return columns


def _fitted(groups: list[list[_Column]], room: int | None) -> list[list[_Column]]:
    """As many whole groups of columns in each part as there is room for."""
    parts: list[list[_Column]] = [[]]
    for group in groups:
        if parts[-1] and room is not None and sum(1 + width_of(column) for column in (*parts[-1], *group)) > room:
            parts.append([])
        parts[-1] += group
    return parts


def width_of(column: Sequence[Text]) -> int:
    return max(text.cell_len for text in column)


def table_lines(columns: Sequence[Sequence[Text]], gap: int = 1, colour: bool = False) -> list[str]:
    widths = [width_of(column) + gap for column in columns]
    table = Table.grid(*(Column(width=width) for width in widths))
    for row in zip(*columns, strict=True):
        table.add_row(*row)
    console = Console(width=sum(widths), height=len(columns[0]), color_system="standard" if colour else None)
    with console.capture() as capture:
        console.print(table)
    return [line.rstrip() for line in capture.get().splitlines()]
