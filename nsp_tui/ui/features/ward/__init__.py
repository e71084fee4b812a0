"""Changing the ward from the editor: its rules, staff, shifts and holidays."""

from collections.abc import Awaitable, Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from nsp_tui.editing.session import Session
from nsp_tui.ui.action import Action

if TYPE_CHECKING:
    from nsp_tui.ui.app import EditorApp


def _lazily(name: str, *arguments: str) -> "Callable[[EditorApp], Awaitable[None]]":
    async def run(app: "EditorApp") -> None:
        await getattr(import_module(f"{__name__}.flows"), name)(app, *arguments)

    return run


def _on_violation(session: Session) -> bool:
    return session.violation is not None


_ward = partial(Action, group="Rules and staff")
_show_nurses = _lazily("show_staff", "Nurses")
ACTIONS = (
    _ward("show-rules", "Rules: list, add and change them", _lazily("show_rules"), ("R",), hint="rules"),
    _ward("edit-rule", "Go to the rule behind this violation", _lazily("edit_rule"), ("e",), _on_violation),
    _ward("propose-rule", "Never again: make a rule from these cells", _lazily("propose_rule"), ("!",), writes=True),
    _ward("add-rule", "Add a rule", _lazily("add_rule"), writes=True),
    _ward("show-staff", "Staff: nurses, groups and standing requests", _show_nurses, ("S",), hint="staff"),
    _ward("edit-nurse", "Change this nurse: groups, days, leaving", _lazily("edit_nurse"), writes=True),
    _ward("show-shifts", "Change the shift table", _lazily("show_staff", "Codes")),
    _ward("edit-holidays", "Change this period's holidays", _lazily("edit_holidays"), writes=True),
)
