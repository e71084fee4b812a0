"""One nurse's month and one day's staff, as pages."""

from collections.abc import Iterable

from rich.segment import Segment

from nsp_tui.editing import cell_states, status_text
from nsp_tui.model.cost import Violation
from nsp_tui.model.text import WEEKDAYS, printable
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.widgets.lines import Line, fitted, wrapped


def _section(title: str, lines: list[Line]) -> list[Line]:
    return [[], [Segment(title, BOLD)], *lines] if lines else []


def _hanging(lead: Segment, text: str, width: int) -> list[Line]:
    indent = Segment(" " * lead.cell_length)
    return [[indent if n else lead, Segment(part)] for n, part in enumerate(wrapped(text, width - lead.cell_length))]


def _violations(painter: Painter, found: Iterable[Violation], width: int) -> list[Line]:
    signs = {True: Segment("! ", painter.colours.hard), False: Segment("~ ", painter.colours.soft)}
    return _section("Violations", [line for v in found for line in _hanging(signs[v.level.hard], v.message, width)])


def nurse_month(painter: Painter, nurse: str, width: int) -> list[Line]:
    session, colours, tallies = painter.session, painter.colours, painter.tallies
    problem, marked = session.problem, cell_states.CellStates(session).cells[nurse]
    person, calendar, cell = problem.ward.nurse_by_id[nurse], problem.calendar, min(painter.frame.cell_width + 2, 7)
    about = [*person.groups, *[f"skill {person.skill}"] * bool(person.skill), f"id {nurse}"]
    lines: list[Line] = [[Segment(part, colours.faint)] for part in wrapped(printable(", ".join(about)), width)]
    lines += [
        [],
        [Segment(fitted(f"   {WEEKDAYS[calendar.weekday(day)].title()}", cell + 3), BOLD) for day in range(7)],
    ]
    for first in problem.days[::7]:
        lines.append([])
        for day in problem.days[first : first + 7]:
            free = calendar.sort(day) != "weekday"
            lines[-1] += [
                Segment(f"{calendar.date(day).day:2} ", colours.holiday if free else colours.faint),
                painter.faces.face(problem.roster[nurse, day], marked.get(day, 0) & ~cell_states.LIT, cell - 2),
                Segment("  "),
            ]
    figures = zip(tallies.counts, tallies.of_nurse(problem.roster, nurse), strict=True)
    counts = [[Segment(f"{n:>5} ", BOLD), Segment(count.meaning)] for count, n in figures if n not in ("", "0")]
    requests = [
        line
        for day in range(len(problem.days) + 7)
        if (texts := status_text.request_texts(problem, (nurse, day)))
        for line in _hanging(Segment(fitted(calendar.label(day), 12), colours.faint), "; ".join(texts), width)
    ]
    hers = (v for v in session.violations if v.day is None and any(cell[0] == nurse for cell in v.cells))
    return [*lines, *_section("Counts", counts), *_violations(painter, hers, width), *_section("Requests", requests)]


def day_staff(painter: Painter, day: int, width: int) -> list[Line]:
    session, colours, tallies = painter.session, painter.colours, painter.tallies
    problem, lines = session.problem, []
    for code in (*problem.ward.shifts, None):
        if names := [problem.name(n.id) for n in problem.ward.nurses if problem.code_at((n.id, day)) == code]:
            style = painter.faces.styles[code] if code else colours.faint
            lead = Segment(f"{fitted(printable(code or '.'), painter.frame.cell_width)}{len(names):3}  ", style + BOLD)
            lines += _hanging(lead, ", ".join(names), width)
    misses, staffing = tallies.misses(session.violations), []
    for place, counts in enumerate(tallies.heads(problem.roster)):
        team = tallies.teams[place]
        if demand := team.demand(day):
            miss = misses.get((place, day))
            style = colours.good if miss is None else colours.hard if miss.level.hard else colours.soft
            verdict = Segment(
                f"{counts[day]:3}, needs {demand.replace('sk', 'skill ')}{'  missed' if miss else ''}", style
            )
            staffing.append([Segment(fitted(f"{team.shifts} {team.who}", 30)), verdict])
    found = (v for v in session.violations if v.day == day or (len(v.cells) < 5 and any(d == day for _, d in v.cells)))
    return [*lines, *_section("Staffing", staffing), *_violations(painter, found, width)]
