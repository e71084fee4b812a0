"""Bank staff are owed no work, so what a rule promises the others does not hold for them. Its limits still do."""

import copy
from collections.abc import Iterator

from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Rule

_TWINS = 100_000  # above the number of any entry


def with_bank_apart(entry: Applied, rule: Rule) -> Iterator[Applied]:
    """The entry, and if only some of its bounds hold for its bank staff, a twin with just those for them."""
    bank = [nurse for nurse in entry.nurses if entry.ward.nurse_by_id[nurse].bank]
    if not rule.evens_out:  # any other rule that was written for them holds as it is
        meant = entry.entry.words("nurses")
        bank = [] if meant and bank == entry.nurses else [nurse for nurse in bank if nurse not in meant]
    bounds = {key.name: key.bound for key in rule.own_keys if key.bound and key.name in entry.values}
    if not (bank and rule.about_nurses):
        yield entry
        return
    promises = {name for name, bound in bounds.items() if rule.bound_promises_work(entry, bound)}
    wholly = rule.promises_work(entry)
    if wholly or promises:
        entry.nurses = [nurse for nurse in entry.nurses if nurse not in bank]
    yield entry
    if promises and not wholly and (entry.values.get("forbidden") or bounds.keys() - promises):
        twin = copy.copy(entry)
        twin.number, twin.nurses, twin.memo = _TWINS + entry.number, bank, {}
        twin.values = {name: value for name, value in entry.values.items() if name not in promises}
        yield twin
