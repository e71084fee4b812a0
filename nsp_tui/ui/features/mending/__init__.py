"""Mend, the sick call, swaps, "why?" and the notes from counting."""

import importlib
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING

from nsp_tui.model.problem import Problem
from nsp_tui.rules.counting import Impossibility, impossibilities
from nsp_tui.ui.action import Action

if TYPE_CHECKING:
    from nsp_tui.ui.app import EditorApp


def _lazy(module: str, function: str) -> "Callable[[EditorApp], Awaitable[None]]":
    return lambda app: getattr(importlib.import_module(f"{__name__}.{module}"), function)(app)


def notes(problem: Problem) -> list[Impossibility]:
    return impossibilities(problem)


_GROUP = "Mend and explain"
ACTIONS = [
    Action(
        "mend-roster",
        "Mend: fill cleared cells and keep hard rules, with the fewest changes",
        _lazy("mend", "mend_roster"),
        keys=("m",),
        hint="mend",
        group=_GROUP,
        writes=True,
    ),
    Action(
        "cover-absence",
        "Sick call: she is absent, find cover",
        _lazy("sick_call", "cover_absence"),
        keys=("c",),
        hint="sick call",
        group=_GROUP,
        writes=True,
    ),
    Action(
        "swap-shift",
        "Swap: who could trade this shift or day?",
        _lazy("swap", "swap_shift"),
        keys=("t",),
        group=_GROUP,
        writes=True,
    ),
    Action(
        "explain-violation",
        "Why is this rule broken?",
        _lazy("why", "explain_violation"),
        keys=("w",),
        hint="why?",
        group=_GROUP,
    ),
    Action("count-impossible", "Counting: what cannot work out, and where", _lazy("why", "list_notes"), group=_GROUP),
]
