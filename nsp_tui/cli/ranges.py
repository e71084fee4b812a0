"""`--fix` and `--clear`: a rectangle of nurses and days, written as `NURSES:DAYS`."""

import argparse
import datetime as dt
import re
from collections.abc import Sequence
from typing import NamedTuple

from nsp_tui.cli.arguments import iso_date
from nsp_tui.editing.edits import with_cleared
from nsp_tui.i18n import later, tr
from nsp_tui.model import Cell, Problem, UserError, Ward, unknown
from nsp_tui.solver.repair.absence import day_of

_DAYS_ALONE = re.compile(r"(\.\.)?\d{4}-\d+-\d+(\.\..*)?")


class Range(NamedTuple):
    nurses: str
    first: dt.date | None
    last: dt.date | None

    def cells(self, problem: Problem) -> list[Cell]:
        """Raises UserError."""
        first = day_of(problem, self.first) if self.first else 0
        last = day_of(problem, self.last) if self.last else problem.days[-1]
        return [(nurse, day) for nurse in _nurses(problem.ward, self.nurses) for day in range(first, last + 1)]


def parse_range(text: str) -> Range:
    if not text.strip():  # most likely an unset variable, which must not mean everything
        raise argparse.ArgumentTypeError(tr("expected NURSES:DAYS, such as 0412:2027-01-12..2027-01-14"))
    nurses, _, days = text.rpartition(":") if ":" in text or _DAYS_ALONE.fullmatch(text) else (text, "", "")
    start, is_range, end = days.partition("..")
    first, last = (iso_date(date) if date else None for date in (start, end if is_range else start))
    if first and last and last < first:
        raise argparse.ArgumentTypeError(
            tr("the days end on {last}, before they begin on {first}", first=first, last=last)
        )
    return Range(nurses or "all", first, last)


def _nurses(ward: Ward, text: str) -> list[str]:
    ids = list(ward.nurse_by_id)
    if text in ids or text in ward.groups:
        return [nurse for nurse in ids if nurse in ward.named([text])]
    if text == "all":
        return ids
    if "," in text:
        return list(dict.fromkeys(nurse for part in text.split(",") for nurse in _nurses(ward, part)))
    ends = text.split("..", 1)
    for end in ends:
        if end not in ids:
            raise UserError(unknown(later('unknown nurse or group "{word}"'), end, [*ids, *ward.groups]))
    top, bottom = sorted(map(ids.index, ends))
    return ids[top : bottom + 1]


def edited(fix: Sequence[Range], clear: Sequence[Range], problem: Problem, first_open_day: int) -> Problem:
    """Fixes and then clears, as the editor's keys do. Raises UserError."""
    for chosen in fix:
        problem = problem.with_roster(problem.roster.with_fixed(chosen.cells(problem)))
    for chosen in clear:
        cells = chosen.cells(problem)
        if any(day < first_open_day for _, day in cells):
            cause = tr("the period is published, so no day before today can be cleared; begin --clear later")
            raise UserError(cause)
        if cells:
            problem = problem.with_period(with_cleared(problem, cells))
    return problem
