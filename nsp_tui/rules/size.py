"""Refuses rules that are too large to solve, or whose costs the solver could not hold."""

from collections import Counter

from nsp_tui.i18n import later
from nsp_tui.model import Entry, InvalidValueError, Ward, limits, posts
from nsp_tui.rules import keys
from nsp_tui.rules.registry import RULES
from nsp_tui.rules.rule import Rule

_PAIRS = later("{count} pairs of nurses in the rules up to here; the limit is {limit}")
_CHECKS = later("{count} checks a day (nurses times days looked at) in the rules up to here; the limit is {limit}")
_POSTS = later("{count} posts on {shift}; the limit is {limit}")
_COST = later("missing it could cost {cost}; the limit is {limit}. Lower the weight, or set linear = true")


class SizeBudget:
    """Adds up a ward's valid entries one by one, so that the refusal names the entry that passes a limit."""

    def __init__(self, ward: Ward) -> None:
        self._ward = ward
        self._pairs = self._checks = 0
        self._posts = Counter[str]()

    def add(self, entry: Entry) -> None:
        """Raises InvalidValueError."""
        subjects, reach = len(self._ward.selected(entry)), 1
        if rule := RULES.get(entry.rule):
            _check_cost(rule, entry, self._ward)
            reach = rule.reach(entry)
            if rule.about_nurses == 2:
                subjects = subjects * (subjects - 1) // 2
                self._pairs += subjects
        self._checks += subjects * max(reach, 1)
        for code in sorted(posts.held_on(entry, self._ward)) if entry.rule == "post" else ():
            self._posts[code] += 1
            if (count := self._posts[code]) > limits.POSTS_ON_A_SHIFT:  # the encoding tries every group of them
                raise InvalidValueError(_POSTS.with_places(count=count, shift=code, limit=limits.POSTS_ON_A_SHIFT))
        if self._pairs > limits.NURSE_PAIRS:
            raise InvalidValueError(_PAIRS.with_places(count=self._pairs, limit=limits.NURSE_PAIRS))
        if self._checks > limits.CHECKS_A_DAY:
            raise InvalidValueError(_CHECKS.with_places(count=self._checks, limit=limits.CHECKS_A_DAY))


def _check_cost(rule: Rule, entry: Entry, ward: Ward) -> None:
    if keys.LINEAR not in rule.own_keys:
        return  # each violation costs a small multiple of the weight
    for key in rule.own_keys:
        if key.bound and key.name in entry.values:
            limit = entry.values[key.name]
            distance = int(max(rule.largest_count(entry, ward, key) - limit, 0) if key.bound.upper else limit) + 1
            cost = entry.values.get("weight", 1) * (distance if entry.values.get("linear") else distance**2)
            if cost > limits.VIOLATION_COST:
                raise InvalidValueError(_COST.with_places(cost=cost, limit=limits.VIOLATION_COST), key.name)
