"""A swap: lists the colleagues who could trade the selected shifts."""

from nsp_tui.i18n import tr
from nsp_tui.solver.repair.swaps import swaps
from nsp_tui.solver.repair.way import WaysFound
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.mending.sick_call import selected_days
from nsp_tui.ui.features.mending.ways import WayChooser, apply
from nsp_tui.ui.widgets.chooser import Choice


async def swap_shift(app: Editor) -> None:
    session = app.session
    problem, nurse, days = session.problem, session.selection.nurse, selected_days(session)
    about, first_day = f"{problem.name(nurse)}, {problem.calendar.label(days[0], days[-1])}", session.first_open_day
    title = tr("Swap for {shift}", shift=about)
    day_off: bool | None = False
    if any(problem.roster[nurse, day] in problem.ward.work for day in days):
        wishes = [Choice(True, tr("She wants to be off")), Choice(False, tr("Any other shift will do too"))]
        if (day_off := await app.choose(title, wishes)) is None:
            return
    ways = await app.wait_for(
        tr("Looking for colleagues who could trade..."),
        lambda stop: swaps(problem, nurse, days, bool(day_off), first_day, stop),
    )
    if ways == []:
        session.warn(
            tr("Nobody can trade with {shift}: the others have the same, or are fixed, away or at work.", shift=about)
        )
    elif ways and (way := await WayChooser(app, title, apart_from=nurse).pick(WaysFound(tuple(ways)))):
        apply(app, way, tr("a swap"), "before a swap")
        session.say(tr("Swapped: {way}. u undoes it.", way=way.summary()))
