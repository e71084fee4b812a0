"""The few headings under which the editor gathers rules and their violations."""

from nsp_tui.i18n import Words, later, later_in
from nsp_tui.model.difference import REQUEST_KINDS
from nsp_tui.rules.registry import RULES

TOPICS: dict[str, Words] = {
    "staffing": later("Staffing"),
    "requests": later("Requests"),
    "rest": later_in("topic", "Rest"),
    "sequences": later("Shift order"),
    "workload": later("Workload"),
    "fairness": later("Fairness"),
    "colleagues": later("Colleagues"),
    "other": later("Other rules"),
}
_WITHOUT_A_FILE = {**dict.fromkeys((*REQUEST_KINDS, "standing_request"), "requests"), "bank": "staffing"}


def topic_of(rule: str) -> Words:
    """`rule` is that of an entry or of a violation."""
    return TOPICS[RULES[rule].topic if rule in RULES else _WITHOUT_A_FILE.get(rule, "other")]
