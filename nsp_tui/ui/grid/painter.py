"""Turns the session into the table's cells, the dates above them and the staffing under them."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.segment import Segment
from rich.text import Text

from nsp_tui.editing import cell_states
from nsp_tui.editing.cell_states import CellStates
from nsp_tui.editing.selection import MARGIN
from nsp_tui.editing.session import Session
from nsp_tui.editing.tallies import Tallies
from nsp_tui.i18n import tr
from nsp_tui.model import printable
from nsp_tui.model.text import month_label, weekday_label
from nsp_tui.ui.colours import BOLD, PLAIN, Colours
from nsp_tui.ui.grid.faces import ASKED, Faces
from nsp_tui.ui.grid.frame import Frame, count_width, fitted_name
from nsp_tui.ui.widgets.lines import Line, fitted, right, spread, width_of

LABELS = 2  # columns before the days: the name, and the mark of a rule that her whole row breaks


@lru_cache(maxsize=8192)
def _text(segment: Segment) -> Text:
    """Cells that look the same are one object, so that the table can tell quickly which have changed."""
    return Text(segment.text, segment.style or PLAIN)


def _with_half(heads: float) -> str:
    """A cell has no room for `4.5` and a mark."""
    return f"{int(heads)}{'½' * bool(heads % 1)}"


class Painter:
    """Serves all problems of one `identity`. It keeps the rows that a move or an edit leaves as they were."""

    def __init__(self, session: Session, colours: Colours, frame: Frame) -> None:
        self.session, self.colours, self.frame = session, colours, frame
        self.tallies = Tallies(session.checker)
        self.faces = Faces(colours, self.tallies)
        self._edge = Segment("│", colours.rule)
        self._drawn_from: tuple[object, ...] = ()
        self._rows: dict[str, tuple[object, list[Text]]] = {}
        calendar = session.problem.calendar
        self._day_flags = {
            day: cell_states.WEEKEND * (calendar.sort(day) != "weekday")
            | cell_states.OUTSIDE * (day not in calendar.days)
            for day in range(-MARGIN, len(calendar.days) + MARGIN)
        }
        self._day_labels = [calendar.label(day) for day in self._day_flags]
        self._count_widths = list(map(count_width, self.tallies.counts))

    def catch_up(self) -> None:
        session = self.session
        sources = (
            session.problem, session.findings, session.changes, session.lit, session.previewed, session.published_roster
        )  # fmt: skip
        if not self._drawn_from or any(new is not old for new, old in zip(sources, self._drawn_from, strict=True)):
            self._drawn_from = sources
            self.roster = session.previewed or session.problem.roster
            self._marks = CellStates(session)
            self._misses = {} if session.previewed else self.tallies.misses(session.violations)
            self._heads = self.tallies.heads(self.roster)

    def columns(self) -> list[tuple[str, int]]:
        """The label and the width of each of a nurse's `cells`."""
        days = [(label, self.frame.cell_width) for label in self._day_labels]
        counts = zip((count.heading for count in self.tallies.counts), self._count_widths, strict=True)
        return [("", self.frame.name_width - 1), ("", 1), *days, *counts]

    def cells(self, row: int) -> list[Text]:
        """The same list for as long as all that it is made from stays the same."""
        frame, selection = self.frame, self.session.selection
        nurse, here = selection.nurses[row], row == selection.row
        chosen = selection.days if selection.active and row in selection.rows else range(0)
        marks = self._marks.cells[nurse], nurse in self._marks.nurses, self._marks.posts[nurse]
        sources = self.roster.rows[nurse], marks, chosen, here, frame.name_width, frame.cell_width
        if nurse not in self._rows or self._rows[nurse][0] != sources:
            self._rows[nurse] = sources, list(map(_text, self._nurse(nurse, chosen, here)))
        return self._rows[nurse][1]

    def _nurse(self, nurse: str, chosen: range, here: bool) -> Iterable[Segment]:
        problem, codes, marked = self.session.problem, self.roster.rows[nurse], self._marks.cells[nurse]
        style = self.colours.selected + BOLD if here else PLAIN
        yield Segment(fitted_name(problem.ward, nurse, self.frame.name_width - 1), style)
        yield Segment("!" if nurse in self._marks.nurses else " ", style + self.colours.hard)
        for day, flags in self._day_flags.items():
            code = problem.known[nurse].get(day) if flags & cell_states.OUTSIDE else codes[day]
            flags |= marked.get(day, 0) | cell_states.SELECTED * (day in chosen)
            if code is None and flags & cell_states.REQUESTED and (code := self._wanted(nurse, day)):
                flags |= ASKED
            yield self.faces.face(code, flags, self.frame.cell_width, self._marks.posts[nurse].get(day, ""))
        for figure, width in zip(self.tallies.of_nurse(self.roster, nurse), self._count_widths, strict=True):
            yield Segment(right(figure, width), BOLD if here else PLAIN)

    def _wanted(self, nurse: str, day: int) -> str | None:
        problem = self.session.problem
        wanted = problem.wanted((nurse, day))
        return problem.day_off(day) if wanted == problem.ward.rest else min(wanted) if len(wanted) == 1 else None

    def row_line(self, cells: Line, days: range) -> Line:
        """Those of a nurse's `cells` that are in view."""
        counts = cells[LABELS + len(self._day_flags) :]
        in_view = (cells[LABELS + MARGIN + day] for day in days)
        return self._line(cells[:LABELS], days, in_view, [counts[index] for index in self.frame.counts])

    def _line(self, line: Line, days: range, cells: Iterable[Segment], end: Line) -> Line:
        for day, cell in zip(days, cells, strict=True):
            if self.frame.has_edge_before(day):
                line.append(self._edge)
            line.append(cell)
        return [*line, self._edge, *end]

    def header(self, days: range) -> list[Line]:
        frame, colours, selection = self.frame, self.colours, self.session.selection
        calendar, counts = self.session.problem.calendar, self.tallies.counts
        numbers, names = [], []
        for day in days:
            flags, holiday, broken = self._day_flags[day], day in calendar.holidays, day in self._marks.days
            style = colours.faint if flags & cell_states.OUTSIDE else PLAIN
            style += colours.weekend + BOLD if flags & cell_states.WEEKEND else None
            style += colours.holiday if holiday else None
            name = weekday_label(calendar.weekday(day), short=True)
            name = (name.upper() if flags & cell_states.WEEKEND else name) + "*" * holiday
            style += colours.selected + BOLD if day == selection.day else None
            number = fitted(f"{calendar.date(day).day}{'!' * broken}", frame.cell_width)
            numbers.append(Segment(number, style + colours.hard if broken else style))
            names.append(Segment(fitted(name, frame.cell_width), style))
        months = "-".join(dict.fromkeys(month_label(calendar.date(day)) for day in days))
        who = tr("only {group}", group=printable(selection.group)) if selection.group else ""
        styles = [self.faces.styles[code] for code in self.tallies.shifts] + [PLAIN] * len(counts)
        ends = [Segment(right(counts[n].heading, self._count_widths[n]), styles[n]) for n in frame.counts]
        hidden = not frame.all_counts and len(counts) - 1 not in frame.counts
        more = [self._aside(tr("# shows more"))] if hidden and width_of(ends) > 12 else []
        return [
            self._line([Segment(fitted(months, frame.name_width), BOLD)], days, numbers, more),
            self._line([Segment(fitted(who, frame.name_width), colours.soft)], days, names, ends),
        ]

    def _aside(self, text: str) -> Segment:
        return Segment(f" {text} ", self.colours.faint)

    def footer(self, rows: range, days: range) -> list[Line]:
        rule, needs = self.colours.rule, self._aside(tr("needs"))
        line = [Segment("─" * (self.frame.name_width - needs.cell_length), rule), needs, Segment("──", rule)]
        above, below = rows.start, len(self.session.selection.nurses) - rows.stop
        if above and below:
            line.append(self._aside(tr("more nurses: {above} above, {below} below", above=above, below=below)))
        elif above:
            line.append(self._aside(tr("more nurses: {above} above", above=above)))
        elif below:
            line.append(self._aside(tr("more nurses: {below} below", below=below)))
        return [[*line, Segment("─" * (self.frame.width - width_of(line)), rule)], *self._staffing(days)]

    def _staffing(self, days: range) -> list[Line]:
        frame, teams, colours = self.frame, self.tallies.teams, self.colours
        shown = frame.team_rows if frame.team_rows >= len(teams) else frame.team_rows - 1
        lines = []
        broken = {place for (place, _), miss in self._misses.items() if miss.level.hard} if shown < len(teams) else ()
        places = sorted(range(len(teams)), key=lambda place: place not in broken)[: max(shown, 0)]
        if places and (chosen := self.tallies.place_of(self.session.review.violation)) not in (None, *places):
            places[-1] = chosen or 0  # the row of the violation that was jumped to
        for place in places:
            team, heads = teams[place], dict(enumerate(map(_with_half, self._heads[place])))
            cells = (self._head_count(day, [place], heads.get(day, "")) for day in days)
            demand = self._aside(team.demand(self.session.selection.day))
            label = spread([Segment(team.shifts)], [demand], frame.name_width)
            lines.append(self._line(label, days, cells, [Segment(f" {team.who}")]))
        if 0 <= shown < len(teams):
            others = [place for place in range(len(teams)) if place not in places]
            label = [Segment(fitted(tr("{count} more", count=len(others)), frame.name_width), colours.faint)]
            end = [] if frame.all_teams else [self._aside(tr("T shows more"))]
            lines.append(self._line(label, days, (self._head_count(day, others) for day in days), end))
        return lines

    def _head_count(self, day: int, places: Sequence[int], text: str = "") -> Segment:
        """Marked with the most important bound that those teams miss on that day."""
        style = self.colours.weekend if self._day_flags[day] & cell_states.WEEKEND else PLAIN
        if found := [self._misses[place, day] for place in places if (place, day) in self._misses]:
            worst = max(found, key=lambda violation: violation.level)
            text += "!" if worst.level.hard else "+" if worst.miss and worst.miss.bound.upper else "-"
            style += self.colours.alarm if worst.level.hard else self.colours.soft + BOLD
        return Segment(fitted(text, self.frame.cell_width), style)
