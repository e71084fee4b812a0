"""The days of rest and of work that a nurse is due in a period, when an entry gives no bounds."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from nsp_tui.i18n import Sentence, Words
from nsp_tui.model import Codes, Entry, Problem, Ward
from nsp_tui.rules import keys
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.spans import SPAN_KEYS, SpanRule, halves


def rest_due(problem: Problem, nurse: str) -> dict[str, int]:
    ward, length = problem.ward, len(problem.days)
    domains = [problem.domain((nurse, day)) for day in problem.days]
    usual = Fraction(2 * length, 7) if problem.period.rest_days is None else Fraction(problem.period.rest_days)
    part_time = (5 - Fraction(str(ward.nurse_by_id[nurse].days_per_week))) * length / 7
    share = (usual + part_time) * sum(not domain <= ward.absent for domain in domains) / length
    open_days = [day for day, domain in enumerate(domains) if ward.rest_code in domain]
    wanted = sum(problem.wanted((nurse, day)) == ward.rest for day in open_days)
    return {"min": min(math.floor(share), len(open_days)), "max": max(math.ceil(share), wanted)}


def work_due(problem: Problem, nurse: str) -> dict[str, int]:
    ward, rest = problem.ward, rest_due(problem, nurse)
    free = [domain for day in problem.days if (domain := problem.domain((nurse, day))) & ward.work]
    holidays_and_leave = sum(ward.rest_code not in domain for domain in free)
    return {"min": len(free) - rest["max"] - holidays_and_leave, "max": len(free) - rest["min"]}


class AllowanceRule(SpanRule):
    """Bounds a nurse's days in some codes, by the entry's bounds or else by what she is due."""

    own_keys = (*keys.bound_keys(), *SPAN_KEYS, keys.LINEAR)
    needs_one_of = ()
    as_due: Sentence  # the demand of an entry without bounds
    due: Callable[[Problem, str], dict[str, int]]

    def counted_codes(self, ward: Ward) -> Codes:
        raise NotImplementedError

    def weights(self, entry: Applied) -> dict[Codes, int]:
        return halves(entry.ward, self.counted_codes(entry.ward))

    def limits(self, entry: Applied, nurse: str) -> Mapping[str, Any]:
        return entry.values if keys.bounds_in(entry.values) else self.due(entry.problem, nurse)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        return super().demand(entry, ward) or self.as_due
