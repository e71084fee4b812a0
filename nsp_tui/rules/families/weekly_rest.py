"""H2: how many days of weekly rest a nurse has. Public holidays come on top."""

from nsp_tui.i18n import Sentence, later, later_n
from nsp_tui.model import Codes, Entry, Ward
from nsp_tui.rules.allowance import AllowanceRule, rest_due


class WeeklyRest(AllowanceRule):
    name, title, paper = "weekly_rest", later("Rest days"), "H2"
    purpose = later("how many rest days each nurse gets")
    as_due = later("as many rest days as the period and the contract give")
    due = staticmethod(rest_due)

    def amount(self, entry: Entry, count: float) -> Sentence:
        return later_n("{count} rest day", "{count} rest days", count)

    def counted_codes(self, ward: Ward) -> Codes:
        return frozenset({ward.rest_code})
