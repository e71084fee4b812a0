"""Words the differences between two rosters of one period, nurse by nurse."""

import datetime as dt
from typing import NamedTuple

from nsp_tui.i18n import tr
from nsp_tui.model import Period, Ward, day_label, printable


class Change(NamedTuple):
    nurse: str  # her id
    date: dt.date
    before: str | None  # None is an empty cell
    after: str | None

    def __str__(self) -> str:
        """`Tue 12 Jan: D -> WR`"""
        before, after = self.before or tr("empty"), self.after or tr("empty")
        return printable(tr("{date}: {before} -> {after}", date=day_label(self.date), before=before, after=after))


def changes_by_nurse(ward: Ward, before: Period, after: Period) -> dict[str, list[Change]]:
    """In the ward's order, then by date. A nurse with no change is left out."""
    found = {}
    for nurse in ward.nurses:
        old, new = _by_date(before, nurse.id), _by_date(after, nurse.id)
        changes = [
            Change(nurse.id, date, old.get(date), new.get(date))
            for date in sorted(old.keys() | new.keys())
            if old.get(date) != new.get(date)
        ]
        if changes:
            found[nurse.id] = changes
    return found


def change_lines(ward: Ward, changes: dict[str, list[Change]]) -> list[str]:
    """A line for each nurse, with her changes indented below it. Safe to print."""
    return [line for nurse, hers in changes.items() for line in (ward.labels[nurse], *(f"  {it}" for it in hers))]


def _by_date(period: Period, nurse: str) -> dict[dt.date, str | None]:
    return {period.date(day): code for day, code in enumerate(period.roster.rows.get(nurse, ()))}
