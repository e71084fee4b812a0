"""Words what going back to an earlier version of a period would change."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from nsp_tui.files.periods.changes import Change, change_lines, changes_by_nurse
from nsp_tui.i18n import later_n, tr
from nsp_tui.model import Period, Ward, listed


class Comparison(NamedTuple):
    changes: dict[str, list[Change]]  # by nurse, from the present shift to the version's
    summary: str
    lines: list[str]


def compare(ward: Ward, present: Period, version: Period) -> Comparison:
    changes = changes_by_nurse(ward, present, version)
    requests = sum(
        _differing(getattr(present, kind), getattr(version, kind)) for kind in ("want", "avoid", "wish", "dislike")
    )
    counts = (
        later_n("{count} cell", "{count} cells", sum(map(len, changes.values()))),
        later_n("{count} request", "{count} requests", requests),
        later_n("{count} fixed mark", "{count} fixed marks", len(present.roster.fixed ^ version.roster.fixed)),
        later_n("{count} history row", "{count} history rows", _differing(present.history, version.history)),
        later_n("{count} holiday", "{count} holidays", len(present.holidays ^ version.holidays)),
    )
    parts = [str(part) for part in counts if part.count]
    if (present.days, present.rest_days) != (version.days, version.rest_days):
        parts.append(tr("the period's length or rest days"))
    return Comparison(changes, listed(parts) or tr("nothing"), change_lines(ward, changes))


def _differing(one: Mapping[Any, Any], other: Mapping[Any, Any]) -> int:
    return sum(one.get(key) != other.get(key) for key in one.keys() | other.keys())
