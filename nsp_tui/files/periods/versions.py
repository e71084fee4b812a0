"""Numbered copies of a period: earlier versions, which are pruned, and published ones, which never are.

Each is a period file whose first line is a comment that says who kept it, when and why.
"""

import codecs
import datetime as dt
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from nsp_tui.files.atomic import expect_readable, expect_replaceable, make_folder, remove_drafts, write_atomically
from nsp_tui.files.input_file import read_bytes, read_text, size_excess
from nsp_tui.files.periods.lock import user_name, ward_lock
from nsp_tui.files.periods.period_file import PERIOD_NAME, dump_period, parse_period
from nsp_tui.i18n import Words, tr
from nsp_tui.model import InputError, Period, Problem, Roster, Ward, printable

MOST_KEPT = 50
_HEADER = re.compile(r"# (\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) \| (.*?) \| (.*)")


@dataclass(frozen=True)
class Version:
    path: Path  # read it with `read_version`
    number: int
    when: str  # local time, as `2027-01-10 14:05:00`
    who: str
    reason: str

    @property
    def label(self) -> str:
        """`version 3 (2027-01-10 14:05:00, rin)`"""
        if self.when:
            return tr("version {number} ({when}, {who})", number=self.number, when=self.when, who=self.who)
        return tr("version {number}", number=self.number)


def earlier_versions(file: Path) -> list[Version]:
    """Oldest first."""
    return _listed(_shelf(file, "versions"))


def published_versions(file: Path) -> list[Version]:
    """Oldest first."""
    return _listed(_shelf(file, "published"))


def read_version(file: Path, version: Version, ward: Ward) -> Period:
    """Raises InputError."""
    period = parse_period(read_text(version.path), version.path, ward)
    if PERIOD_NAME.fullmatch(file.name) and period.start.isoformat() != file.stem:
        cause = tr("{date} is not the first day of {file}", date=period.start, file=file.name)
        raise InputError(version.path, "start", cause)
    return period


def as_published(problem: Problem, file: Path, version: Version) -> Problem:
    """The problem with that version's roster and posts. Raises InputError."""
    period, days = read_version(file, version, problem.ward), problem.period.days
    roster = Roster({nurse: (*row, *[None] * days)[:days] for nurse, row in period.roster.rows.items()})
    return problem.with_period(replace(problem.period, roster=roster, posts=period.posts))


def keep_version(file: Path, period: Period, reason: Words) -> Version:
    """Keeps the period as an earlier version, unless the latest is just the same. Raises SaveError."""
    return _keep(file, dump_period(period).encode(), reason)


def keep_file(file: Path, reason: Words) -> Version:
    """Like `keep_version` for the file as it stands, whether or not it is valid. Raises InputError or SaveError."""
    content = read_bytes(file).removeprefix(codecs.BOM_UTF8)
    return _keep(file, content, reason, broken=size_excess(content) is not None)


def _keep(file: Path, content: bytes, reason: Words, broken: bool = False) -> Version:
    expect_replaceable(file)  # or a change that is then refused would still leave a version behind
    kept = earlier_versions(file)
    with suppress(OSError):
        if kept and kept[-1].path.read_bytes().partition(b"\n")[2] == content:
            return kept[-1]
    with ward_lock(file):
        version = _add(file, "versions", content, reason, broken)
    for old in kept[: max(len(kept) + 1 - MOST_KEPT, 0)]:
        with suppress(OSError):
            old.path.unlink()
    return version


def publish_version(file: Path, period: Period) -> Version:
    """Raises SaveError."""
    with ward_lock(file):
        return _add(file, "published", dump_period(period).encode(), tr("published"))


def first_open_day(file: Path, period: Period) -> int:
    """The first day that a search may change: once a period is published, the past stands."""
    return min(max(period.day(dt.date.today()), 0), period.days) if published_versions(file) else 0


def _shelf(file: Path, name: str) -> Path:
    return file.parent / name / file.stem


def _add(file: Path, shelf: str, content: bytes, reason: Words, broken: bool = False) -> Version:
    folder = _shelf(file, shelf)
    number = max((version.number for version in _listed(folder)), default=0) + 1
    when = f"{dt.datetime.now():%Y-%m-%d %H:%M:%S}"
    version = Version(folder / f"{number:04}.toml", number, when, printable(user_name()), printable(str(reason)))
    headed = f"# {when} | {version.who} | {version.reason}\n".encode() + content
    if not broken:
        expect_readable(version.path, headed)
    make_folder(folder)
    remove_drafts(version.path)  # a writer that was killed meant to use the same number
    write_atomically(version.path, headed, like=file)
    return version


def _listed(folder: Path) -> list[Version]:
    try:
        paths = [path for path in folder.iterdir() if re.fullmatch(r"[0-9]{1,9}\.toml", path.name) and path.is_file()]
    except OSError:
        return []
    return sorted(map(_described, paths), key=lambda version: version.number)


def _described(path: Path) -> Version:
    found = None
    with suppress(OSError), path.open(encoding="utf-8-sig", errors="replace") as file:
        found = _HEADER.match(file.readline(1000))
    when, who, reason = map(printable, found.groups()) if found else ("", "", "")
    return Version(path, int(path.stem), when, who, reason)
