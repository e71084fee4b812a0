"""Under the nurses: a line that tells what is out of view, and the staffing of each day."""

from collections.abc import Iterator

from rich.cells import cell_len
from rich.segment import Segment

from nsp_tui.editing import cell_states
from nsp_tui.i18n import later_in, tr, trn
from nsp_tui.model.text import weekday_label
from nsp_tui.ui.colours import BOLD, PLAIN
from nsp_tui.ui.grid.labels import abbreviations
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.widgets.lines import Line, fitted, right, width_of


def footer(painter: Painter, rows: range, days: range) -> list[Line]:
    footnotes: dict[str, str] = {}
    staffing = list(_staffing(painter, days, footnotes))
    return [_divider(painter, rows, days, footnotes), *staffing]


def _divider(painter: Painter, rows: range, days: range, footnotes: dict[str, str]) -> Line:
    """Hidden nurses and days; then, as far as there is room, what the brief labels and headings stand for."""
    frame, colours, counts = painter.frame, painter.colours, painter.tallies.counts
    below, after = len(painter.session.selection.nurses) - rows.stop, frame.length - days.stop
    hidden = (
        rows.start and trn("↑ {count} nurse", "↑ {count} nurses", rows.start),
        below and trn("↓ {count} nurse", "↓ {count} nurses", below),
        days.start > 0 and trn("← {count} day", "← {count} days", min(days.start, frame.length)),
        after > 0 and trn("{count} day →", "{count} days →", min(after, frame.length)),
    )
    line = [part for text in hidden if text for part in (Segment("─", colours.rule), Segment(f" {text} ", colours.key))]
    shortened = (counts[place] for place in frame.counts if counts[place].brief not in ("", counts[place].heading))
    keys = [(count.brief.replace("\n", " " * count.brief.isascii()), count.meaning) for count in shortened]
    keys = [(brief, meaning) for brief, meaning in keys if not meaning.startswith(brief.lower())]  # it explains itself
    more = [("#", tr("more counts"))] if len(frame.counts) < len(counts) and not frame.all_counts else []
    end: Line = []
    for heading, meaning in (*((mark, who) for who, mark in footnotes.items()), *(keys if frame.brief else ()), *more):
        key = [Segment(f" {heading}", BOLD), Segment(f" {meaning} ", colours.faint)]
        if width_of(line + end + key) <= frame.width:
            end += key
    return [*line, Segment("─" * (frame.width - width_of(line + end)), colours.rule), *end]


def _staffing(painter: Painter, days: range, footnotes: dict[str, str]) -> Iterator[Line]:
    frame, tallies, faint = painter.frame, painter.tallies, painter.colours.faint
    teams, gap = tallies.teams, Segment(" ")
    shown = frame.team_rows if frame.team_rows >= len(teams) else frame.team_rows - 1
    broken = [key for key, miss in painter.misses.items() if miss.level.hard]
    first = {place for place, _ in broken} if shown < len(teams) else ()
    places = sorted(range(len(teams)), key=lambda place: place not in first)[: max(shown, 0)]
    if places and (chosen := tallies.place_of(painter.session.review.violation)) not in (None, *places):
        places[-1] = chosen or 0  # the row of the violation that was jumped to
    spare = frame.team_rows - len(teams)
    for place in places:
        heads = dict(enumerate(map(_with_half, painter.heads[place])))
        cells = (_head_count(painter, day, place, heads.get(day, "")) for day in days)
        need = Segment(f" {_need(painter, place)}", faint)
        yield painter.line([*_label(painter, place, footnotes), gap], days, cells, [need])
        for bound, figures in tallies.varying_needs[place][: max(spare, 0)]:
            spare -= 1
            needs = (fitted(figures[day] if 0 <= day < frame.length else "", frame.cell_width) for day in days)
            label = Segment(right(bound, frame.name_width - 1), faint)
            yield painter.line([label, gap], days, (Segment(figure, faint) for figure in needs), [])
    if 0 <= shown < len(teams):
        label = Segment(fitted(tr("{count} more", count=len(teams) - shown), frame.name_width - 1), faint)
        end = (
            [] if frame.all_teams else [Segment(" " + _first_fit(frame.end_width - 1, tr("T shows more"), "T"), faint)]
        )
        hard = {day for place, day in broken if place not in places}
        signs = ("!" * (day in hard) for day in days)
        cells = (Segment(fitted(sign, frame.cell_width), painter.colours.alarm if sign else None) for sign in signs)
        yield painter.line([label, gap], days, cells, end)


def _first_fit(width: int, *forms: str) -> str:
    """Else the last."""
    return next((form for form in forms if cell_len(form) <= width), forms[-1])


def _label(painter: Painter, place: int, footnotes: dict[str, str]) -> Line:
    """The shifts, in their tint, and whom the row counts. A phrase that does not fit is added to the footnotes."""
    teams, width = painter.tallies.teams, painter.frame.name_width - 1
    team, everyone, mark = teams[place], tr("all"), ""
    who = team.who or everyone
    if team.lead and cell_len(team.label) > width:
        who, mark = team.lead, footnotes.setdefault(team.who, "*" + str(len(footnotes) + 1) * bool(footnotes))
    room = max(width - 1 - cell_len(who + mark), width // 2)
    codes = team.shifts.split("/")
    fewer = ("/".join(codes[:count]) + "…" for count in range(len(codes) - 1, 0, -1))
    shifts = _first_fit(room, team.shifts, *fewer, fitted(team.shifts, room - 1).rstrip() + "…")
    room = width - 1 - cell_len(shifts)
    alike = (*painter.session.problem.ward.groups, *(other.lead or other.who or everyone for other in teams), who)
    who = abbreviations(tuple(dict.fromkeys(alike)), max(room - len(mark), 1))[who] + mark
    tints = {painter.faces.styles[code] for code in team.codes}
    return [Segment(shifts, tints.pop() if len(tints) == 1 else BOLD), Segment(" " + fitted(who, room))]


def _need(painter: Painter, place: int) -> str:
    """One that differs by day is given for the cursor's day, and says so."""
    calendar, day = painter.session.problem.calendar, painter.session.selection.day
    day, room = max(0, min(day, calendar.length - 1)), painter.frame.end_width - 1
    demand = painter.tallies.teams[place].demand(day)
    needs = demand and tr("needs {demand}", demand=demand)
    if not painter.tallies.varying_needs[place]:
        return _first_fit(room, needs, demand, "")
    weekday, date = weekday_label(calendar.weekday(day), short=True), calendar.date(day).day
    texts = [text or str(later_in("head count", "any")) for text in (needs, demand)]
    forms = (tr("{weekday} {day}: {demand}", weekday=weekday, day=date, demand=text) for text in texts)
    return _first_fit(room, *forms, f"{weekday} {texts[1]}", texts[1], "")


def _with_half(heads: float) -> str:
    """A cell has no room for `4.5` and a sign."""
    return f"{int(heads)}{'½' * bool(heads % 1)}"


def _head_count(painter: Painter, day: int, place: int, text: str) -> Segment:
    """Marked with the most important bound that the team misses on that day."""
    colours = painter.colours
    style = colours.weekend if painter.day_flags[day] & cell_states.WEEKEND else PLAIN
    if worst := painter.misses.get((place, day)):
        sign, colour = ("+", colours.surplus) if worst.miss and worst.miss.bound.upper else ("-", colours.soft)
        if worst.level.hard:
            sign, colour = "!", colours.alarm
        text += sign * colours.signs
        style += colour + BOLD
    return Segment(fitted(text, painter.frame.cell_width), style)
