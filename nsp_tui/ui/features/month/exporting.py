"""Writes the roster on screen, or a blank request sheet, to a file."""

import os

from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError
from nsp_tui.ui.action import Editor
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows.export import FORMATS, export
from nsp_tui.workflows.new_ward import user_path

_BLANK_FORMATS = {
    ".xlsx": later("to fill in and import"),
    ".csv": later("the same, as plain rows"),
    ".html": later("to print"),
}


async def export_requests(app: Editor) -> None:
    await export_roster(app, blank=True)


async def export_roster(app: Editor, blank: bool = False) -> None:
    formats = _BLANK_FORMATS if blank else FORMATS
    ending = await app.choose(tr("Export as"), [Choice(ending, ending, str(text)) for ending, text in formats.items()])
    if ending is None:
        return
    file = app.session.file
    usual = f"{file.resolve().parent.name}-{file.stem}{'-requests' if blank else ''}{ending}"
    if (text := await app.ask(tr("File to write"), usual, _check_name)) is None:
        return
    target = user_path(text).absolute()
    if target.suffix.lower() not in FORMATS:
        target = target.with_name(target.name + ending)
    if os.path.exists(target) and not await app.confirm(tr("{file} exists. Replace it?", file=target)):
        return
    problem, doing = app.session.problem, tr("Writing {file}", file=target.name)
    if said := await app.wait_for(doing, lambda _: export(problem, file, target, blank)):
        await app.show_text(tr("Exported"), said)


def _check_name(text: str) -> None:
    path = user_path(text)
    if not path.name or os.path.isdir(path) or not os.path.isdir(path.parent):
        raise UserError(tr("Name a file in a folder that exists."))
