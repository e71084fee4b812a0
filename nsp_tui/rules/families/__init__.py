"""One module per rule, named as its encoding and found by being here. What most are written with is gathered here."""

from nsp_tui.rules.applied import Applied, misses
from nsp_tui.rules.rule import CountingRule, Fact, Rule
from nsp_tui.rules.timeline import Timeline, days_in, mask_of, span, starts

__all__ = ["Applied", "CountingRule", "Fact", "Rule", "Timeline", "days_in", "mask_of", "misses", "span", "starts"]
