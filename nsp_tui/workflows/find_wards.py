"""The wards below a folder, and the period in each that was last worked on."""

import os
from contextlib import suppress
from itertools import islice
from pathlib import Path

from nsp_tui.files.folder import find_period, period_files
from nsp_tui.files.ward_toml.reader import WARD_FILE

_DEPTH, _MOST_FOLDERS = 3, 3000


def last_worked_on(path: Path) -> Path:
    """A period file itself, or the one of a folder that was written last. Raises InputError."""
    if (latest := find_period(path)) == path:
        return path
    with suppress(OSError):
        # Files copied or unpacked together are written within moments, in any order; the latest period then wins.
        written = {file: file.stat().st_mtime for file in period_files(latest.parent)}
        newest = max(written, key=lambda file: (written[file], file))
        return newest if written[newest] - written[latest] > 0.25 else latest
    return latest


def ward_folders(top: Path, thorough: bool = False) -> list[Path]:
    """Started in a home folder, it gives up early. If `thorough` it does not, and a closed folder may be a ward."""
    found: list[Path] = []

    def closed(error: OSError) -> None:
        if thorough:
            found.append(Path(error.filename))

    walk = os.walk(top, onerror=closed, followlinks=True)
    for folder, inner, files in islice(walk, None if thorough else _MOST_FOLDERS):
        if WARD_FILE in files:
            found.append(Path(folder))
        deep = WARD_FILE in files or len(Path(folder).relative_to(top).parts) >= _DEPTH
        inner[:] = [] if deep else sorted(name for name in inner if not name.startswith((".", "lost+found")))
    return sorted({os.path.realpath(folder): folder for folder in reversed(found)}.values())
