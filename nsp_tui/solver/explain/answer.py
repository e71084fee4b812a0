"""The three honest answers to "why is this rule broken?"."""

from dataclasses import dataclass
from typing import Literal

from nsp_tui.model.cost import Violation
from nsp_tui.solver.explain.reasons import Reason
from nsp_tui.solver.repair.way import Way


@dataclass(frozen=True)
class Answer:
    violation: Violation
    verdict: Literal["unavoidable", "avoidable", "unknown"] = "unknown"
    conflict: tuple[Reason, ...] = ()  # if unavoidable: what cannot hold together with the broken rule
    told: tuple[Reason, ...] = ()  # the same, with all the instances of one rule in a single line
    minimal: bool = False  # every part of the conflict is needed
    way: Way | None = None  # if avoidable

    @property
    def headline(self) -> str:
        if self.way is not None:
            return f"It can be avoided{' at a price' if self.way.breaks else ''}: {self.way.size}; {self.way.harm}."
        if self.verdict == "unknown":
            return "Not known within the time limit."
        if not self.conflict:
            return "It cannot be avoided: no roster of this staff and period keeps the rule."
        if not self.minimal:
            return "It cannot be avoided while all these hold. Time ran out, so some may play no part:"
        if len(self.told) == 1:
            return "It cannot be avoided while this holds:"
        return "It cannot be avoided while all these hold. Without any one of them, this conflict goes:"
