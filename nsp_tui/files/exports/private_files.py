"""Names each nurse's export, and writes exports no more widely readable than their ward."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from nsp_tui.files.atomic import SaveError, copy_access, write_atomically
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.model import UserError, Ward


def nurses_files(ward: Ward, target: Path) -> dict[str, Path]:
    """`shifts.ics` gives `shifts-ID-NAME.ics` for each nurse."""
    files, taken = {}, set()
    for nurse in ward.nurses:
        # Only letters and digits reach the name, so that no id or name can lead to another folder.
        name = "-".join(re.findall(r"[^\W_]+", f"{nurse.id[:15]} {nurse.name[:25]}"))
        copies = (f"{name}-{number}" if number > 1 else name for number in range(1, len(ward.nurses) + 1))
        name = next(copy for copy in copies if copy.casefold() not in taken)
        taken.add(name.casefold())
        files[nurse.id] = target.with_name(f"{target.stem}-{name}{target.suffix.lower()}")
    return files


def write_all(contents: dict[Path, bytes], period_file: Path) -> None:
    made: list[Path] = []
    try:
        for path, content in contents.items():
            try:
                if not path.exists():
                    path.touch(0o600)
                    made.append(path)
                    _open_like_ward(path, period_file, 0o666)
                elif path.is_file() and (mode := path.stat().st_mode) & 0o077 and os.access(path, os.W_OK):
                    _open_like_ward(path, period_file, mode)
            except OSError as error:
                raise SaveError(path, error) from None
            write_atomically(path, content)
    except UserError:
        for path in made:
            with suppress(OSError):
                path.unlink()
        raise


def _open_like_ward(path: Path, period_file: Path, most: int) -> None:
    """Whoever cannot enter the ward's folder, or read its files, cannot read the export either."""
    mode = period_file.stat().st_mode & period_file.with_name(WARD_FILE).stat().st_mode & most & 0o666
    folder = period_file.parent.stat().st_mode
    mode &= 0o700 | (0o070 if folder & stat.S_IXGRP else 0) | (0o007 if folder & stat.S_IXOTH else 0)
    mode |= 0o600
    if mode == stat.S_IMODE(period_file.stat().st_mode) and path.stat().st_uid == os.getuid():
        copy_access(period_file, path)
        return
    if path.stat().st_gid != period_file.stat().st_gid:
        mode &= ~0o070 | (mode & 0o007) << 3
    if stat.S_IMODE(path.stat().st_mode) != mode:
        path.chmod(mode)
