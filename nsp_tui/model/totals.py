"""The totals beside a nurse and under a day, the same in the editor, in `show` and in every export."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from nsp_tui.i18n import tr
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Ward


class Total(NamedTuple):
    heading: str
    meaning: str
    worth: Mapping[str, int]  # what a cell adds, by its code
    unit: int = 1  # how much of that makes one

    def of(self, cells: Iterable[str | None]) -> int:
        """The figure for a nurse's row, or for a day's column."""
        return round(sum(self.worth.get(code, 0) for code in cells if code) / self.unit)


def totals(ward: Ward, shifts: Iterable[str], for_wall: bool = False) -> list[Total]:
    """One for each of these shifts, then rest days, then leave. The wall does not tell leave from other absence."""
    rest = Total(tr("rest"), tr("rest days"), dict.fromkeys(ward.rest, 1))
    leave = Total(tr("leave"), tr("days of leave"), dict.fromkeys(ward.leave, 1))
    away = Total(tr("away"), tr("days away"), dict.fromkeys(ward.leave | ward.absent, 1))
    return [*(shift_total(ward, code) for code in shifts), rest, away if for_wall else leave]


def shift_total(ward: Ward, code: str) -> Total:
    return Total(printable(code), printable(ward.shifts[code].name or code), {code: 1})


def paid_hours(ward: Ward) -> Total:
    return Total(tr("hrs"), tr("paid hours"), {code: shift.minutes or 0 for code, shift in ward.shifts.items()}, 60)
