"""A rule's entry as it applies to one period: its nurses, days and codes, and the violations it gives."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import product
from typing import Any

from nsp_tui.i18n import Deferred
from nsp_tui.model import cost as costs
from nsp_tui.model.cost import Bound, Level, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell
from nsp_tui.model.text import counted, listed
from nsp_tui.model.ward import Codes, Entry
from nsp_tui.rules import phrases
from nsp_tui.rules.timeline import ORIGIN, bits, mask_of, span

BOUNDS = (
    Bound("min", True, False),
    Bound("max", True, True),
    Bound("prefer_min", False, False),
    Bound("prefer_max", False, True),
)


class Miss(costs.Miss):
    @property
    def hedge(self) -> str:
        """What goes before a count that is only a bound, since some cells are empty."""
        return "" if not (self.open and self.found) else "already " if self.bound.upper else "room for only "

    def amount(self, noun: str) -> str:
        """`3 days`, `no days`, `room for only 3 days`"""
        return self.hedge + (counted(self.found, noun) if self.found else f"no {noun}s")

    @property
    def demand(self) -> str:
        """`2 needed`, `at most 3 preferred`"""
        if not self.bound.upper:
            return f"{self.limit:g} {'needed' if self.bound.hard else 'preferred'}"
        return f"{f'at most {self.limit:g}' if self.limit else 'none'} {'allowed' if self.bound.hard else 'preferred'}"


def misses(limits: Mapping[str, Any], surely: int, possibly: int) -> Iterator[Miss]:
    """The bounds that a count misses even when its empty cells fall in each bound's favour."""
    for bound in BOUNDS:
        limit = limits.get(bound.name)
        if limit is not None:
            distance = surely - limit if bound.upper else limit - possibly
            if distance > 0:
                yield Miss(bound, limit, surely if bound.upper else possibly, distance, surely != possibly)


class Applied:
    def __init__(self, number: int, entry: Entry, problem: Problem, hard_by_default: bool) -> None:
        self.number, self.entry, self.values, self.problem = number, entry, entry.values, problem
        self.ward, self.calendar = problem.ward, problem.calendar
        self.length = len(problem.days)
        self.period = span(0, self.length)
        self.nurses = [nurse for nurse in self.ward.selected(entry) if nurse not in problem.away]
        self.hard = bool(entry.values.get("hard", hard_by_default))
        self.must = "must" if self.hard else "should"
        self.weight = int(entry.values.get("weight", 1))
        self.memo: dict[str, Any] = {}  # what the rule has worked out for this period
        self._codes: dict[str, Codes] = {}

    @cached_property
    def days(self) -> list[int]:
        """The days of the period that `on` and `not_on` choose."""
        return self.calendar.matching(self.entry, self.problem.days)

    @cached_property
    def on(self) -> int:
        return mask_of(self.days)

    @cached_property
    def codes(self) -> Codes:
        """What `shifts` names; every work shift if it is not given."""
        return self.codes_of("shifts") if "shifts" in self.values else self.ward.work

    @cached_property
    def shifts_text(self) -> str:
        return phrases.shifts(self.entry)

    def codes_of(self, key: str) -> Codes:
        if key not in self._codes:
            self._codes[key] = self.ward.codes(self.entry.words(key))
        return self._codes[key]

    def price(self, distance: int) -> int:
        return self.weight * (distance if self.values.get("linear") else distance * distance)

    def broken(
        self, nurses: tuple[str, ...], days: int, text: str, at: tuple[int, ...] = (), kind: str = "rule", cost: int = 1
    ) -> Violation:
        """A violation of a fixed cost. `kind` is the bound or key that it breaks, `at` tells it from its like."""
        hard = kind in ("min", "max") or (self.hard and not kind.startswith("prefer"))
        return self._about(nurses, days, text, kind, at, hard, self.weight * cost)

    def missed(self, nurses: tuple[str, ...], days: int, text: str, miss: Miss) -> Violation:
        bound = miss.bound
        return self._about(
            nurses, days, f"{text}; {miss.demand}", bound.name, (), bound.hard, self.price(miss.distance)
        )._replace(miss=miss)

    def missed_on(self, day: int, cells: Iterable[Cell], text: str, kind: str, miss: Miss) -> Violation:
        level = Level(miss.bound.hard, self.entry.priority)
        message = f"{text}; {miss.demand}"
        key = (self.number, kind, day)
        return Violation(
            self.entry.rule,
            level,
            self.price(miss.distance),
            message,
            tuple(cells),
            key,
            self.entry,
            day,
            (),
            miss,
            self.calendar.dates(day),
        )

    def _about(
        self, nurses: tuple[str, ...], days: int, text: str, kind: str, at: tuple[int, ...], hard: bool, cost: int
    ) -> Violation:
        inside = list(bits((days & self.period) >> ORIGIN))
        return Violation(
            self.entry.rule,
            Level(hard, self.entry.priority),
            cost,
            text,
            tuple(product(nurses, inside)),
            (self.number, kind, *map(self.problem.nurse_number.__getitem__, nurses), *at),
            self.entry,
            nurses=nurses,
            subject=Deferred(listed, (tuple(map(self.problem.name, nurses)),)),
        )
