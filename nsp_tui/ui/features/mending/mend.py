"""`m`: mends the roster, and names the fixed cells that stand in the way."""

from collections.abc import Callable

from nsp_tui.model.text import counted, printable
from nsp_tui.solver.repair.way import Way, WaysFound
from nsp_tui.solver.stop import Stop
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.mending.in_view import point_at
from nsp_tui.ui.features.mending.ways import WayChooser, apply
from nsp_tui.ui.widgets.chooser import Choice

SECONDS = 10  # after grounding


async def mend_roster(app: Editor) -> None:
    session = app.session
    problem, first_day = session.problem, session.first_open_day
    if not (problem.roster.empty_count or session.findings.hard or problem.ward.own_rules):
        session.say("Nothing to mend: no cell is empty and no hard rule is broken.")
        return

    def search(stop: Stop, report: Callable[[WaysFound], None]) -> WaysFound:
        from nsp_tui.solver.repair.mend import mend  # imports clingo

        session.search.engine.prepare(problem)
        with session.search.turn, Stop(SECONDS, stop) as limited:
            return mend(problem, session.search.engine, first_day, limited, report)

    chooser = WayChooser(app, "Mending: the best so far")
    if (way := await chooser.pick_while(search, take_last=True)) is None:
        session.say("Nothing changed.")
        return
    changed = apply(app, way, "a mend")
    session.say(_outcome(way) if changed else _no_gain(way))
    if chooser.findings.freer:
        await _show_obstacles(app, chooser.findings, chooser.findings.freer)


def _outcome(way: Way) -> str:
    left = sum(found.level.hard for found in way.violations)
    remains = f" {counted(left, 'hard violation')} left{' (unavoidable)' * way.least}: w says why." if left else ""
    return f"Mended: {way.size}.{remains} u undoes it."


def _no_gain(way: Way) -> str:
    if not any(way.cost.hard):
        return "Nothing to mend."
    reason = "the hard rules cannot be kept any better" if way.least else "nothing better was found"
    return f"Nothing changed: {reason}. w says why."


async def _show_obstacles(app: Editor, findings: WaysFound, freer: Way) -> None:
    session, problem = app.session, freer.problem
    cells = findings.obstacles
    choices = [
        Choice(
            [cell], f"{problem.name(cell[0])}, {problem.calendar.label(cell[1])}", printable(f"{problem.roster[cell]}")
        )
        for cell in cells
    ]
    release = Choice(list(cells), f"Release {'it' if len(cells) == 1 else 'them all'} and mend again")
    gains = "\n".join(found.message for found in freer.mends if found.level.hard)
    chosen = await app.choose(
        "Fixed cells stand in the way",
        [*choices, release],
        detail=lambda _: f"Releasing would mend:\n{gains}",
        highlight=lambda chosen: point_at(app, chosen),
        low=True,
    )
    if chosen is release.value:
        session.commit(f"released {counted(len(cells), 'cell')}", session.problem.roster.with_released(cells))
        await mend_roster(app)
