"""The totals beside a nurse and under a day, the same in the editor, in `show` and in every export."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from nsp_tui.i18n import tr
from nsp_tui.model.shifts import half_of, halves, paid_minutes
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Ward


class Total(NamedTuple):
    heading: str
    meaning: str
    worth: Mapping[str, int]  # what a cell adds, by its code
    unit: int = 2  # how much of that makes one: days are counted in halves

    def of(self, cells: Iterable[str | None]) -> float:
        """The figure for a nurse's row, or for a day's column. Days keep their half; hours are rounded."""
        worth = sum(self.worth.get(code, 0) for code in cells if code)
        return half_of(worth) if self.unit == 2 else round(worth / self.unit)


def totals(ward: Ward, shifts: Iterable[str], for_wall: bool = False) -> list[Total]:
    """One for each of these shifts, then rest days, then leave. The wall does not tell leave from other absence."""
    rest = Total(tr("rest"), tr("rest days"), halves(ward.shifts, ward.rest))
    leave = Total(tr("leave"), tr("days of leave"), halves(ward.shifts, ward.leave))
    away = Total(tr("away"), tr("days away"), halves(ward.shifts, ward.leave | ward.absent))
    return [*(shift_total(ward, code) for code in shifts), rest, away if for_wall else leave]


def shift_total(ward: Ward, code: str) -> Total:
    return Total(printable(code), printable(ward.shifts[code].name or code), halves(ward.shifts, {code}))


def paid_hours(ward: Ward) -> Total:
    return Total(tr("hrs"), tr("paid hours"), paid_minutes(ward.shifts, ward.shifts), 60)
