"""Carries out an import that `files.imports.plan` has planned."""

from collections.abc import Callable
from contextlib import suppress

from nsp_tui.files.imports.plan import Plan, Source
from nsp_tui.model.errors import UserError
from nsp_tui.model.period import Period


def version_reason(source: Source) -> str:
    return f"before importing {source.file.name}"


def apply_import(plan: Plan, save_period: Callable[[Period], object]) -> None:
    """The ward's other files are put back if the period is refused. Raises UserError."""
    plan.write_files()
    try:
        save_period(plan.period)
    except UserError:
        with suppress(UserError):
            plan.write_files(undo=True)
        raise
