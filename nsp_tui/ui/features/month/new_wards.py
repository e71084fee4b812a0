"""Makes another ward, from a template or a published instance, and opens it."""

from pathlib import Path

from nsp_tui.files.asp.ward import asp_ward
from nsp_tui.files.setup.new_ward import Answers, new_ward
from nsp_tui.files.setup.questions import questions, user_path
from nsp_tui.files.setup.ward_folder import NewWard, check_free
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.month.dialogs import choose_file, propose
from nsp_tui.ui.widgets.chooser import Choice


async def set_up(app: Editor) -> None:
    folder = await _ask_folder(app)
    staff = folder and await choose_file(app, "The sheet of staff", (".xlsx", ".xlsm", ".csv", ".tsv"))
    if not folder or not staff:
        return
    answers = Answers(folder, staff_file=staff)
    answers.staff()  # a sheet that cannot be read is refused before the questions
    for question in questions(answers, given=["staff_file"]):
        if question.choices:
            choices = [Choice(name, name, text) for name, text in question.choices.items()]
            answer = await app.choose(question.text, choices)
        else:
            answer = await app.ask(question.text, question.usual, question.take)
        if answer is None:
            return
        question.take(answer)
    await _make(app, folder, await app.wait_for("Setting up the ward", lambda _: new_ward(answers)))


async def from_instance(app: Editor) -> None:
    file = await choose_file(app, "The instance", (".lp",))
    if file and (folder := await _ask_folder(app)):
        await _make(app, folder, await app.wait_for(f"Reading {file.name}", lambda _: asp_ward(file, folder)))


async def _ask_folder(app: Editor) -> Path | None:
    beside = app.session.file.resolve().parent.parent
    text = await app.ask(
        f"Folder for the new ward, in {beside}", check=lambda text: check_free(beside / user_path(text))
    )
    return beside / user_path(text) if text and text.strip() else None


async def _make(app: Editor, folder: Path, ward: NewWard | None) -> None:
    if ward and await propose(app, f"New ward in {folder.name}", ward.lines, "makes it"):
        ward.write(folder)
        app.session.open(folder)
        app.session.say(f"Made {folder}. Press s to fill its roster.")
