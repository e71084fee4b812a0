"""Makes another ward, from a template or a published instance, and opens it."""

from dataclasses import replace
from pathlib import Path

from textual import events
from textual.containers import VerticalScroll

from nsp_tui.files.asp.ward import asp_ward
from nsp_tui.files.setup.ward_folder import NewWard, check_free
from nsp_tui.files.sheets.csv_file import EncodingError
from nsp_tui.files.sheets.means import keys_for_flags
from nsp_tui.files.sheets.pointers import Pointers
from nsp_tui.i18n import tr
from nsp_tui.model import UserError
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.month.dialogs import SHEETS, choose_file
from nsp_tui.ui.features.month.pointing import ask_encoding
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.dialogs import Page
from nsp_tui.workflows import new_ward as setup
from nsp_tui.workflows.new_ward_questions import questions


class _Proposal(Page):
    """Opens at its end, where the ward is summed up. Closes with False for another encoding."""

    def __init__(self, folder: Path, ward: NewWard, from_sheet: bool = False) -> None:
        title = tr("New ward in {folder}", folder=folder.name)
        super().__init__(title, "\n".join(ward.lines), 150, tr("Enter makes it, Esc cancels"))
        self._from_sheet = from_sheet

    def on_mount(self) -> None:
        self.query_one(VerticalScroll).anchor()

    def take_key(self, key: str, event: events.Key) -> bool:
        if key == "e" and self._from_sheet:
            self.close(False)
            return True
        return super().take_key(key, event)


async def new_ward(app: Editor) -> None:
    folder = await _ask_folder(app)
    staff = folder and await choose_file(app, tr("The sheet of staff"), SHEETS)
    if not folder or not staff:
        return
    answers = setup.Answers(folder, staff_file=staff)
    try:
        answers.staff()  # a sheet that cannot be read is refused before the questions
    except EncodingError:
        if not await _take_encoding(app, answers):
            return
    for question in questions(answers, given=["staff_file"]):
        if question.choices:
            choices = [Choice(name, str(text), also=name) for name, text in question.choices.items()]
            answer = await app.choose(question.text, choices)
        else:
            answer = await app.ask(question.text, question.usual, question.take)
        if answer is None:
            return
        question.take(answer)
    with keys_for_flags({"--encoding": "e"}):
        while ward := await app.wait_for(tr("Setting up the ward"), lambda _: setup.new_ward(answers)):
            if agreed := await app.push_screen_wait(_Proposal(folder, ward, from_sheet=True)):
                _make(app, folder, ward)
            if agreed is not False:
                return
            await _take_encoding(app, answers)


async def _take_encoding(app: Editor, answers: setup.Answers) -> bool:
    """Asks until the staff can be read, or she gives up."""
    while name := await ask_encoding(app):
        pointers = Pointers(encoding=name)
        try:
            replace(answers, pointers=pointers).staff()
        except UserError as error:
            await app.show_text(tr("The sheet of staff"), str(error))
        else:
            answers.pointers = pointers
            return True
    return False


async def import_instance(app: Editor) -> None:
    file = await choose_file(app, tr("The instance"), (".lp",))
    if file and (folder := await _ask_folder(app)):
        ward = await app.wait_for(tr("Reading {file}", file=file.name), lambda _: asp_ward(file, folder))
        agreed = await app.push_screen_wait(_Proposal(folder, ward)) if ward else None
        if ward and agreed:
            _make(app, folder, ward)


async def _ask_folder(app: Editor) -> Path | None:
    beside = app.session.file.resolve().parent.parent
    question = tr("Folder for the new ward, in {folder}", folder=beside)
    text = await app.ask(question, check=lambda text: check_free(beside / setup.user_path(text)))
    return beside / setup.user_path(text) if text and text.strip() else None


def _make(app: Editor, folder: Path, ward: NewWard) -> None:
    ward.write(folder)
    app.session.open(folder)
    app.session.say(tr("Made {folder}. Press s to fill its roster.", folder=folder))
