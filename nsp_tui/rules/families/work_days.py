"""H1: how many work shifts a nurse has."""

from nsp_tui.i18n import Sentence, later, later_n
from nsp_tui.model import Codes, Entry, Ward
from nsp_tui.rules.allowance import AllowanceRule, work_due


class WorkDays(AllowanceRule):
    name, title, paper = "work_days", later("Working days"), "H1"
    purpose = later("how many days each nurse works")
    as_due = later("as many working days as the period and the contract give")
    due = staticmethod(work_due)

    def amount(self, entry: Entry, count: float) -> Sentence:
        return later_n("{count} working day", "{count} working days", count)

    def counted_codes(self, ward: Ward) -> Codes:
        return ward.work
