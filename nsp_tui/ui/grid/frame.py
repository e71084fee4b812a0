"""How the grid shares its space among names, days, counts and staffing rows."""

from itertools import accumulate

from rich.cells import cell_len

from nsp_tui.editing.selection import MARGIN, Selection
from nsp_tui.editing.tallies import Count, Tallies
from nsp_tui.model import Problem

HEADER = 2
_NARROWEST_DAY, _WIDEST_CODE, _WIDEST_HEADING = 3, 6, 7
_NARROWEST_NAME, _FAIR_NAME, _WIDEST_NAME = 10, 14, 21  # with the line after it
_LEAST_FOR_COUNTS = 12  # the staffing rows tell their needs there too
_DAYS_BEFORE = 2  # the end of the last period decides what the first day may be


class Frame:
    """Nothing here depends on what the roster holds, so no edit or search moves a column."""

    def __init__(self) -> None:
        self.all_counts = self.all_teams = self.brief = False
        self.counts: list[int] = []  # those of the tallies that there is room for
        self.width = self.name_width = self.length = self.days_shown = self.rows_shown = self.team_rows = 0
        self.cell_width = 1

    def heading(self, count: Count) -> list[str]:
        return ["", *((self.brief and count.brief) or count.heading).split("\n")][-HEADER:]

    def count_width(self, count: Count) -> int:
        return 1 + max(count.digits, min(max(map(cell_len, self.heading(count))), _WIDEST_HEADING))

    def fit(self, width: int, height: int, problem: Problem, tallies: Tallies, selection: Selection) -> None:
        self.width, self.length = width, len(problem.days)
        self._share_columns(problem, tallies)
        free, rows = height - HEADER - 1, len(tallies.teams) + sum(map(len, tallies.varying_needs))
        share = free - 3 if self.all_teams else max(free - len(selection.nurses), free // 5)
        self.team_rows = max(0, min(rows, share))
        self.rows_shown = max(1, min(free - self.team_rows, len(selection.nurses)))

    def _share_columns(self, problem: Problem, tallies: Tallies) -> None:
        """In this order: the whole period, the main counts, their whole headings, whole names, and the rest."""
        wanted = [count for count in tallies.counts if count.brief or self.all_counts]
        labels = (*problem.ward.labels.values(), *(team.label for team in tallies.teams))
        name = max(_NARROWEST_NAME, min(1 + max(map(cell_len, labels), default=0), _WIDEST_NAME))
        room = self.width - 1  # the line before the counts
        spare = room - _NARROWEST_NAME - _NARROWEST_DAY * self.length
        if self.all_counts:
            spare = room - _NARROWEST_NAME - _NARROWEST_DAY * 7
        elif spare < _LEAST_FOR_COUNTS:  # the days must scroll in any case
            spare = room // 4
        self.brief = False  # to measure the whole headings
        self.brief = sum(map(self.count_width, wanted)) + min(name, _FAIR_NAME) - _NARROWEST_NAME > spare
        widths = list(map(self.count_width, tallies.counts))
        shown = sum(total <= spare for total in accumulate(widths[: len(wanted)]))
        spare -= sum(widths[:shown])
        self.name_width = min(name, _NARROWEST_NAME + spare)
        spare -= self.name_width - _NARROWEST_NAME
        if sum(widths[shown:]) <= spare - _NARROWEST_DAY * _DAYS_BEFORE:
            shown = len(widths)
        self.counts = list(range(shown))
        room -= self.name_width + sum(widths[:shown])
        codes = (*tallies.shifts, *(code + post.mark for post in problem.posts for code in post.codes))
        roomy = 1 + min(max([_NARROWEST_DAY, *map(cell_len, codes)]), _WIDEST_CODE)
        self.cell_width = max(_NARROWEST_DAY, min(roomy, room // (self.length + _DAYS_BEFORE)))
        self.days_shown = max(1, min(room // self.cell_width, self.length + 2 * MARGIN))

    @property
    def across(self) -> tuple[int, int, int]:
        """When this changes, the view goes back to `resting_day`."""
        return self.length, self.days_shown, self.cell_width

    @property
    def end_width(self) -> int:
        """The room to the right of the days."""
        return self.width - self.name_width - self.days_shown * self.cell_width - 1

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
