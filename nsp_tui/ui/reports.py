"""One nurse's month and one day's staff as pages, and the parts that other pages share."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from rich.console import Group
from rich.table import Table
from rich.text import Text

from nsp_tui.editing import cell_states, status_text
from nsp_tui.editing.selection import MARGIN
from nsp_tui.i18n import Words, later, tr
from nsp_tui.model import Violation, printable, shortened
from nsp_tui.model.text import weekday_label
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.widgets.lines import fitted


def section(title: Words, rows: Sequence[Sequence[Words | Text]]) -> Group:
    """A heading over a table whose last column wraps; nothing if there are no rows."""
    table = Table.grid(padding=(0, 1))
    for place in range(len(rows[0]) if rows else 0, 0, -1):
        table.add_column(no_wrap=place > 1, overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else Text(printable(str(cell))) for cell in row))
    return Group(*[Text(str(title), BOLD)] * bool(title), table) if rows else Group()


def spaced(*sections: Group) -> Group:
    """With a blank line between them."""
    return Group(*[part for one in sections if one.renderables for part in ("", one)][1:])


def code_lines(painter: Painter) -> dict[str, Text]:
    """Each code with its digit, colour, name and times, in columns. Those that a digit sets come first."""
    session, colours = painter.session, painter.colours
    ward, usual = session.problem.ward, painter.tallies.shifts
    day_off = session.problem.day_off(session.selection.day)
    digits = {**dict(zip(usual, "123456789", strict=False)), day_off: "0"}
    code_width = min(max(cell_len(printable(code)) for code in ward.shifts), 8)
    name_width = min(max(cell_len(printable(shift.title)) for shift in ward.shifts.values()), 18)
    lines = {}
    for code in dict.fromkeys((*usual, day_off, *ward.shifts)):
        shift = ward.shifts[code]
        times = (f"{time // 60 % 24:02}:{time % 60:02}" for time in (shift.start, shift.end) if time is not None)
        lines[code] = Text.assemble(
            (digits.get(code, " "), colours.key), " ",
            (fitted(printable(code), code_width), painter.faces.styles[code]), " ",
            fitted(printable(shift.title), name_width), " ",
            ("-".join(times), colours.faint),
        )  # fmt: skip
    return lines


def _violations(painter: Painter, found: Iterable[Violation]) -> Group:
    signs = {True: Text("!", painter.colours.hard), False: Text("~", painter.colours.soft)}
    return section(tr("Problems"), [(signs[violation.level.hard], violation.message) for violation in found])


def nurse_month(painter: Painter, nurse: str) -> Group:
    session, colours, tallies = painter.session, painter.colours, painter.tallies
    problem, marked = session.problem, cell_states.CellStates(session).cells[nurse]
    person, calendar = problem.ward.nurse_by_id[nurse], problem.calendar
    skill = [tr("skill {skill}", skill=person.skill)] if person.skill else []
    about = tr(", ").join([*person.groups, *skill, tr("id {id}", id=nurse)])

    def entry(day: int) -> Text:
        date = f"{calendar.date(day).day:2} ", colours.faint if calendar.sort(day) == "weekday" else colours.holiday
        flags = marked.get(day, 0) & ~cell_states.LIT
        mark = post.mark if (post := problem.holders.get((nurse, day))) else ""
        width = min(painter.frame.cell_width, 5)
        return Text.assemble(date, painter.faces.sample(problem.roster[nurse, day], flags, width, mark))

    weekdays = [Text(f"   {weekday_label(calendar.weekday(day))}", BOLD) for day in range(7)]
    weeks = [[entry(day) for day in problem.days[first : first + 7]] for first in problem.days[::7]]
    figures = zip(tallies.counts, tallies.of_nurse(problem.roster, nurse), strict=True)
    counts = [(Text(f"{n:>5}", BOLD), count.meaning) for count, n in figures if n not in ("", "0")]
    turns = Counter(post.label for (holder, _), post in problem.holders.items() if holder == nurse)
    counts += [(Text(f"{n:>5}", BOLD), post) for post, n in turns.items()]
    requests = [
        (Text(calendar.label(day), colours.faint), tr("; ").join(texts))
        for day in range(len(problem.days) + MARGIN)
        if (texts := status_text.request_texts(problem, (nurse, day)))
    ]
    hers = (v for v in session.violations if v.day is None and any(cell[0] == nurse for cell in v.cells))
    return spaced(
        Group(Text(printable(about), colours.faint)),
        section("", [weekdays, *weeks]),
        section(tr("Counts"), counts),
        _violations(painter, hers),
        section(tr("Requests"), requests),
    )


def day_staff(painter: Painter, day: int) -> Group:
    session, colours, tallies = painter.session, painter.colours, painter.tallies
    problem, shifts = session.problem, []

    def named(nurse: str) -> str:
        post = problem.holders.get((nurse, day))
        return tr("{nurse} ({post})", nurse=problem.name(nurse), post=post.label) if post else problem.name(nurse)

    for code in (*problem.ward.shifts, None):
        if names := [named(n.id) for n in problem.ward.nurses if problem.code_at((n.id, day)) == code]:
            style = BOLD + (painter.faces.styles[code] if code else colours.faint)
            shifts.append((Text(printable(code or "."), style), Text(f"{len(names):3} ", style), tr(", ").join(names)))
    misses, staffing = tallies.misses(session.violations), []
    for place, counts in enumerate(tallies.heads(problem.roster)):
        team = tallies.teams[place]
        if demand := team.demand(day):
            miss = misses.get((place, day))
            style = colours.good if miss is None else colours.hard if miss.level.hard else colours.soft
            sentence = later("{count}, needs {demand}  missed") if miss else later("{count}, needs {demand}")
            verdict = tr(sentence.message, count=f"{counts[day]:3}", demand=demand)
            staffing.append((shortened(team.label, 44), Text(verdict, style)))
    found = (v for v in session.violations if v.day == day or (len(v.cells) < 5 and any(d == day for _, d in v.cells)))
    return spaced(section("", shifts), section(tr("Staffing"), staffing), _violations(painter, found))
