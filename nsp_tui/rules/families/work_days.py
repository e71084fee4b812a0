"""H1: how many work shifts a nurse has."""

from nsp_tui.i18n import later, later_n
from nsp_tui.model import Codes, Ward
from nsp_tui.rules.allowance import AllowanceRule, work_due


class WorkDays(AllowanceRule):
    name, title, paper = "work_days", later("Working days"), "H1"
    purpose = later("how many days each nurse works")
    topic = "workload"
    caps_shifts = True
    unit = later_n("{count} working day", "{count} working days")
    as_due = later("as many working days as the period and the contract give")
    due = staticmethod(work_due)

    def counted_codes(self, ward: Ward) -> Codes:
        return ward.work
