"""H1: how many work shifts a nurse has."""

from nsp_tui.model.ward import Codes, Ward
from nsp_tui.rules.allowance import AllowanceRule, work_due


class WorkDays(AllowanceRule):
    name, title, paper = "work_days", "Working days", "H1"
    purpose = "how many days each nurse works"
    noun = "working day"
    due = staticmethod(work_due)

    def counted_codes(self, ward: Ward) -> Codes:
        return ward.work


RULE = WorkDays()
