"""Publishes a roster, and tells how it stands to what was published."""

from pathlib import Path

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.changes import Change, change_lines, changes_by_nurse
from nsp_tui.files.periods.lock import ward_lock
from nsp_tui.files.periods.period_file import dump_period
from nsp_tui.files.periods.versions import Version, publish_version, published_versions, read_version
from nsp_tui.i18n import tr, trn
from nsp_tui.model import InputError, Problem, UserError, listed
from nsp_tui.solver.evaluator import Evaluator


def flaws(problem: Problem) -> str:
    """What speaks against publishing: `2 hard violations and 1 empty cell`, or nothing."""
    hard = sum(found.level.hard for found in Evaluator(problem).violations(problem.roster))
    parts = [trn("{count} hard violation", "{count} hard violations", hard)] if hard else []
    if empty := problem.roster.empty_count:
        parts.append(trn("{count} empty cell", "{count} empty cells", empty))
    return listed(parts)


def publish(problem: Problem, file: Path, accepted: str | None = None) -> list[str]:
    """Says whom to tell, and last what it did. `accepted` is the flaws agreed to; None is any. Raises UserError."""
    with ward_lock(file):
        now = load_problem(file)
        if dump_period(now.period) != dump_period(problem.period):
            raise InputError(file, "", tr("not published, since the file differs from the roster that was checked"))
        rechecks = accepted is not None and (now.ward, now.others) != (problem.ward, problem.others)
        if rechecks and (left := flaws(now)) not in ("", accepted):
            cause = tr("not published, since the ward changed meanwhile and the roster now has {flaws}", flaws=left)
            raise InputError(file, "", cause)
        return _publish(now, file)


def _publish(problem: Problem, file: Path) -> list[str]:
    if is_published(problem, file):
        return [tr("Nothing changed since {version} was published.", version=_named(published_versions(file)[-1]))]
    try:
        told = difference(problem, file)
    except UserError:  # there is no earlier version that can be read
        told = []
    version = publish_version(file, problem.period)
    return [*told, tr("Published {period} as {version}.", period=problem.period.label, version=_named(version))]


def difference(problem: Problem, file: Path, number: int | None = None) -> list[str]:
    """The changes since the last published version, or the one of that number, then their total. Raises InputError."""
    versions = {version.number: version for version in published_versions(file)}
    if not versions:
        raise InputError(file, "", tr("has not been published yet"))
    if number is not None and number not in versions:
        cause = tr("has no published version {number}; the last is {last}", number=number, last=max(versions))
        raise InputError(file, "", cause)
    version = versions[max(versions) if number is None else number]
    changes, name = _changes_since(problem, file, version), _named(version)
    if not changes:
        return [tr("No change since published {version}.", version=name)]
    total = trn(
        "{count} change for {nurses} since published {version}.",
        "{count} changes for {nurses} since published {version}.",
        sum(map(len, changes.values())),
        nurses=trn("{count} nurse", "{count} nurses", len(changes)),
        version=name,
    )
    return [*change_lines(problem.ward, changes), total]


def is_published(problem: Problem, file: Path) -> bool:
    """Whether the roster is just as it was last published."""
    versions = published_versions(file)
    try:
        return bool(versions) and not _changes_since(problem, file, versions[-1])
    except UserError:
        return False


def status(problem: Problem, file: Path) -> str:
    """For the title of an export."""
    versions = published_versions(file)
    if is_published(problem, file):
        return tr("published {version}", version=_named(versions[-1]))
    return tr("draft, changed since version {number}", number=versions[-1].number) if versions else tr("draft")


def _named(version: Version) -> str:
    name = tr("version {number}", number=version.number)
    return f"{name} ({version.when[:16]})" if version.when else name


def _changes_since(problem: Problem, file: Path, version: Version) -> dict[str, list[Change]]:
    published = problem.with_roster(read_version(file, version, problem.ward).roster)
    return changes_by_nurse(problem.ward, published.period, problem.period)
