"""`w`: why a rule is broken. Each reason, and each note from counting, can be jumped to."""

from collections.abc import Sequence

from nsp_tui.model.errors import UserError
from nsp_tui.rules.feasibility.counting import Impossibility, impossibilities
from nsp_tui.solver.explain.answer import Answer
from nsp_tui.solver.explain.reasons import Reason
from nsp_tui.solver.repair.way import WaysFound
from nsp_tui.solver.settings import SolverError
from nsp_tui.solver.stop import Stop
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.mending.in_view import point_at
from nsp_tui.ui.features.mending.ways import WayChooser, apply
from nsp_tui.ui.widgets.chooser import Choice

SECONDS = 20  # after grounding


async def explain_violation(app: Editor) -> None:
    session = app.session
    session.search.halt()
    problem, violation, first_day = session.problem, session.violation, session.first_open_day
    if violation is None:
        raise UserError(
            "No rule is broken here. ] goes to the next violation." if session.violations else "No rule is broken."
        )

    def explain(stop: Stop) -> Answer:
        from nsp_tui.solver.explain.why import Explainer  # imports clingo

        try:
            explainer = Explainer(problem, session.search.engine.program(problem), first_day)
            with Stop(SECONDS, stop) as limited:
                return explainer.explain(violation, limited)
        except (RuntimeError, MemoryError) as error:
            raise SolverError(f"The solver could not go on: {str(error) or 'out of memory'}") from None

    answer = await app.wait_for(f"Why? {violation.message}", explain)
    if answer is None:
        return
    if session.problem is not problem:  # a read-only editor follows the file
        raise UserError("The roster changed meanwhile; ask again.")
    if answer.way:
        title = f"Avoidable{' at a price' * bool(answer.way.breaks)}: {violation.message}"
        if way := await WayChooser(app, title).pick(WaysFound((answer.way,))):
            apply(app, way, "a way round a violation")
            session.say(f"Avoided: {way.size}; {way.harm}. u undoes it.")
    elif answer.told:
        await _browse(app, f"Unavoidable: {violation.message}", answer.headline, answer.told)
    else:
        await app.show_text("Why?", f"{violation.message}\n\n{answer.headline}")


async def list_notes(app: Editor) -> None:
    problem = app.session.problem
    notes = await app.wait_for("Counting...", lambda _stop: impossibilities(problem))
    if notes:
        await _browse(app, "What cannot work out", "Counted from the requests, the fixed cells and the rules.", notes)
    elif notes is not None:
        app.session.say("Counting shows nothing impossible.")


async def _browse(app: Editor, title: str, lead: str, items: Sequence[Reason | Impossibility]) -> None:
    """The cursor follows the highlighted line, and stays there."""
    await app.choose(
        title,
        [Choice(item, item.message) for item in items],
        highlight=lambda item: point_at(app, item.cells, item.day),
        low=True,
        lead=lead,
        wrap=True,
    )
