"""Makes another ward, from a template or a published instance, and opens it."""

from pathlib import Path

from nsp_tui.files.asp.ward import asp_ward
from nsp_tui.files.setup.ward_folder import NewWard, check_free
from nsp_tui.i18n import tr
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.month.dialogs import SHEETS, choose_file, propose
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows import new_ward as setup
from nsp_tui.workflows.new_ward_questions import questions


async def new_ward(app: Editor) -> None:
    folder = await _ask_folder(app)
    staff = folder and await choose_file(app, tr("The sheet of staff"), SHEETS)
    if not folder or not staff:
        return
    answers = setup.Answers(folder, staff_file=staff)
    answers.staff()  # a sheet that cannot be read is refused before the questions
    for question in questions(answers, given=["staff_file"]):
        if question.choices:
            choices = [Choice(name, name, str(text)) for name, text in question.choices.items()]
            answer = await app.choose(question.text, choices)
        else:
            answer = await app.ask(question.text, question.usual, question.take)
        if answer is None:
            return
        question.take(answer)
    await _make(app, folder, await app.wait_for(tr("Setting up the ward"), lambda _: setup.new_ward(answers)))


async def import_instance(app: Editor) -> None:
    file = await choose_file(app, tr("The instance"), (".lp",))
    if file and (folder := await _ask_folder(app)):
        ward = await app.wait_for(tr("Reading {file}", file=file.name), lambda _: asp_ward(file, folder))
        await _make(app, folder, ward)


async def _ask_folder(app: Editor) -> Path | None:
    beside = app.session.file.resolve().parent.parent
    question = tr("Folder for the new ward, in {folder}", folder=beside)
    text = await app.ask(question, check=lambda text: check_free(beside / setup.user_path(text)))
    return beside / setup.user_path(text) if text and text.strip() else None


async def _make(app: Editor, folder: Path, ward: NewWard | None) -> None:
    title = tr("New ward in {folder}", folder=folder.name)
    if ward and await propose(app, title, ward.lines, tr("Enter makes it, Esc cancels")):
        ward.write(folder)
        app.session.open(folder)
        app.session.say(tr("Made {folder}. Press s to fill its roster.", folder=folder))
