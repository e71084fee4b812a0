"""Mend, the sick call, swaps, "why?" and the notes from counting."""

from functools import partial

from nsp_tui.i18n import later
from nsp_tui.rules.feasibility.counting import impossibilities
from nsp_tui.ui.action import Action, lazily

_lazy = partial(lazily, __name__)
notes = impossibilities
_explain = partial(Action, group=later("Mend and explain"))
_repair = partial(_explain, writes=True)
_MEND = later("Mend: fill cleared cells and keep hard rules, with the fewest changes")
_SICK_CALL = later("Sick call: she is absent, find cover")
ACTIONS = [
    _repair("mend-roster", _MEND, _lazy("mend.mend_roster"), ("m",), hint=later("mend")),
    _repair("cover-absence", _SICK_CALL, _lazy("sick_call.cover_absence"), ("c",), hint=later("sick call")),
    _repair("swap-shift", later("Swap: who could trade this shift or day?"), _lazy("swap.swap_shift"), ("t",)),
    _explain(
        "explain-violation",
        later("Why is this rule broken?"),
        _lazy("why.explain_violation"),
        ("w",),
        hint=later("why?"),
    ),
    _explain("count-impossible", later("Counting: what cannot work out, and where"), _lazy("why.list_notes")),
]
