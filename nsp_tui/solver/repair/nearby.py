"""A smaller ground program, which is exact only for rosters near the present one. It halves the wait on a sick call."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from nsp_tui.model.cost import Violation
from nsp_tui.model.problem import Problem
from nsp_tui.solver.program.facts import EXACT_UP_TO_CELLS, Facts

_CHOICE = re.compile(r"(?:option|by_hand)\((\d+),(\d+),")
_STEP = re.compile(r"(step|step_before)\((\d+),(\w+),(\d+),(\d+)\)")
_FURTHER_HARD, _FURTHER_SOFT = 3, 2


def nearby_facts(problem: Problem, first_day: int, violations: Sequence[Violation]) -> Facts:
    """The days before `first_day` are facts, and a bound's steps end a little past the furthest that it is missed by.

    So it may under-charge a roster but never over-charges one, and its lower bounds hold.
    """
    complete = not problem.roster.empty_count
    facts = Facts(problem, exact=complete)
    lines = _without_past_choices(problem, facts, first_day)
    if complete and len(problem.ward.nurses) * len(problem.days) > EXACT_UP_TO_CELLS:
        lines = _without_far_steps(lines, violations)
    facts.text = "\n".join(lines)
    return facts


def _without_past_choices(problem: Problem, facts: Facts, first_day: int) -> Iterator[str]:
    past = {
        (problem.nurse_number[nurse], day): facts.shift_number[code]
        for (nurse, day), code in problem.roster.filled()
        if day < first_day
    }
    for line in facts.text.splitlines():
        if not ((found := _CHOICE.match(line)) and (int(found[1]), int(found[2])) in past):
            yield line
    for (nurse, day), shift in past.items():
        yield f"option({nurse},{day},{shift}). assigned({nurse},{day},{shift})."


def _without_far_steps(lines: Iterator[str], violations: Sequence[Violation]) -> Iterator[str]:
    worst: Counter[tuple[str, str]] = Counter()
    for violation in violations:
        bound = str(violation.key[0]), str(violation.key[1])
        worst[bound] = max(worst[bound], violation.cost)
    price: Counter[tuple[str, str]] = Counter()
    reached: Counter[tuple[str, str]] = Counter()
    for line in lines:
        if found := _STEP.match(line):
            bound, step = (found[2], found[3]), int(found[4])
            if found[1] == "step":
                price[bound] += int(found[5])
                if price[bound] <= worst[bound]:
                    reached[bound] = step
            if step > reached[bound] + (_FURTHER_SOFT if found[3].startswith("prefer") else _FURTHER_HARD):
                continue
        yield line
