"""The count of broken hard rules that heads the screen. It never rises while the roster improves."""

from nsp_tui.editing.inspection import Inspection
from nsp_tui.editing.live_search import Search
from nsp_tui.i18n import tr, trn


class Headline:
    """An edit or a search may trade one violation for several lesser ones. Then words take the number's place."""

    def __init__(self, findings: Inspection) -> None:
        self._counted = len(findings.hard)  # the number that was last given
        self._cost = findings.cost.hard  # of the roster that was last told of
        self._improved = False  # by the last change of that cost

    def text(self, findings: Inspection, search: Search) -> str:
        hard, cost = len(findings.hard), findings.cost.hard
        if hard and search.busy and not search.hard_proven:
            return tr("hard rules still broken")
        if cost != self._cost:
            self._cost, self._improved = cost, cost < self._cost
        if hard > self._counted and self._improved:
            if search.hard_proven:
                return tr("lesser hard rules broken (unavoidable)")
            return tr("lesser hard rules broken instead")
        self._counted = hard
        if not hard:
            return tr("no hard rule broken")
        if search.hard_proven:
            return trn("{count} hard rule broken (unavoidable)", "{count} hard rules broken (unavoidable)", hard)
        return trn("{count} hard rule broken", "{count} hard rules broken", hard)
