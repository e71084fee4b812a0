"""Asking for a file to read, and showing what is about to be written."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from rich.text import Text
from textual import events

from nsp_tui.i18n import tr
from nsp_tui.model.errors import InputError
from nsp_tui.ui.action import Editor
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.dialogs import Page
from nsp_tui.ui.widgets.lines import Line
from nsp_tui.workflows.new_ward_questions import user_path

SHEETS = (".xlsx", ".xlsm", ".csv", ".tsv")
_MOST_OFFERED = 30


class _Proposal(Page):
    def __init__(self, title: str, lines: Sequence[str], verb: str) -> None:
        super().__init__(title, "\n".join(lines), widest=150)
        self.widest = max(self.widest, 56)
        self.accepted, self._verb = False, verb

    def content(self, width: int, height: int) -> Sequence[Line]:
        lines = super().content(width, height)
        more = "Down shows more, " if len(lines) == height else ""
        self.box.border_subtitle = Text(f"{more}Enter {self._verb}, Esc cancels")
        return lines

    def press(self, key: str, event: events.Key) -> None:
        self.accepted = key == "enter"
        super().press(key, event)


async def propose(app: Editor, title: str, lines: Sequence[str], verb: str) -> bool:
    proposal = _Proposal(title, lines, verb)
    await app.push_screen_wait(proposal)
    return proposal.accepted


async def choose_file(app: Editor, title: str, endings: Sequence[str]) -> Path | None:
    """Offers the newest such files in the working folder, in the ward's and beside it."""
    ward, found = app.session.file.resolve().parent, {}
    for folder in (Path(), ward, ward.parent):
        with suppress(OSError):
            for file in folder.iterdir():
                if file.suffix.lower() in endings and not file.name.startswith(("~$", ".")) and file.is_file():
                    found[file.resolve()] = file.stat().st_mtime
    files = sorted(found, key=found.__getitem__, reverse=True)[:_MOST_OFFERED]
    if files:
        choices = [Choice[Path | str](file, file.name, tr("in {folder}", folder=file.parent.name)) for file in files]
        choices.append(Choice("other", tr("Another file")))
        chosen = await app.choose(title, choices)
        if not isinstance(chosen, str):
            return chosen
    text = await app.ask(tr("{title}: type or paste its path", title=title), check=_check_exists)
    return None if text is None else user_path(text)


def _check_exists(text: str) -> None:
    if not text.strip() or not os.path.exists(user_path(text)):
        raise InputError(text, "", tr("no such file"))
