"""Turns the constraints of an instance in the Yamanashi paper's fact format into rule entries."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterator
from typing import Any, TypeVar

from nsp_tui.files.asp.reader import Arguments, InstanceFacts
from nsp_tui.i18n import Sentence, later, tr
from nsp_tui.model import Period, shortened
from nsp_tui.model.shifts import STANDARD_SHIFTS
from nsp_tui.model.text import WEEKDAYS

K = TypeVar("K", bound=Hashable)
Entry = tuple[str, dict[str, Any]]
Limits = tuple[tuple[str, int], ...]
REQUEST_PRIORITY, _ORDER_PRIORITY, _COUNT_PRIORITY = 5, 4, 2
_BOUNDS = {"hard_lb": "min", "hard_ub": "max", "soft_lb": "prefer_min", "soft_ub": "prefer_max"}
_DAYS = {
    "Weekday": "weekday", "Weekend": "weekend", "Holiday": "holiday", "PH": "holiday",
    "Mo": "mon", "Tu": "tue", "We": "wed", "Th": "thu", "Fr": "fri", "Sa": "sat", "Su": "sun",
}  # fmt: skip
Sort = tuple[Sentence, Container[object]]  # what an argument is called, and the values that it may have
_CODE, _TIER, _DAY = (later("code"), STANDARD_SHIFTS), (later("tier"), ("hard", "soft")), (later("day"), _DAYS)
_NIGHTS = ["E", "SE", "N", "SN"]
_PAIRS = ("together", "recommended_night_pair", "nnn"), ("apart", "forbidden_night_pair", "nn")
_REST = ("WR", "PH")
# The paper's program holds these itself, so no instance states them.
_BUILT_IN: list[Entry] = [
    ("work_days", {}),
    ("weekly_rest", {}),
    ("balance", {"shifts": ["LD"], "equals": ["SE"]}),
    ("isolated_work", {}),
    ("rest_by_leave", {}),
    *(("fairness", {"of": of}) for of in ("weekend_off", "holiday_off", "double_rest")),
]


class Rules:
    def __init__(self, facts: InstanceFacts, ids: dict[int, str], groups: dict[str, set[str]]) -> None:
        self.facts, self.ids, self.groups = facts, ids, groups
        self.shift_groups: dict[str, list[str]] = defaultdict(list)
        self._nurse, self._group = (later("staff number"), ids), (later("group"), groups)
        self._shifts = later("shift group"), self.shift_groups
        facts.take("shift_group", "s")
        for name, code in self._take("shift_group", "ss", None, _CODE):
            self.shift_groups[name].append(code)

    def entries(self, period: Period) -> list[Entry]:
        stated = (self._consecutive, self._staffing, self._frequency, self._patterns, self._order, self._pairs)
        return [*_BUILT_IN, *(entry for entries in stated for entry in entries()), *self._standing(period)]

    def _take(self, name: str, shape: str, *sorts: Sort | None) -> list[Arguments]:
        """The facts whose first arguments are of these sorts."""
        predicate = f"{name}/{len(shape)}"
        return [
            fact
            for fact in self.facts.take(name, shape)
            if all(self._known(predicate, word, sort) for word, sort in zip(fact, sorts, strict=False) if sort)
        ]

    def _known(self, predicate: str, word: object, sort: Sort) -> bool:
        if word not in sort[1]:
            places = {"predicate": predicate, "sort": sort[0], "word": shortened(str(word))}
            self.facts.lost[tr('{predicate} with the unknown {sort} "{word}"', **places)] += 1
        return word in sort[1]

    def _who(self, nurses: set[str]) -> str | list[str] | None:
        if len(nurses) == len(self.ids):
            return None
        named = (name for name, members in self.groups.items() if members == nurses)
        return next(named, None) or [nurse for nurse in self.ids.values() if nurse in nurses]

    def _by_nurses(self, limits: dict[tuple[K, str, int], set[str]]) -> Iterator[tuple[K, dict[str, Any]]]:
        """A bound that reaches a nurse through several groups counts once."""
        alike: dict[tuple[K, frozenset[str]], list[tuple[str, int]]] = defaultdict(list)
        for (subject, bound, limit), nurses in limits.items():
            if nurses:
                alike[subject, frozenset(nurses)].append((bound, limit))
        for (subject, members), bounds in alike.items():
            yield from ((subject, {"nurses": self._who(set(members)), **dict(some)}) for some in _compatible(bounds))

    def _consecutive(self) -> Iterator[Entry]:
        limits: dict[tuple[None, str, int], set[str]] = defaultdict(set)
        for tier, group, limit in self._take("consecutive_work_ub", "ssn", _TIER, self._group):
            limits[None, _BOUNDS[f"{tier}_ub"], limit] |= self.groups[group]
        yield from (("consecutive_work", values) for _, values in self._by_nurses(limits))

    def _staffing(self) -> Iterator[Entry]:
        self.facts.take("vertical_constraint_type", "sss")  # it only says which bounds exist
        limits: dict[tuple[str, str, str, bool], list[tuple[str, int]]] = defaultdict(list)
        for suffix, bound in _BOUNDS.items():
            for counted, key in (("staff", bound), ("point", f"{bound}_skill")):
                # In one entry, a head count and its skill twin excuse each other. In the paper only hard ones do.
                alone = counted == "point" and suffix.startswith("soft")
                facts = self._take(f"{counted}_dweek_{suffix}", "sssn", self._group, self._shifts, _DAY)
                for group, shifts, day, limit in facts:
                    limits[group, shifts, _DAYS[day], alone].append((key, limit))
        days: dict[tuple[str, str, Limits], list[str]] = defaultdict(list)
        for (group, shifts, day, _), bounds in limits.items():
            for some in _compatible(bounds):
                days[group, shifts, some].append(day)
        for (group, shifts, some), on in days.items():
            who = None if len(self.groups[group]) == len(self.ids) else group
            when = None if {"weekday", "weekend", "holiday"} <= set(on) else on
            values = {"nurses": who, "shifts": self.shift_groups[shifts], "on": when, **dict(some)}
            yield "staffing", {**values, "priority": _COUNT_PRIORITY}

    def _frequency(self) -> Iterator[Entry]:
        self.facts.take("horizontal_constraint_type", "s")
        limits: dict[tuple[str, str, int], set[str]] = defaultdict(set)
        for suffix, bound in _BOUNDS.items():
            for number, shifts, limit in self._take(f"shifts_{suffix}", "nsn", self._nurse, self._shifts):
                limits[shifts, bound, limit].add(self.ids[number])
        for shifts, values in self._by_nurses(limits):
            yield "frequency", {"shifts": self.shift_groups[shifts], **values, "priority": _COUNT_PRIORITY}

    def _patterns(self) -> Iterator[Entry]:
        self.facts.take("pattern", "sn")
        steps: dict[str, list[str]] = defaultdict(list)
        for name, _, code in sorted(self.facts.take("pattern", "sns")):
            steps[name].append(code)
        sequences = {
            name: " ".join("rest" if code in _REST else code for code in codes)
            for name, codes in steps.items()
            if all(self._known("pattern/3", code, _CODE) for code in codes)
        }
        pattern = later("pattern"), sequences
        for (name,) in self._take("forbidden_pattern", "s", pattern):
            yield "pattern", {"sequence": sequences[name], "forbidden": True}
        limits: dict[tuple[str, str, int], set[str]] = defaultdict(set)
        for suffix, bound in _BOUNDS.items():
            for name, group, limit in self._take(f"pattern_{suffix}", "ssn", pattern, self._group):
                limits[sequences[name], bound, limit] |= self.groups[group]
        for sequence, values in self._by_nurses(limits):
            yield "pattern", {"sequence": sequence, **values, "priority": _ORDER_PRIORITY}

    def _order(self) -> Iterator[Entry]:
        for predicate, key in (("next_shift", "next"), ("prev_shift", "previous")):
            allowed: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
            for tier, shift, other in self._take(predicate, "sss", _TIER, _CODE, _CODE):
                allowed[tier, shift]["off" if other in _REST else other] = None
            for (tier, shift), codes in allowed.items():
                hard = None if tier == "hard" else False
                yield "succession", {"shift": shift, key: list(codes), "hard": hard, "priority": _ORDER_PRIORITY}

    def _standing(self, period: Period) -> Iterator[Entry]:
        on_holidays = {WEEKDAYS[date.weekday()] for date in period.holidays if period.start <= date <= period.end}
        for sign, key in (("pos", "want"), ("neg", "avoid")):
            codes: dict[tuple[str, str], list[str]] = defaultdict(list)
            for number, day, code in self._take(f"staff_def_{sign}_request_dweek", "nss", self._nurse, _DAY, _CODE):
                codes[self.ids[number], _DAYS[day]].append(code)
            days: dict[tuple[str, tuple[str, ...], bool], list[str]] = defaultdict(list)
            for (nurse, day), some in codes.items():
                days[nurse, tuple(some), day == "holiday"].append(day)
            for (nurse, same, _), on in days.items():
                not_on = None if on_holidays.isdisjoint(on) else ["holiday"]  # in the paper a holiday is no weekday
                yield "standing_request", {"nurses": [nurse], "on": on, "not_on": not_on, key: list(same)}

    def _pairs(self) -> Iterator[Entry]:
        for rule, predicate, shape in _PAIRS:
            for first, second, *least in self._take(predicate, shape, self._nurse, self._nurse):
                nurses = [self.ids[first], self.ids[second]]
                yield rule, {"nurses": nurses, "shifts": _NIGHTS, "prefer_min": least[0] if least else None}


def _compatible(bounds: list[tuple[str, int]]) -> list[Limits]:
    """The bounds in one entry, or in one each where they repeat or cross. A minimum of 0 says nothing."""
    order = [bound + skill for skill in ("", "_skill") for bound in _BOUNDS.values()]
    kept = sorted((pair for pair in bounds if pair[1] or "max" in pair[0]), key=lambda it: order.index(it[0]))
    values = dict(kept)
    crossed = any(
        values.get(low, 0) > values.get(high, float("inf")) for low, high in zip(order[::2], order[1::2], strict=True)
    )
    return [(pair,) for pair in kept] if crossed or len(values) < len(kept) else [tuple(kept)] if kept else []
