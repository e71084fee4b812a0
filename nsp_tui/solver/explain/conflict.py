"""Narrows assumptions that cannot all hold down to a set of which every one is needed."""

from collections.abc import Sequence
from typing import NamedTuple

from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.stop import Stop


class Conflict(NamedTuple):
    literals: list[int]
    minimal: bool  # false if time ran out first; they still cannot all hold


def narrow(instance: LoadedControl, given: Sequence[int], suspects: Sequence[int], stop: Stop) -> Conflict:
    """`given` and `suspects` are known to conflict. The earlier suspects are the more welcome in the answer."""
    needed: list[int] = []
    open_ones, size = list(suspects), max(len(suspects) // 2, 1)
    while open_ones:
        # Dropping many at once is quick while most are innocent.
        size = min(size, len(open_ones))
        rest = open_ones[:-size]
        outcome = instance.solve(stop, [*given, *needed, *rest], mode="ignore")
        if outcome.found and size == 1:
            needed.append(open_ones.pop())
        elif outcome.found:
            size = max(size // 4, 1)
        elif outcome.exhausted:
            core = set(outcome.core)
            open_ones, size = [literal for literal in rest if literal in core], size * 2
        else:
            return Conflict([*open_ones, *reversed(needed)], False)
    return Conflict(needed[::-1], True)
