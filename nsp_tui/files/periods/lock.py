"""One writer to a period. The kernel holds the lock, so it goes with its process however that ends."""

import fcntl
import getpass
import os
import time
from contextlib import suppress
from pathlib import Path

from nsp_tui.files.atomic import SaveError, copy_access
from nsp_tui.i18n import tr
from nsp_tui.model import UserError, printable


class LockedError(UserError):
    def __init__(self, file: Path, holder: str) -> None:
        super().__init__(tr("{file}: in use by {holder}", file=file, holder=holder))
        self.holder = printable(holder)


def user_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return tr("user {number}", number=os.getuid())


class PeriodLock:
    def __init__(self, file: Path, purpose: str) -> None:
        """Takes the lock. Raises LockedError, or SaveError in a folder that cannot be written."""
        real = Path(os.path.realpath(file))
        self.path = real.with_name(f".{real.stem}.lock")
        try:
            self._descriptor = self._acquire(file)
        except OSError as error:
            raise SaveError(file, error) from None
        facts = {"user": user_name(), "purpose": purpose, "time": time.strftime("%H:%M"), "process": os.getpid()}
        holder = tr("{user} ({purpose}, since {time}, process {process})", **facts)
        with suppress(OSError):  # on a full disk the lock still holds, without a name
            copy_access(file, self._descriptor)
        with suppress(OSError):
            os.ftruncate(self._descriptor, 0)
            os.write(self._descriptor, holder.encode())

    def _acquire(self, file: Path) -> int:
        while True:
            try:
                descriptor = os.open(self.path, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o664)
            except PermissionError:
                if not self.path.exists():
                    raise
                descriptor = os.open(self.path, os.O_RDONLY | os.O_NOFOLLOW)  # another user's
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                holder = os.read(descriptor, 200).decode(errors="replace")
                os.close(descriptor)
                raise LockedError(file, holder or tr("another nsp-tui")) from None
            except OSError:
                os.close(descriptor)
                raise
            # The last holder may have removed the file between our opening and locking it.
            if self._is_current(descriptor):
                return descriptor
            os.close(descriptor)

    def _is_current(self, descriptor: int) -> bool:
        try:
            return os.path.samestat(os.fstat(descriptor), self.path.stat())
        except FileNotFoundError:
            return False

    def release(self) -> None:
        with suppress(OSError):
            # If someone removed our lock file by hand, the one there now is another writer's.
            if self._is_current(self._descriptor):
                self.path.unlink()
        os.close(self._descriptor)
