"""Help, the palette, saving when it failed, and leaving."""

import os
from pathlib import Path

from nsp_tui.editing import external_changes
from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.help import help_page
from nsp_tui.ui.palette import Palette
from nsp_tui.ui.widgets.chooser import Choice

ACTIONS = Group(later("General"))
_HELP_WIDTH = 152


async def _save_elsewhere(app: Editor) -> None:
    def save(text: str) -> None:
        if not text.strip() or "\0" in text:
            raise UserError(tr("Type the name of a folder."))
        external_changes.move_to_copy(app.session, Path(os.path.expanduser(text.strip())))

    await app.ask(tr("Save the ward in this new folder"), f"~/{app.session.file.resolve().parent.name}-copy", save)


@ACTIONS.action(later("Help"), "?", "f1", hint=later("help"), words=later("keys, manual"))
async def show_help(app: Editor) -> None:
    width = min(_HELP_WIDTH, app.size.width - 5)
    await app.show_text(tr("Help"), help_page(app.actions, app.query_one(RosterTable).painter, width), _HELP_WIDTH)


@ACTIONS.action(later("Every command, by name"), "ctrl+p", ":", hint=later("commands"), in_palette=False)
async def show_commands(app: Editor) -> None:
    await app.push_screen_wait(Palette())


@ACTIONS.action(later("Save again, or elsewhere, when saving failed"), "ctrl+s")
async def save_period(app: Editor, leaving: bool = False) -> None:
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


@ACTIONS.action(later("Quit"), "q", "ctrl+q", hint=later("quit"), words=later("exit, close"))
async def quit_editor(app: Editor) -> None:
    await app.session.search.wind_down()
    await save_period(app, leaving=True)
    if not app.session.autosave.unsaved:
        app.exit()
