"""Ways to choose the cells that one step of destroy and repair frees."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from nsp_tui.model.cost import Violation
from nsp_tui.model.roster import Cell, Roster


@dataclass(frozen=True)
class View:
    nurses: Sequence[str]  # those who have a cell that may change
    days: int
    roster: Roster
    violations: Sequence[Violation]  # those worth aiming at
    random: Random

    def some_nurses(self, count: float, first: Sequence[str] = ()) -> list[str]:
        wanted = max(int(count + self.random.random()), 1)
        drawn = self.random.sample(self.nurses, min(wanted, len(self.nurses)))
        return list(dict.fromkeys([*first, *drawn]))[:wanted]

    def window(self, length: int, around: int | None = None) -> range:
        length = min(length, self.days)
        around = self.random.randrange(self.days) if around is None else around
        first = min(max(around - self.random.randrange(length), 0), self.days - length)
        return range(first, first + length)


def _block(nurses: Sequence[str], days: Sequence[int]) -> list[Cell]:
    return [(nurse, day) for nurse in nurses for day in days]


def whole_rows(view: View, size: float) -> list[Cell]:
    return _block(view.some_nurses(size / view.days), range(view.days))


def whole_days(view: View, size: float) -> list[Cell]:
    days = view.window(max(int(size / len(view.nurses) + view.random.random()), 3))
    return _block(view.some_nurses(size / len(days)), days)


def block(view: View, size: float) -> list[Cell]:
    days = view.window(view.random.randint(5, 14))
    return _block(view.some_nurses(size / len(days)), days)


def around_violation(view: View, size: float) -> list[Cell]:
    if not view.violations:
        return block(view, size)
    violation = view.random.choice(view.violations)
    day = view.random.choice(violation.cells)[1] if violation.cells else violation.day
    days = view.window(view.random.randint(5, 18), day)
    involved = [] if violation.day is not None else [nurse for nurse, _ in violation.cells]
    return _block(view.some_nurses(size / len(days), involved), days)


Neighbourhood = Callable[[View, float], list[Cell]]
NEIGHBOURHOODS: tuple[Neighbourhood, ...] = (whole_rows, whole_days, block, around_violation)
