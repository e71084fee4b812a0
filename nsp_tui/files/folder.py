"""Finds the files of a ward folder and loads one period with its neighbours."""

import os
from contextlib import suppress
from pathlib import Path

from nsp_tui.files.atomic import SaveError, expect_readable
from nsp_tui.files.input_file import read_text
from nsp_tui.files.periods.period_file import PERIOD_NAME, parse_period
from nsp_tui.files.ward_toml.reader import WARD_FILE, read_ward
from nsp_tui.model import limits
from nsp_tui.model.errors import InputError
from nsp_tui.model.period import Period
from nsp_tui.model.problem import Problem
from nsp_tui.model.ward import Ward

_ADVICE = "Move the oldest to another folder"


def period_files(folder: Path) -> list[Path]:
    """Oldest first."""
    try:
        files = sorted(folder / name for name in os.listdir(folder) if PERIOD_NAME.fullmatch(name))
    except OSError as error:
        raise InputError(folder, "", f"cannot be read: {error.strerror}") from None
    if len(files) > limits.PERIOD_FILES:
        raise InputError(folder, "", f"has {len(files)} periods; the limit is {limits.PERIOD_FILES}")
    return files


def find_period(path: Path) -> Path:
    """The period file that a command's WARD means: itself, or a folder's latest."""
    try:
        path.stat()
    except OSError as error:
        missing = isinstance(error, FileNotFoundError)
        raise InputError(path, "", "no such ward folder or period file" if missing else f"{error.strerror}") from None
    if path.name == WARD_FILE:
        path = path.parent
    folder = path if path.is_dir() else path.parent
    files = period_files(folder)
    if not (folder / WARD_FILE).exists():
        raise InputError(folder, "", f"is not a ward folder: it has no {WARD_FILE}")
    if path != folder:
        return path
    if not files:
        raise InputError(folder, "", "has no period file, such as 2027-01-10.toml")
    return files[-1]


def read_period(file: Path, ward: Ward) -> Period:
    return parse_period(read_text(file), file, ward)


def read_others(file: Path, ward: Ward) -> list[Period]:
    """Every other period of the folder: any of them may hold a request or a holiday for this one."""
    files = period_files(file.parent)
    if excess := _total_excess(sum(map(_size, files))):
        raise InputError(file.parent, "", f"its periods take {excess}")
    return [read_period(other, ward) for other in files if other.name != file.name]


def expect_room(file: Path, content: bytes) -> None:
    """Raises SaveError if, with this content in a period file, the ward would be too large to open again."""
    expect_readable(file, content)
    others = []
    with suppress(InputError):  # what is wrong with the folder already must not keep work from being saved
        others = [other for other in period_files(file.parent) if other.name != file.name]
    if len(others) >= limits.PERIOD_FILES:
        raise SaveError(file, OSError(f"the ward has {len(others)} periods, which is the limit. {_ADVICE}"))
    if len(content) > _size(file) and (excess := _total_excess(len(content) + sum(map(_size, others)))):
        raise SaveError(file, OSError(f"the ward's periods would take {excess}"))


def _total_excess(size: int) -> str | None:
    most = limits.ALL_PERIODS_BYTES
    return f"{size / 1e6:.1f} MB; the limit is {most / 1e6:g} MB. {_ADVICE}" if size > most else None


def _size(file: Path) -> int:
    """Reading the file will report one that is unreadable or too large by itself."""
    try:
        return min(file.stat().st_size, limits.FILE_BYTES)
    except OSError:
        return 0


def load_problem(path: Path) -> Problem:
    """Reads a ward folder or a period file, taking no lock. Raises InputError."""
    file = find_period(path)
    ward = read_ward(file.parent)
    return Problem(ward, read_period(file, ward), read_others(file, ward))
