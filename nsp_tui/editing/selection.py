"""The rows on show, the cursor, and the rectangle between it and its anchor."""

from nsp_tui.i18n import later
from nsp_tui.model import Cell, Problem

MARGIN = 7  # days shown before and after the period
ORDERS = {
    "ward": later("As in the staff list"),
    "name": later("By name"),
    "group": later("By group"),
    "skill": later("By skill"),
}


class Selection:
    def __init__(self, problem: Problem) -> None:
        self.group: str | None = None
        self.order = "ward"
        self.nurses: list[str] = []
        self.row = self.day = 0
        self.anchor: tuple[int, int] | None = None
        self.whole_rows = self.whole_days = False
        self.arrange(problem)

    def arrange(self, problem: Problem) -> None:
        """Filters and sorts the rows, with the cursor staying on its nurse."""
        self._problem, ward = problem, problem.ward
        self.length = len(problem.days)
        staff = [nurse for nurse in ward.nurses if self.group in nurse.groups]
        if not staff:
            self.group, staff = None, list(ward.nurses)
        if self.order == "name":
            staff.sort(key=lambda nurse: nurse.label.casefold())
        elif self.order == "skill":
            staff.sort(key=lambda nurse: -nurse.skill)
        elif self.order == "group":
            staff.sort(key=lambda nurse: [group not in nurse.groups for group in ward.groups])
        if (nurses := [nurse.id for nurse in staff]) != self.nurses:
            here = self.nurse if self.nurses else None
            self.nurses, self.row = nurses, nurses.index(here) if here in nurses else 0
            self.drop()
        self.move_to(self.row, self.day)

    @property
    def nurse(self) -> str:
        return self.nurses[self.row]

    @property
    def cursor(self) -> Cell:
        """Its day may lie up to a week outside the period."""
        return self.nurse, self.day

    @property
    def active(self) -> bool:
        return self.anchor is not None

    @property
    def rows(self) -> range:
        return range(len(self.nurses)) if self.whole_days else _between(self.row, self.anchor and self.anchor[0])

    @property
    def days(self) -> range:
        return range(self.length) if self.whole_rows else _between(self.day, self.anchor and self.anchor[1])

    @property
    def cells(self) -> list[Cell]:
        """The selected cells, or the cursor's, that lie in the period; row by row."""
        return self.cells_until(self.length)

    def cells_until(self, stop: int) -> list[Cell]:
        return [(self.nurses[row], day) for row in self.rows for day in self.days if 0 <= day < stop]

    def move_to(self, row: int, day: int) -> None:
        self.row = max(0, min(row, len(self.nurses) - 1))
        self.day = max(-MARGIN, min(day, self.length + MARGIN - 1))

    def go_to(self, cell: Cell) -> None:
        """Drops the selection, and the filter too if it hides that nurse."""
        if cell[0] not in self.nurses:
            self.group = None
            self.arrange(self._problem)
        self.drop()
        self.move_to(self.nurses.index(cell[0]), cell[1])

    def begin(self, whole_rows: bool = False, whole_days: bool = False) -> None:
        self.anchor = self.anchor or (self.row, self.day)
        self.whole_rows, self.whole_days = whole_rows, whole_days

    def up_to_here(self) -> None:
        self.anchor, self.whole_rows, self.whole_days = (0, 0), False, True

    def drop(self) -> None:
        self.anchor, self.whole_rows, self.whole_days = None, False, False


def _between(one: int, other: int | None) -> range:
    return range(one, one + 1) if other is None else range(min(one, other), max(one, other) + 1)
