"""The sick call: asks until when, then offers the ways to cover."""

from collections.abc import Callable

from nsp_tui.editing.session import Session
from nsp_tui.model.errors import UserError
from nsp_tui.model.text import counted
from nsp_tui.solver.repair.absence import Absence, absence_codes, record_absence
from nsp_tui.solver.repair.way import WaysFound
from nsp_tui.solver.stop import Stop
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.mending.ways import WayChooser, apply
from nsp_tui.ui.widgets.chooser import Choice

SECONDS = 30  # she can choose as soon as the first way shows
_OTHER_CODE = -1


def selected_days(session: Session) -> list[int]:
    """Raises UserError unless the selection is some days of one nurse."""
    cells = session.selection.cells
    if not cells:
        raise UserError("This day is outside the period.")
    if len(session.selection.rows) > 1:
        raise UserError("Select the days of one nurse.")
    return [day for _, day in cells]


async def cover_absence(app: Editor) -> None:
    session = app.session
    if (absence := await _ask_absence(app)) is None:
        return
    first_day = max(absence.days[0], session.first_open_day)

    def search(stop: Stop, report: Callable[[WaysFound], None]) -> WaysFound:
        from nsp_tui.solver.repair.cover import Cover  # imports clingo

        def report_if_useful(findings: WaysFound) -> None:
            """Leaving it uncovered is not shown alone before anything has been tried."""
            if len(findings.ways) > 1 or findings.ways[0].least:
                report(findings)

        with Stop(SECONDS, stop) as limited:
            return Cover(absence, first_day, report_if_useful).search(limited, limited)

    way = await WayChooser(app, absence.label, "Leave it uncovered", absence.nurse).pick_while(search)
    if way is None:
        session.say("Nothing changed: the absence is not entered.")
    else:
        apply(app, way, "a sick call")
        session.say(f"{absence.label}: {way.summary('left uncovered')}. u undoes it.")


async def _ask_absence(app: Editor) -> Absence | None:
    problem, nurse, days = app.session.problem, app.session.selection.nurse, selected_days(app.session)
    calendar, codes, first = problem.calendar, absence_codes(problem.ward), days[0]
    code = codes[0]
    # Days off alone leave nothing to cover, so the end first offered reaches her next working day.
    working = (day for day in problem.days[first:] if problem.roster[nurse, day] not in problem.ward.off)
    usual_end = max(days[-1], next(working, first))
    ends = [
        Choice(day, f"{'until' if day > first else 'only'} {calendar.label(day)}", counted(day - first + 1, "day"))
        for day in problem.days[first:]
    ]
    while True:
        title = f"{problem.name(nurse)} is absent ({code}) from {calendar.label(first)}"
        other = [Choice(_OTHER_CODE, "Another kind of absence...", also="code leave")] * (len(codes) > 1)
        last = await app.choose(title, [*other, *ends], start=len(other) + usual_end - first)
        if last is None:
            return None
        if last != _OTHER_CODE:
            return record_absence(problem, nurse, calendar.date(first), calendar.date(last), code)
        kinds = [Choice(one, one, problem.ward.shifts[one].name) for one in codes]
        code = await app.choose("Kind of absence", kinds) or code
