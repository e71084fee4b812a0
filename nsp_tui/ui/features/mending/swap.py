"""A swap: lists the colleagues who could trade the selected shifts."""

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
    day_off: bool | None = False
    if any(problem.roster[nurse, day] in problem.ward.work for day in days):
        wishes = [Choice(True, "She wants to be off"), Choice(False, "Any other shift will do too")]
        if (day_off := await app.choose(f"Swap for {about}", wishes)) is None:
            return
    ways = await app.wait_for(
        "Looking for colleagues who could trade...",
        lambda stop: swaps(problem, nurse, days, bool(day_off), first_day, stop),
    )
    if ways == []:
        session.warn(f"Nobody can trade with {about}: the others have the same, or are fixed, away or at work.")
    elif ways and (way := await WayChooser(app, f"Swap for {about}", apart_from=nurse).pick(WaysFound(tuple(ways)))):
        apply(app, way, "a swap")
        session.say(f"Swapped: {way.size}; {way.harm}. u undoes it.")
