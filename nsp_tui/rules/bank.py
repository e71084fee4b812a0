"""Bank staff are owed no work, so what a rule promises the others does not hold for them. Its limits still do."""

import copy
from collections.abc import Iterator

from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Rule

_TWINS = 100_000  # above the number of any entry
_SHARES = ("share", "fairness", "equal_counts")
_FULL_MONTH = ("work_days", "weekly_rest", "long_break")  # what these ask for, where they have no bounds, is work


def with_bank_apart(entry: Applied, rule: Rule) -> Iterator[Applied]:
    """The entry, and if only some of its bounds hold for its bank staff, a twin with just those for them."""
    bank = [nurse for nurse in entry.nurses if entry.ward.nurse_by_id[nurse].bank]
    if rule.name not in _SHARES:  # any other rule that was written for them holds as it is
        meant = entry.entry.words("nurses")
        bank = [] if meant and bank == entry.nurses else [nurse for nurse in bank if nurse not in meant]
    bounds = {key.name: key.bound for key in rule.own_keys if key.bound and key.name in entry.values}
    if not (bank and rule.about_nurses):
        yield entry
        return
    of_rest = _counts_rest(entry, rule)
    promises = {name for name, bound in bounds.items() if bound.upper == of_rest and (of_rest or rule.name != "run")}
    forbidden = entry.values.get("forbidden", False)
    wholly = rule.name in _SHARES or (rule.name in _FULL_MONTH and not bounds) or (forbidden and of_rest)
    if wholly or promises:
        entry.nurses = [nurse for nurse in entry.nurses if nurse not in bank]
    yield entry
    if promises and not wholly and (forbidden or bounds.keys() - promises):
        twin = copy.copy(entry)
        twin.number, twin.nurses, twin.memo = _TWINS + entry.number, bank, {}
        twin.values = {name: value for name, value in entry.values.items() if name not in promises}
        yield twin


def _counts_rest(entry: Applied, rule: Rule) -> bool:
    """Whether what the entry counts is what a nurse has by staying at home."""
    ward = entry.ward
    if steps := entry.values.get("sequence"):
        return all(ward.rest_code in ward.codes([word]) for word in steps.split())
    return rule.name == "weekly_rest" or (rule.name != "hours" and ward.rest_code in entry.codes)
