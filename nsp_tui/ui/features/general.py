"""Help, the palette, saving when it failed, and leaving."""

import os
from functools import partial
from pathlib import Path

from nsp_tui.editing import external_changes
from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError
from nsp_tui.ui.action import Action, Editor
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.help import help_page
from nsp_tui.ui.palette import Palette
from nsp_tui.ui.widgets.chooser import Choice

_HELP_WIDTH = 152


async def _help(app: Editor) -> None:
    width = min(_HELP_WIDTH, app.size.width - 5)
    await app.show_text(tr("Help"), help_page(app.actions, app.query_one(RosterTable).painter, width), _HELP_WIDTH)


async def _palette(app: Editor) -> None:
    await app.push_screen_wait(Palette())


async def _save_elsewhere(app: Editor) -> None:
    def save(text: str) -> None:
        if not text.strip() or "\0" in text:
            raise UserError(tr("Type the name of a folder."))
        external_changes.move_to_copy(app.session, Path(os.path.expanduser(text.strip())))

    await app.ask(tr("Save the ward in this new folder"), f"~/{app.session.file.resolve().parent.name}-copy", save)


async def _save(app: Editor, leaving: bool = False) -> None:
    session, autosave = app.session, app.session.autosave
    session.save()
    if not autosave.unsaved:
        session.say(tr("Saved. Every change is saved as you make it."))
        return
    session.search.halt()
    choices = [Choice("copy", tr("Save in another place"))]
    if autosave.conflict:
        choices[:0] = [
            Choice("mine", tr("Keep the roster on screen"), tr("the other becomes an earlier version")),
            Choice("theirs", tr("Take the changed file"), tr("yours becomes an earlier version")),
        ]
    if leaving:
        choices.append(Choice("drop", tr("Quit and lose the unsaved changes")))
    failed = tr("Not saved: {cause}", cause=autosave.failure)
    match await app.choose(tr("Not saved: the file was changed") if autosave.conflict else failed, choices):
        case "copy":
            await _save_elsewhere(app)
        case "mine":
            external_changes.keep_mine(session)
        case "theirs":
            external_changes.take_theirs(session)
        case "drop":
            autosave.in_step()


async def _quit(app: Editor) -> None:
    await app.session.search.wind_down()
    await _save(app, leaving=True)
    if not app.session.autosave.unsaved:
        app.exit()


_general = partial(Action, group=later("General"))
ACTIONS = (
    _general("show-help", later("Help"), _help, ("?", "f1"), hint=later("help")),
    _general("show-commands", later("Every command, by name"), _palette, ("ctrl+p", ":"), hint=later("commands")),
    _general("save-period", later("Save again, or elsewhere, when saving failed"), _save, ("ctrl+s",)),
    _general("quit-editor", later("Quit"), _quit, ("q", "ctrl+q"), hint=later("quit")),
)
