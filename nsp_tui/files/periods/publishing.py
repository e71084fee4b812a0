"""How a roster stands to what was published."""

from pathlib import Path

from nsp_tui.files.periods.changes import Change, changes_by_nurse
from nsp_tui.files.periods.versions import Version, published_versions, read_version
from nsp_tui.i18n import tr
from nsp_tui.model.errors import UserError
from nsp_tui.model.problem import Problem


def changes_since(problem: Problem, file: Path, version: Version) -> dict[str, list[Change]]:
    published = problem.with_roster(read_version(file, version, problem.ward).roster)
    return changes_by_nurse(problem.ward, published.period, problem.period)


def is_published(problem: Problem, file: Path) -> bool:
    """Whether the roster is just as it was last published."""
    versions = published_versions(file)
    try:
        return bool(versions) and not changes_since(problem, file, versions[-1])
    except UserError:
        return False


def status(problem: Problem, file: Path) -> str:
    """For the title of an export."""
    versions = published_versions(file)
    if is_published(problem, file):
        return tr("published {version}", version=version_name(versions[-1]))
    return tr("draft, changed since version {number}", number=versions[-1].number) if versions else tr("draft")


def version_name(version: Version) -> str:
    name = tr("version {number}", number=version.number)
    return f"{name} ({version.when[:16]})" if version.when else name
