"""Words what going back to an earlier version of a period would change."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from nsp_tui.files.periods.changes import Change, change_lines, changes_by_nurse
from nsp_tui.model.period import Period
from nsp_tui.model.text import counted, listed
from nsp_tui.model.ward import Ward


class Comparison(NamedTuple):
    changes: dict[str, list[Change]]  # by nurse, from the present shift to the version's
    summary: str
    lines: list[str]


def compare(ward: Ward, present: Period, version: Period) -> Comparison:
    changes = changes_by_nurse(ward, present, version)
    requests = sum(
        _differing(getattr(present, kind), getattr(version, kind)) for kind in ("want", "avoid", "wish", "dislike")
    )
    counts = {
        "cell": sum(map(len, changes.values())),
        "request": requests,
        "fixed mark": len(present.roster.fixed ^ version.roster.fixed),
        "history row": _differing(present.history, version.history),
        "holiday": len(present.holidays ^ version.holidays),
    }
    parts = [counted(number, noun) for noun, number in counts.items() if number]
    if (present.days, present.rest_days) != (version.days, version.rest_days):
        parts.append("the period's length or rest days")
    return Comparison(changes, listed(parts) or "nothing", change_lines(ward, changes))


def _differing(one: Mapping[Any, Any], other: Mapping[Any, Any]) -> int:
    return sum(one.get(key) != other.get(key) for key in one.keys() | other.keys())
