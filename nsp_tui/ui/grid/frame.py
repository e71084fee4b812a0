"""How the grid shares its space among names, days, counts and staffing rows."""

from rich.cells import cell_len

from nsp_tui.editing.selection import MARGIN, Selection
from nsp_tui.editing.tallies import Count, Tallies
from nsp_tui.model import Problem, Ward, printable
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
        self.counts: list[int] = []  # those of the tallies that there is room for
        self.width = self.name_width = self.length = self.days_shown = self.rows_shown = self.team_rows = 0
        self.cell_width = 1

    def fit(self, width: int, height: int, problem: Problem, tallies: Tallies, selection: Selection) -> None:
        ward, self.width, self.length = problem.ward, width, len(problem.days)
        used = {code for code in set().union(*problem.roster.rows.values()) if code}
        self.cell_width = 1 + min(max(2, *map(cell_len, (*tallies.shifts, *ward.rest, *used))), _WIDEST_CODE)
        held = (cell_len(code + post.mark) for post in problem.posts for code in post.codes)
        self.cell_width = max([self.cell_width, *(min(width, _WIDEST_CODE + 1) for width in held)])
        longest = max(*map(cell_len, ward.labels.values()), 11)
        self.name_width = 1 + min(longest, 11 if width < 100 else 13 if width < 140 else 20)
        room = width - self.name_width - 3  # the lines at each end of the period and before the counts
        self.counts = self._counts_within(room, problem, tallies, used)
        room -= sum(count_width(tallies.counts[index]) for index in self.counts)
        if self.cell_width == 3 and room >= 4 * (self.length + _DAYS_BEFORE):
            self.cell_width = 4  # a gap after each mark reads better
        self.days_shown = max(1, min(room // self.cell_width, self.length + 2 * MARGIN))
        free = height - HEADER - 1
        share = free - 3 if self.all_teams else max(free - len(selection.nurses), free // 5)
        self.team_rows = max(0, min(len(tallies.teams), share))
        self.rows_shown = max(1, min(free - self.team_rows, len(selection.nurses)))

    def _counts_within(self, room: int, problem: Problem, tallies: Tallies, used: set[str]) -> list[int]:
        """The whole period comes first, if that leaves any room; the counts of rare shifts are the first to go."""
        spare = room - (self.length + _DAYS_BEFORE) * self.cell_width
        budget = room - 7 * self.cell_width if self.all_counts else spare if spare >= 12 else room // 4
        shifts = len(tallies.shifts)
        idle = [index for index, code in enumerate(tallies.shifts) if code not in used]
        busy = [index for index in range(shifts) if index not in idle]
        rows = problem.roster.rows.values()
        rare = [index for index in busy if sum(row.count(tallies.shifts[index]) for row in rows) < len(rows)]
        common = [index for index in busy if index not in rare]
        last = rare + idle if self.all_counts or not busy else rare
        chosen = []
        for index in dict.fromkeys(
            (*tallies.foremost, shifts, *common, *range(shifts + 1, len(tallies.counts)), *last)
        ):
            budget -= count_width(tallies.counts[index])
            if budget < 0:
                break
            chosen.append(index)
        return sorted(chosen)

    @property
    def resting_day(self) -> int:
        """The first day in view, unless the cursor needs another."""
        spare = self.days_shown - self.length
        return -min(MARGIN, spare, max(_DAYS_BEFORE, spare // 2)) if spare >= 0 else -1

    def first_day(self, first: int, day: int) -> int:
        """Where a view that begins at `first` must begin to have `day` in it."""
        shown = self.days_shown
        if first <= day < first + shown:
            return first
        if not 0 <= day < self.length:
            return day - shown // 2
        return self.resting_day if shown >= self.length else max(-1, min(day - shown // 2, self.length - shown))

    def has_edge_before(self, day: int) -> bool:
        return day in (0, self.length)
