"""Publishes the roster on screen, and lists what changed since."""

from nsp_tui.i18n import tr
from nsp_tui.ui.action import Editor
from nsp_tui.workflows.publish import difference, flaws, is_published, publish


async def publish_roster(app: Editor) -> None:
    session = app.session
    problem, left = session.problem, None
    if not is_published(problem, session.file):
        if (left := await app.wait_for(tr("Checking the roster"), lambda _: flaws(problem, session.file))) is None:
            return
        if left:
            question = tr("The roster has {flaws}. Publish it anyway?", flaws=left)
        else:
            question = tr("Publish {period}?", period=problem.period.label)
        effect = tr(
            'Publishing keeps a numbered version and takes "draft" off the printed sheet. Nothing is sent to anyone. '
            "You can still edit, and later changes are marked."
        )
        if not await app.confirm(f"{question}\n\n{effect}", tr("Publish"), tr("Not yet")):
            return
    lines = publish(problem, session.file, left)
    session.catch_up()
    session.say(lines[-1])
    if lines[1:]:
        await app.show_text(tr("Whom to tell"), "\n".join(lines))


async def list_changes(app: Editor) -> None:
    *changes, total = difference(app.session.problem, app.session.file)
    await app.show_text(tr("Changes since publishing"), "\n".join([total, *changes]))
