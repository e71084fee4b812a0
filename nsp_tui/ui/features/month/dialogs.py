"""Asking for a file to read."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from nsp_tui.i18n import tr
from nsp_tui.model import InputError
from nsp_tui.ui.action import Editor
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows.new_ward import user_path

SHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
_MOST_OFFERED = 30


async def choose_file(app: Editor, title: str, endings: Sequence[str]) -> Path | None:
    """Offers the newest such files in the working folder, in the ward's and beside it."""
    ward, found = app.session.file.resolve().parent, {}
    for folder in (Path(), ward, ward.parent):
        with suppress(OSError):
            for file in folder.iterdir():
                if file.suffix.lower() in endings and not file.name.startswith(("~$", ".")) and file.is_file():
                    found[file.resolve()] = file.stat().st_mtime
    files = sorted(found, key=found.__getitem__, reverse=True)[:_MOST_OFFERED]
    typed = ""
    if files:
        choices = [Choice[Path | str](file, file.name, tr("in {folder}", folder=file.parent.name)) for file in files]
        choices.append(Choice("", tr("Another file")))
        chosen = await app.choose(title, choices, or_typed=True)
        if not isinstance(chosen, str):
            return chosen
        if (typed := chosen).strip() and os.path.exists(user_path(typed)):
            return user_path(typed)
    text = await app.ask(tr("{title}: type or paste its path", title=title), typed, _check_exists)
    return None if text is None else user_path(text)


def _check_exists(text: str) -> None:
    if not text.strip() or not os.path.exists(user_path(text)):
        raise InputError(text, "", tr("no such file"))
