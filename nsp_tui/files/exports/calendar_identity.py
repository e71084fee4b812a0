"""What makes an exported event the same one as last time, even after the ward is renamed."""

import datetime as dt
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from nsp_tui.files.atomic import SaveError, write_atomically
from nsp_tui.files.input_file import field
from nsp_tui.files.periods.lock import ward_lock
from nsp_tui.files.side_files import read_side_file, side_file_text
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.i18n import later, tr
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.rules.keys import expect_text

IDENTITY_FILE = "calendars.toml"
_COMMENT = later(
    "Calendars know this ward's events by this name. Remove the file from a copy that is to be another ward."
)


class CalendarIdentity(NamedTuple):
    name: str  # the ward's, when this was first saved
    since: str  # that time. A version published before it gave each cell of a tour its own event

    def uid(self, nurse: str, date: dt.date) -> str:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, repr((self.name, nurse, str(date)))))


def _expect_time(value: object) -> str:
    try:
        return f"{dt.datetime.fromisoformat(expect_text(value)):%Y-%m-%d %H:%M:%S}"
    except ValueError:
        raise InvalidValueError(tr('expected a time such as "2027-01-10 14:05:00"')) from None


def kept_identity(folder: Path, name: str) -> CalendarIdentity:
    """The ward's. If it has none yet, it gets one of this name, where its folder may be written. Raises UserError."""

    def build(data: Mapping[str, Any]) -> CalendarIdentity:
        return CalendarIdentity(field(data, "name", expect_text, ""), field(data, "since", _expect_time, ""))

    file = folder / IDENTITY_FILE
    identity = CalendarIdentity(name, f"{dt.datetime.now():%Y-%m-%d %H:%M:%S}")
    if not file.exists():
        with suppress(SaveError), ward_lock(folder / WARD_FILE):
            if not file.exists():  # whoever had the lock may have made it
                text = side_file_text(str(_COMMENT), identity._asdict())
                write_atomically(file, text, like=folder / WARD_FILE)
    return read_side_file(file, identity._fields, build, identity, required=identity._fields)
