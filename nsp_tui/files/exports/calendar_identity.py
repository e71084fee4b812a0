"""What makes an exported event the same one as last time, even after the ward is renamed."""

import datetime as dt
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from nsp_tui.files.atomic import SaveError, write_atomically
from nsp_tui.files.input_file import FORMAT, check_format, field, parse_toml, read_text
from nsp_tui.files.periods.lock import ward_lock
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.i18n import tr
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.rules.keys import expect_table, expect_text

IDENTITY_FILE = "calendars.toml"
_COMMENT = "# Calendars know this ward's events by this name. Remove the file from a copy that is to be another ward."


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
        check_format(data)
        expect_table(data, ("format", *CalendarIdentity._fields), CalendarIdentity._fields)
        return CalendarIdentity(field(data, "name", expect_text, ""), field(data, "since", _expect_time, ""))

    file = folder / IDENTITY_FILE
    identity = CalendarIdentity(name, f"{dt.datetime.now():%Y-%m-%d %H:%M:%S}")
    if not file.exists():
        with suppress(SaveError), ward_lock(folder / WARD_FILE):
            if not file.exists():  # whoever had the lock may have made it
                text = f"format = {FORMAT}\n\n{_COMMENT}\n{tomli_w.dumps(identity._asdict())}"
                write_atomically(file, text, like=folder / WARD_FILE)
    return parse_toml(read_text(file), file, build) if file.exists() else identity
