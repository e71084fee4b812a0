"""H2: how many days of weekly rest a nurse has. Public holidays come on top."""

from nsp_tui.model.ward import Codes, Ward
from nsp_tui.rules.allowance import AllowanceRule, rest_due


class WeeklyRest(AllowanceRule):
    name, title, paper = "weekly_rest", "Rest days", "H2"
    purpose = "how many rest days each nurse gets"
    noun = "rest day"
    due = staticmethod(rest_due)

    def counted_codes(self, ward: Ward) -> Codes:
        return frozenset({ward.rest_code})


RULE = WeeklyRest()
