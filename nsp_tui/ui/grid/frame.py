"""How the grid shares its space among names, days, counts and staffing rows, and which part is scrolled into view."""

from collections.abc import Sequence

from rich.cells import cell_len

from nsp_tui.editing.selection import MARGIN, Selection
from nsp_tui.editing.tallies import Count, Tallies
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Ward
from nsp_tui.ui.widgets.lines import fitted

HEADER = 2
_WIDEST_CODE = 6
_DAYS_BEFORE = 2  # the end of the last period decides what the first day may be


def count_width(count: Count) -> int:
    return max(count.width, min(cell_len(count.heading), _WIDEST_CODE)) + 1


def fitted_name(ward: Ward, nurse: str, width: int) -> str:
    """Of two nurses with one name, the name is cut before the end of the id, which alone tells them apart."""
    label, name = ward.labels[nurse], ward.nurse_by_id[nurse].label
    if label == name or cell_len(label) <= width:
        return fitted(label, width)
    tail = printable(nurse)
    while cell_len(tail) > width // 2:
        tail = tail[1:]
    return f"{fitted(name, width - cell_len(tail) - 1)} {tail}"


class Frame:
    def __init__(self) -> None:
        self.all_counts = self.all_teams = False
        self.top, self.first_day = 0, -MARGIN
        self.rows = self.days = range(0)
        self.counts: list[int] = []
        self.name_width = self.cell_width = self.team_rows = self._length = 0

    def fit(self, width: int, height: int, problem: Problem, tallies: Tallies, selection: Selection) -> None:
        ward, self._length = problem.ward, len(problem.days)
        used = {code for code in set().union(*problem.roster.rows.values()) if code}
        self.cell_width = 1 + min(max(2, *map(cell_len, (*tallies.shifts, *ward.rest, *used))), _WIDEST_CODE)
        longest = max(*map(cell_len, ward.labels.values()), 11)
        self.name_width = 1 + min(longest, 11 if width < 100 else 13 if width < 140 else 20)
        room = width - self.name_width - 3  # the lines at each end of the period and before the counts
        self.counts = self._counts_within(room, problem, tallies, used)
        room -= sum(count_width(tallies.counts[index]) for index in self.counts)
        if self.cell_width == 3 and room >= 4 * (self._length + _DAYS_BEFORE):
            self.cell_width = 4  # a gap after each mark reads better
        shown = max(1, min(room // self.cell_width, self._length + 2 * MARGIN))
        self._scroll_days(shown, selection.day)
        free = height - HEADER - 1
        share = free - 3 if self.all_teams else max(free - len(selection.nurses), free // 5)
        self.team_rows = max(0, min(len(tallies.teams), share))
        self._scroll_rows(max(1, min(free - self.team_rows, len(selection.nurses))), selection)

    def _counts_within(self, room: int, problem: Problem, tallies: Tallies, used: set[str]) -> list[int]:
        """The whole period comes first, if that leaves any room; the counts of rare shifts are the first to go."""
        spare = room - (self._length + _DAYS_BEFORE) * self.cell_width
        budget = room - 7 * self.cell_width if self.all_counts else spare if spare >= 12 else room // 4
        shifts = len(tallies.shifts)
        idle = [index for index, code in enumerate(tallies.shifts) if code not in used]
        busy = [index for index in range(shifts) if index not in idle]
        rare = [index for index in busy if self._rare(problem, tallies.shifts[index])]
        order: Sequence[int] = [
            shifts, *(index for index in busy if index not in rare), *range(shifts + 1, len(tallies.counts)), *rare,
            *(idle if self.all_counts or not busy else ()),
        ]  # fmt: skip
        chosen = []
        for index in order:
            budget -= count_width(tallies.counts[index])
            if budget < 0:
                break
            chosen.append(index)
        return sorted(chosen)

    @staticmethod
    def _rare(problem: Problem, code: str) -> bool:
        rows = problem.roster.rows.values()
        return sum(row.count(code) for row in rows) < len(rows)

    def _scroll_days(self, shown: int, day: int) -> None:
        """Scrolls by jumps, since on a slow line each scroll costs a screenful."""
        first, length = self.first_day, self._length
        resting = -min(MARGIN, shown - length, max(_DAYS_BEFORE, (shown - length) // 2)) if shown >= length else -1
        if shown != len(self.days):
            first = resting
        if not first <= day < first + shown:
            first = day - shown // 2
            if 0 <= day < length:
                first = resting if shown >= length else max(-1, min(first, length - shown))
        self.first_day = max(-MARGIN, min(first, length + MARGIN - shown))
        self.days = range(self.first_day, self.first_day + shown)

    def _scroll_rows(self, shown: int, selection: Selection) -> None:
        if not self.top <= selection.row < self.top + shown:
            self.top = selection.row - shown // 2
        self.top = max(0, min(self.top, len(selection.nurses) - shown))
        self.rows = range(self.top, self.top + shown)

    def has_edge_before(self, day: int) -> bool:
        return day in (0, self._length)

    def day_at(self, x: int) -> int | None:
        x -= self.name_width
        for day in self.days if x >= 0 else ():
            x -= self.cell_width + self.has_edge_before(day)
            if x < 0:
                return day
        return None

    def row_at(self, y: int) -> int | None:
        return self.rows[y - HEADER] if 0 <= y - HEADER < len(self.rows) else None
