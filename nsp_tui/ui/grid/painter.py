"""Turns the session into the grid's lines: dates, one line a nurse, and the staffing under them."""

from collections.abc import Callable, Iterable, Sequence

from rich.segment import Segment

from nsp_tui.editing import cell_states
from nsp_tui.editing.cell_states import CellStates
from nsp_tui.editing.session import Session
from nsp_tui.editing.tallies import Tallies
from nsp_tui.model.cost import Violation
from nsp_tui.model.roster import Row
from nsp_tui.model.text import WEEKDAYS, printable
from nsp_tui.ui.colours import BOLD, PLAIN, Colours
from nsp_tui.ui.grid.faces import ASKED, Faces
from nsp_tui.ui.grid.frame import Frame, count_width, fitted_name
from nsp_tui.ui.widgets.lines import Line, fitted, right, spread, width_of


class Painter:
    """Serves all problems of one `identity`. It keeps what a move of the cursor leaves as it was."""

    def __init__(self, session: Session, colours: Colours, frame: Frame) -> None:
        self.session, self.colours, self.frame = session, colours, frame
        self.tallies = Tallies(session.checker)
        self.faces = Faces(colours, self.tallies)
        self._edge = Segment("│", colours.rule)
        self._drawn_from: tuple[object, ...] = ()
        self._figures: dict[str, tuple[Row, list[str]]] = {}
        self._resting: dict[str, Line] = {}  # the lines of nurses whom cursor and selection are not on
        self._geometry: object = None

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
            self._resting.clear()

    def lines(self, codes: Callable[[str], Sequence[str | None]], width: int) -> list[Line]:
        """`codes` gives a nurse's codes on the days in view."""
        calendar = self.session.problem.calendar
        self._day_flags = [
            cell_states.WEEKEND * (calendar.sort(day) != "weekday") | cell_states.OUTSIDE * (day not in calendar.days)
            for day in self.frame.days
        ]
        frame, selection = self.frame, self.session.selection
        geometry = frame.days, frame.counts, frame.name_width, frame.cell_width
        if geometry != self._geometry:
            self._geometry = geometry
            self._resting.clear()
        rows = []
        for row in frame.rows:
            nurse = selection.nurses[row]
            if row in selection.rows:
                rows.append(self._nurse(row, codes(nurse)))
            else:
                rows.append(self._resting.get(nurse) or self._resting.setdefault(nurse, self._nurse(row, codes(nurse))))
        return [*self._header(), *rows, self._divider(width), *self._staffing()]

    def _line(self, label: Line, cells: Iterable[Segment], end: Line) -> Line:
        line = label
        for day, cell in zip(self.frame.days, cells, strict=True):
            if self.frame.has_edge_before(day):
                line.append(self._edge)
            line.append(cell)
        return [*line, self._edge, *end]

    def _counts(self, texts: Sequence[str]) -> list[str]:
        return [right(texts[index], count_width(self.tallies.counts[index])) for index in self.frame.counts]

    def _header(self) -> list[Line]:
        frame, colours, selection = self.frame, self.colours, self.session.selection
        calendar = self.session.problem.calendar
        numbers, names = [], []
        for day, flags in zip(frame.days, self._day_flags, strict=True):
            holiday, broken = day in calendar.holidays, day in self._marks.days
            style = colours.faint if flags & cell_states.OUTSIDE else PLAIN
            style += colours.weekend + BOLD if flags & cell_states.WEEKEND else None
            style += colours.holiday if holiday else None
            name = WEEKDAYS[calendar.weekday(day)][:2]
            name = (name.upper() if flags & cell_states.WEEKEND else name.title()) + "*" * holiday
            style += colours.selected + BOLD if day == selection.day else None
            number = fitted(f"{calendar.date(day).day}{'!' * broken}", frame.cell_width)
            numbers.append(Segment(number, style + colours.hard if broken else style))
            names.append(Segment(fitted(name, frame.cell_width), style))
        months = dict.fromkeys(calendar.label(day)[-3:] for day in frame.days)
        who = printable(selection.group or "")
        styles = [self.faces.styles[code] for code in self.tallies.shifts] + [PLAIN] * len(self.tallies.counts)
        headings = self._counts([count.heading for count in self.tallies.counts])
        ends = [Segment(text, styles[index]) for index, text in zip(frame.counts, headings, strict=True)]
        hidden = not frame.all_counts and len(self.tallies.counts) - 1 not in frame.counts
        more = [Segment(" # shows more", colours.faint)] if hidden and width_of(ends) > 12 else []
        return [
            self._line([Segment(fitted("-".join(months), frame.name_width), BOLD)], numbers, more),
            self._line([Segment(fitted(who and f"only {who}", frame.name_width), colours.soft)], names, ends),
        ]

    def _nurse(self, row: int, codes: Sequence[str | None]) -> Line:
        frame, selection, problem = self.frame, self.session.selection, self.session.problem
        nurse = selection.nurses[row]
        marked = self._marks.cells[nurse]
        chosen = selection.days if selection.active and row in selection.rows else ()
        cursor = selection.day if row == selection.row else None
        cells = []
        for day, code, flags in zip(frame.days, codes, self._day_flags, strict=True):
            flags |= marked.get(day, 0)
            if day in chosen:
                flags |= cell_states.SELECTED
            if day == cursor:
                flags |= cell_states.CURSOR
            if code is None and flags & cell_states.REQUESTED and (code := self._wanted(nurse, day)):
                flags |= ASKED
            cells.append(self.faces.face(code, flags, frame.cell_width))
        here = PLAIN if cursor is None else self.colours.selected + BOLD
        label = [
            Segment(fitted_name(problem.ward, nurse, frame.name_width - 1), here),
            Segment("!" if nurse in self._marks.nurses else " ", here + self.colours.hard),
        ]
        figures = "".join(self._counts(self._figures_of(nurse)))
        return self._line(label, cells, [Segment(figures, PLAIN if cursor is None else BOLD)])

    def _wanted(self, nurse: str, day: int) -> str | None:
        problem = self.session.problem
        wanted = problem.wanted((nurse, day))
        return problem.day_off(day) if wanted == problem.ward.rest else min(wanted) if len(wanted) == 1 else None

    def _figures_of(self, nurse: str) -> list[str]:
        row = self.roster.rows[nurse]
        if nurse not in self._figures or self._figures[nurse][0] != row:
            self._figures[nurse] = row, self.tallies.of_nurse(self.roster, nurse)
        return self._figures[nurse][1]

    def _divider(self, width: int) -> Line:
        frame, rule, faint = self.frame, self.colours.rule, self.colours.faint
        total = len(self.session.selection.nurses)
        hidden = [f"{n} {where}" for n, where in ((frame.rows.start, "above"), (total - frame.rows.stop, "below")) if n]
        line = [Segment("─" * (frame.name_width - 7), rule), Segment(" needs ", faint), Segment("──", rule)]
        if hidden:
            line.append(Segment(f" more nurses: {', '.join(hidden)} ", faint))
        return [*line, Segment("─" * (width - width_of(line)), rule)]

    def _staffing(self) -> list[Line]:
        frame, teams, colours = self.frame, self.tallies.teams, self.colours
        shown = frame.team_rows if frame.team_rows >= len(teams) else frame.team_rows - 1
        days, lines = list(zip(frame.days, self._day_flags, strict=True)), []
        broken = {place for (place, _), miss in self._misses.items() if miss.level.hard} if shown < len(teams) else ()
        places = sorted(range(len(teams)), key=lambda place: place not in broken)[: max(shown, 0)]
        if places and (chosen := self.tallies.place_of(self.session.review.violation)) not in (None, *places):
            places[-1] = chosen or 0  # the row of the violation that was jumped to
        for place in places:
            team, heads = teams[place], self._heads[place]
            cells = (
                self._head_count(
                    "" if flags & cell_states.OUTSIDE else str(heads[day]), self._misses.get((place, day)), flags
                )
                for day, flags in days
            )
            demand = Segment(f" {team.demand(self.session.selection.day)} ", colours.faint)
            label = spread([Segment(team.shifts)], [demand], frame.name_width)
            lines.append(self._line(label, cells, [Segment(f" {team.who}")]))
        if 0 <= shown < len(teams):
            others = [place for place in range(len(teams)) if place not in places]
            cells = (self._other_misses([self._misses.get((n, day)) for n in others], flags) for day, flags in days)
            label = [Segment(fitted(f"{len(others)} more", frame.name_width), colours.faint)]
            lines.append(self._line(label, cells, [] if frame.all_teams else [Segment(" T shows more", colours.faint)]))
        return lines

    def _head_count(self, text: str, miss: Violation | None, flags: int) -> Segment:
        style = self.colours.weekend if flags & cell_states.WEEKEND else PLAIN
        if miss:
            text += "!" if miss.level.hard else "-" if "min" in str(miss.key[1]) else "+"
            style += self.colours.alarm if miss.level.hard else self.colours.soft + BOLD
        return Segment(fitted(text, self.frame.cell_width), style)

    def _other_misses(self, misses: Sequence[Violation | None], flags: int) -> Segment:
        return self._head_count("", max(filter(None, misses), key=lambda miss: miss.level, default=None), flags)
