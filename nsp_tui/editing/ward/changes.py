"""Changes ward.toml from the editor, as one undo step."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from nsp_tui.editing.session import Session
from nsp_tui.editing.undo import OvertakenError
from nsp_tui.files.input_file import decode, read_bytes
from nsp_tui.files.periods.store import ConflictError
from nsp_tui.files.ward_toml.document import WardDocument
from nsp_tui.files.ward_toml.reader import WARD_FILE, parse_ward
from nsp_tui.files.ward_toml.saving import replace_ward
from nsp_tui.i18n import tr
from nsp_tui.model import UserError, Ward

Edit = Callable[[WardDocument, Ward], None]
"""Is given the file as it is now, which may be newer than the screen, and what that says."""


def change_ward(session: Session, label: str, edit: Edit) -> None:
    """Raises UserError, and then nothing has changed."""
    session.begin_change()
    file = session.file.with_name(WARD_FILE)
    with session.autosave.store.writing():
        before, ward = _settled(session, file)
        document = WardDocument(before.decode())
        edit(document, ward)
        after = document.text().encode()
        if after == before:
            return
        if not document.data["nurses"]:
            raise UserError(tr("A ward needs at least one nurse."))
        _replace(session, before, after, renamed := document.renamed)

    def step(old: bytes, new: bytes, undoing: bool) -> None:
        codes = {now: former for former, now in renamed.items()} if undoing else renamed
        try:
            _replace(session, old, new, codes, undoing)
        except ConflictError as error:
            raise OvertakenError(str(error)) from None
        session.catch_up()

    session.catch_up()  # another file of the folder may be broken, but the change is made
    session.add_step(label, lambda: step(after, before, True), lambda: step(before, after, False))
    session.announce(label)


def _settled(session: Session, file: Path) -> tuple[bytes, Ward]:
    """The content of ward.toml and what it says, once a renaming that was cut short is finished."""
    content = read_bytes(file)
    ward = parse_ward(decode(content, file), file)
    if not ward.renamed:
        return content, ward
    document = WardDocument(content.decode())
    document.set_key("renamed", None)
    _replace(session, content, finished := document.text().encode(), ward.renamed)
    return finished, replace(ward, renamed={})


def _replace(session: Session, before: bytes, after: bytes, renamed: Mapping[str, str], undoing: bool = False) -> None:
    session.save()
    if session.autosave.unsaved:
        raise UserError(tr("The roster is not saved yet; press ctrl+s first."))
    if renamed:  # these hold codes, which must not come back under their former names
        session.changes, session.copied, session.refill = {}, [], None
    replace_ward(session.file, before, after, undoing, renamed)
