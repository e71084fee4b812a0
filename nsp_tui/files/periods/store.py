"""A period file that is open for writing."""

from pathlib import Path
from typing import Self

from nsp_tui.files.atomic import remove_drafts, write_atomically
from nsp_tui.files.folder import expect_room, find_period, read_others
from nsp_tui.files.input_file import decode, read_bytes
from nsp_tui.files.periods.lock import PeriodLock
from nsp_tui.files.periods.period_file import dump_period, parse_period
from nsp_tui.files.ward_toml.reader import WARD_FILE, read_ward
from nsp_tui.i18n import tr
from nsp_tui.model import Period, Problem, UserError


class ConflictError(UserError):
    """Someone else changed the file since it was read, and it was left as they wrote it."""


class PeriodStore:
    """Use as `with PeriodStore(path) as store: store.lock("solve"); problem = store.load(); store.save(...)`."""

    def __init__(self, path: Path) -> None:
        self.file = find_period(path)
        self._lock: PeriodLock | None = None
        self._seen: bytes | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def locked(self) -> bool:
        return self._lock is not None

    def lock(self, purpose: str) -> None:
        """Raises LockedError if someone else has the period, SaveError if its folder is read-only."""
        if self._lock is None:
            self._lock = PeriodLock(self.file, purpose)
            remove_drafts(self.file)

    def load(self) -> Problem:
        """Reads the ward and all its periods afresh. Raises InputError."""
        ward, content = read_ward(self.file.parent), read_bytes(self.file)
        problem = Problem(ward, parse_period(decode(content, self.file), self.file, ward), read_others(self.file, ward))
        self._seen = content
        return problem

    def changed_on_disk(self) -> bool:
        """Whether the file differs from what was last loaded or saved here. A missing file has nothing to lose."""
        return self.file.exists() and read_bytes(self.file) != self._seen

    def save(self, period: Period, overwrite: bool = False) -> None:
        """Raises SaveError, or ConflictError unless `overwrite` is set."""
        content = dump_period(period).encode()
        expect_room(self.file, content)
        # Should the file have been removed, the lock still has the mode and group that it had.
        like = self._lock.path if self._lock and self._lock.path.exists() else self.file.with_name(WARD_FILE)
        write_atomically(self.file, content, like, last_check=None if overwrite else self._expect_unchanged)
        self._seen = content

    def _expect_unchanged(self) -> None:
        if self.changed_on_disk():
            cause = tr("{file}: was changed by someone else meanwhile, so it is not overwritten", file=self.file)
            raise ConflictError(cause)

    def close(self) -> None:
        if self._lock is not None:
            self._lock.release()
            self._lock = None
