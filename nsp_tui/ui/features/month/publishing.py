"""Publishes the roster on screen, and lists what changed since."""

from nsp_tui.files.periods.publishing import difference, flaws, is_published, publish
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.ui.action import Editor


async def publish_roster(app: Editor) -> None:
    session = app.session
    problem = session.problem
    if not is_published(problem, session.file):
        violations = await app.wait_for("Checking the roster", lambda _: Evaluator(problem).violations(problem.roster))
        if violations is None:
            return
        left = flaws(problem, violations)
        question = f"The roster has {left}. Publish it anyway?" if left else f"Publish {problem.period.label}?"
        if not await app.confirm(question, "Publish", "Not yet"):
            return
    lines = publish(problem, session.file)
    session.read_published()
    session.say(lines[-1])
    if lines[1:]:
        await app.show_text("Whom to tell", "\n".join(lines))


async def list_changes(app: Editor) -> None:
    *changes, total = difference(app.session.problem, app.session.file)
    await app.show_text("Changes since publishing", "\n".join([total, *changes]))
