"""Changing the ward from the editor: its rules, staff, shifts and holidays."""

from functools import partial

from nsp_tui.editing.session import Session
from nsp_tui.i18n import later
from nsp_tui.ui.action import Action, lazily

_lazy = partial(lazily, __name__)


def _on_violation(session: Session) -> bool:
    return session.violation is not None


_ward = partial(Action, group=later("Rules and staff"))
_show_nurses = _lazy("flows.show_staff", "nurses")
ACTIONS = (
    _ward(
        "show-rules", later("Rules: list, add and change them"), _lazy("flows.show_rules"), ("R",), hint=later("rules")
    ),
    _ward("edit-rule", later("Go to the rule behind this violation"), _lazy("flows.edit_rule"), ("e",), _on_violation),
    _ward(
        "propose-rule",
        later("Never again: make a rule from these cells"),
        _lazy("flows.propose_rule"),
        ("!",),
        writes=True,
    ),
    _ward("add-rule", later("Add a rule"), _lazy("flows.add_rule"), writes=True),
    _ward(
        "show-staff", later("Staff: nurses, groups and standing requests"), _show_nurses, ("S",), hint=later("staff")
    ),
    _ward("edit-nurse", later("Change this nurse: groups, days, leaving"), _lazy("flows.edit_nurse"), writes=True),
    _ward("show-shifts", later("Change the shift table"), _lazy("flows.show_staff", "codes")),
    _ward("edit-holidays", later("Change this period's holidays"), _lazy("flows.edit_holidays"), writes=True),
)
