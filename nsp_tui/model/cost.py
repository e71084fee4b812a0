"""Violations, their levels, and what a roster costs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nsp_tui.i18n import Words, tr
from nsp_tui.model.roster import Cell
from nsp_tui.model.standard_words import label_text
from nsp_tui.model.ward import Entry


class Level(NamedTuple):
    """A tier and a priority. The greater level is the more important."""

    hard: bool
    priority: int

    def __str__(self) -> str:
        return f"{'hard' if self.hard else 'soft'}{self.priority}"

    @property
    def label(self) -> str:
        """For people; `str` gives the key."""
        if self.hard:
            return tr("hard{priority}", priority=self.priority)
        return tr("soft{priority}", priority=self.priority)


LEVELS = tuple(Level(hard, priority) for hard in (True, False) for priority in range(9, 0, -1))
_PLACE = {level: place for place, level in enumerate(LEVELS)}


class Bound(NamedTuple):
    name: str
    hard: bool
    upper: bool


class Miss(NamedTuple):
    """A bound that a count misses."""

    bound: Bound
    limit: float
    found: float
    distance: int
    open: bool = False  # empty cells could still make the count worse


class Violation(NamedTuple):
    rule: str
    level: Level
    cost: int
    what: Words  # is wrong, without the subject
    cells: tuple[Cell, ...]  # the cells of the period that it concerns; may be none
    key: tuple[int | str, ...]  # names it in any roster of the problem; the encodings use the same term
    entry: Entry | None = None
    day: int | None = None  # set when it is about one day's staff rather than about a nurse
    nurses: tuple[str, ...] = ()
    miss: Miss | None = None  # set when it breaks a bound
    subject: Words = ""  # the nurses' names, or the day
    parts: tuple["Violation", ...] = ()  # set when it tells several as one; the encodings know only those

    @property
    def kind(self) -> str:
        """The bound or the kind of request that it breaks, or else "rule"."""
        return str(self.key[1])

    @property
    def message(self) -> str:
        text = tr("{subject}: {what}", subject=self.subject, what=self.what) if self.subject else str(self.what)
        label = self.entry and self.entry.values.get("name")
        return tr("{text} ({note})", text=text, note=label_text(label)) if label else text


def told_once(main: Violation, parts: Sequence[Violation]) -> Violation:
    """Violations of one level as one, in the words of `main` and with the cost of all."""
    return main._replace(cost=sum(part.cost for part in parts), parts=tuple(parts)) if len(parts) > 1 else main


def unfolded(violations: Iterable[Violation]) -> Iterator[Violation]:
    """The violations as the encodings have them."""
    return (part for violation in violations for part in violation.parts or (violation,))


@dataclass(frozen=True, order=True)
class Cost:
    """The sum in each of `LEVELS`. The lesser cost is the better roster."""

    sums: tuple[int, ...] = (0,) * len(LEVELS)

    @classmethod
    def of(cls, violations: Iterable[Violation]) -> "Cost":
        sums = [0] * len(LEVELS)
        for violation in violations:
            sums[_PLACE[violation.level]] += violation.cost
        return cls(tuple(sums))

    def __getitem__(self, level: Level) -> int:
        return self.sums[_PLACE[level]]

    @property
    def hard(self) -> tuple[int, ...]:
        return self.sums[: len(LEVELS) // 2]

    def as_dict(self) -> dict[str, int]:
        """The levels that are not zero, most important first."""
        return {str(level): total for level, total in zip(LEVELS, self.sums, strict=True) if total}

    def __str__(self) -> str:
        parts = (tr("{level} {total}", level=level.label, total=self[level]) for level in LEVELS if self[level])
        return tr(", ").join(parts) or "0"
