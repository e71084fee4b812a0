"""Replaces ward.toml, unless someone else has just changed it or a period would no longer open."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path

from nsp_tui.files.atomic import expect_readable, remove_drafts, write_atomically
from nsp_tui.files.folder import period_files
from nsp_tui.files.input_file import decode, read_bytes, read_text
from nsp_tui.files.periods.lock import PeriodLock, ward_lock
from nsp_tui.files.periods.period_file import parse_period
from nsp_tui.files.periods.store import ConflictError
from nsp_tui.files.periods.versions import earlier_versions, published_versions
from nsp_tui.files.ward_toml.blocks import written
from nsp_tui.files.ward_toml.reader import OWN_RULES_FILE, WARD_FILE, parse_ward
from nsp_tui.i18n import tr
from nsp_tui.model import InputError, UserError, Ward


class InUseError(UserError):
    """Something in the ward's folder still needs what the change takes away."""


def replace_ward(held: Path, before: bytes, after: bytes, undoing: bool = False) -> None:
    """`held` is the period file whose lock the caller has. An earlier version never stands in the way of `undoing`.

    Raises ConflictError, InUseError or another UserError, and then ward.toml is as it was.
    """
    file = held.with_name(WARD_FILE)
    with ward_lock(held), ExitStack() as locks:
        if file.resolve().parent != held.parent.resolve():  # other wards may link to it too
            locks.callback(PeriodLock(file, "changing the ward").release)
        remove_drafts(file)
        if read_bytes(file) != before:
            raise ConflictError(tr("ward.toml was changed outside the editor meanwhile, so it is not overwritten"))
        expect_readable(file, after)
        old = parse_ward(decode(before, file), file)
        try:
            new = parse_ward(decode(after, file), file)
        except InputError as error:
            refusal = tr("ward.toml would be wrong at {place}: {cause}", place=error.place, cause=error.cause)
            raise InUseError(refusal) from None
        _check_own_rules(file.with_name(OWN_RULES_FILE), old, new)
        tidied = dict(_periods_for(file.parent, old, new, undoing))
        for path in tidied:
            if path.parent == held.parent and path != held:
                locks.callback(PeriodLock(path, "changing the ward").release)
        for path, content in tidied.items():  # these suit the old ward too, so a failure half-way does no harm
            write_atomically(path, content)
        write_atomically(file, after)


def _check_own_rules(file: Path, old: Ward, new: Ward) -> None:
    before, after = ({*ward.nurse_by_id, *ward.groups, *ward.shifts, *ward.shift_groups} for ward in (old, new))
    if (gone := before - after) and file.exists():
        text = re.sub(r"(?m)^\s*%.*", "", read_text(file))
        for name in sorted(gone):
            if written(name) in text:
                raise InUseError(tr("rules.lp names {name}", name=written(name)))


def _periods_for(folder: Path, old: Ward, new: Ward, undoing: bool) -> Iterator[tuple[Path, bytes]]:
    """Reads every period against the new ward. Gives those that must lose the empty row of a removed nurse."""
    removed = old.nurse_by_id.keys() - new.nurse_by_id.keys()
    if not removed and all(new.shift_words.get(word) == codes for word, codes in old.shift_words.items()):
        return
    ids = "|".join(f"{re.escape(written(nurse))}|{re.escape(nurse)}" for nurse in removed)
    empty_row = re.compile(rf'(?m)^(?:{ids}) *= *"[. ]*"\r?\n'.encode())
    for period in period_files(folder):
        earlier = [version.path for version in earlier_versions(period)]
        for path in (period, *(version.path for version in published_versions(period)), *earlier):
            content = read_bytes(path)
            tidied = empty_row.sub(b"", content)
            try:
                parse_period(decode(tidied, path), path, new)
            except InputError as error:
                if not (undoing and path in earlier) and _opens(content, path, old):
                    file, cause = path.relative_to(folder), error.cause
                    raise InUseError(tr("{file} would no longer open: {cause}", file=file, cause=cause)) from None
            else:
                if tidied != content:
                    yield path, tidied


def _opens(content: bytes, path: Path, ward: Ward) -> bool:
    with suppress(InputError):
        parse_period(decode(content, path), path, ward)
        return True
    return False
