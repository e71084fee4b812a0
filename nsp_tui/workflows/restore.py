"""Goes back to an earlier version of a period."""

from contextlib import suppress
from pathlib import Path

from nsp_tui.files.folder import read_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import Version, earlier_versions, keep_file, read_version
from nsp_tui.files.ward_toml.reader import read_ward
from nsp_tui.i18n import tr
from nsp_tui.model import InputError


def numbered(file: Path, number: int) -> Version:
    """Raises InputError."""
    versions = {version.number: version for version in earlier_versions(file)}
    if not versions:
        raise InputError(file, "", tr("has no version {number}; none has been kept yet", number=number))
    if number not in versions:
        places = {"number": number, "first": min(versions), "last": max(versions)}
        raise InputError(file, "", tr("has no version {number}; its versions are {first} to {last}", **places))
    return versions[number]


def restore(file: Path, number: int) -> tuple[Version, Version | None]:
    """Returns the version restored, and the one made of what it replaced, unless the period is the same as it.

    The present file need not be readable, so this also mends one that was broken by hand.
    """
    with PeriodStore(file) as store:
        store.lock("restore")
        version = numbered(file, number)
        period = read_version(file, version, ward := read_ward(file.parent))
        with suppress(InputError):
            if read_period(file, ward) == period:
                return version, None
        with store.writing():
            kept = keep_file(file, tr("before restoring version {number}", number=number))
            store.save(period, overwrite=True)
    return version, kept
