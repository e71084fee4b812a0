"""The three honest answers to "why is this rule broken?"."""

from dataclasses import dataclass
from typing import Literal

from nsp_tui.i18n import tr
from nsp_tui.model import Violation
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
            free = tr("It can be avoided: {way}.", way=self.way.summary())
            return tr("It can be avoided at a price: {way}.", way=self.way.summary()) if self.way.breaks else free
        if self.verdict == "unknown":
            return tr("Not known within the time limit.")
        if not self.conflict:
            return tr("It cannot be avoided: no roster of this staff and period keeps the rule.")
        if not self.minimal:
            return tr("It cannot be avoided while all these hold. Time ran out, so some may play no part:")
        if len(self.told) == 1:
            return tr("It cannot be avoided while this holds:")
        return tr("It cannot be avoided while all these hold. Without any one of them, this conflict goes:")
