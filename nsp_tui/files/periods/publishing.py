"""How a roster stands to what was published."""

from collections.abc import Sequence
from pathlib import Path

from nsp_tui.files.periods.changes import Change, change_lines, changes_by_nurse
from nsp_tui.files.periods.versions import Version, publish_version, published_versions, read_version
from nsp_tui.model.cost import Violation
from nsp_tui.model.errors import InputError, UserError
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted, listed


def flaws(problem: Problem, violations: Sequence[Violation]) -> str:
    """`2 hard violations and 1 empty cell`, or nothing."""
    counts = {"hard violation": sum(found.level.hard for found in violations), "empty cell": problem.roster.empty_count}
    return listed(counted(count, noun) for noun, count in counts.items() if count)


def changes_since(problem: Problem, file: Path, version: Version) -> dict[str, list[Change]]:
    published = problem.with_roster(read_version(file, version, problem.ward).roster)
    return changes_by_nurse(problem.ward, published.period, problem.period)


def publish(problem: Problem, file: Path) -> list[str]:
    """Says what it did, and whom to tell. Raises SaveError."""
    if is_published(problem, file):
        return [f"Nothing changed since {_named(published_versions(file)[-1])} was published."]
    try:
        told = difference(problem, file)
    except UserError:  # there is no earlier version that can be read
        told = []
    return [*told, f"Published {problem.period.label} as {_named(publish_version(file, problem.period))}."]


def is_published(problem: Problem, file: Path) -> bool:
    """Whether the roster is just as it was last published."""
    versions = published_versions(file)
    try:
        return bool(versions) and not changes_since(problem, file, versions[-1])
    except UserError:
        return False


def difference(problem: Problem, file: Path, number: int | None = None) -> list[str]:
    """The changes since the last published version, or the one of that number. Raises InputError."""
    versions = {version.number: version for version in published_versions(file)}
    if not versions:
        raise InputError(file, "", "has not been published yet")
    if number is not None and number not in versions:
        raise InputError(file, "", f"has no published version {number}; the last is {max(versions)}")
    version = versions[max(versions) if number is None else number]
    changes = changes_since(problem, file, version)
    if not changes:
        return [f"No change since published {_named(version)}."]
    total = f"{counted(sum(map(len, changes.values())), 'change')} for {counted(len(changes), 'nurse')}"
    return [*change_lines(problem.ward, changes), f"{total} since published {_named(version)}."]


def status(problem: Problem, file: Path) -> str:
    """For the title of an export."""
    versions = published_versions(file)
    if is_published(problem, file):
        return f"published {_named(versions[-1])}"
    return f"draft, changed since version {versions[-1].number}" if versions else "draft"


def _named(version: Version) -> str:
    return f"version {version.number}" + (f" ({version.when[:16]})" if version.when else "")
