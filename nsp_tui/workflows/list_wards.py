"""The wards below a folder, and the period in each that was last worked on."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from nsp_tui.files.folder import find_period, load_problem, period_files
from nsp_tui.files.periods.versions import published_versions
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.i18n import tr, trn
from nsp_tui.model import Problem, UserError, printable
from nsp_tui.solver.evaluator import Evaluator

_DEPTH, _MOST_FOLDERS = 3, 3000  # started in a home folder, the list must still come at once


class Listing(NamedTuple):
    folder: Path
    name: str
    state: str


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


def ward_folders(top: Path) -> Iterator[Path]:
    for count, (folder, inner, files) in enumerate(os.walk(top)):
        if count > _MOST_FOLDERS:
            return
        if WARD_FILE in files:
            yield Path(folder)
        deep = WARD_FILE in files or len(Path(folder).relative_to(top).parts) >= _DEPTH
        inner[:] = [] if deep else sorted(name for name in inner if not name.startswith("."))


def listing(folder: Path) -> Listing:
    try:
        file = last_worked_on(folder)
        problem = load_problem(file)
        states = [problem.period.label, tr("published") if published_versions(file) else tr("draft"), *_states(problem)]
    except UserError as error:
        return Listing(folder, printable(folder.resolve().name), error.seen_from(folder))
    return Listing(folder, printable(problem.ward.name), ", ".join(states))


def _states(problem: Problem) -> list[str]:
    if not any(problem.roster.filled()):
        return [tr("no roster yet")]
    hard = sum(violation.level.hard for violation in Evaluator(problem).violations(problem.roster))
    broken = trn("{count} hard rule broken", "{count} hard rules broken", hard) if hard else tr("no hard rule broken")
    empty = problem.roster.empty_count
    return [broken, trn("{count} empty cell", "{count} empty cells", empty)] if empty else [broken]
