"""Turns the constraints of an instance in the Yamanashi paper's fact format into rule entries."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, TypeVar

from nsp_tui.files.asp.reader import InstanceFacts
from nsp_tui.model.shifts import STANDARD_SHIFTS
from nsp_tui.model.text import shortened

K = TypeVar("K", bound=Hashable)
Entry = tuple[str, dict[str, Any]]
Limits = tuple[tuple[str, int], ...]
REQUEST_PRIORITY, _ORDER_PRIORITY, _COUNT_PRIORITY = 5, 4, 2
_BOUNDS = {"hard_lb": "min", "hard_ub": "max", "soft_lb": "prefer_min", "soft_ub": "prefer_max"}
_DAYS = {
    "Weekday": "weekday", "Weekend": "weekend", "Holiday": "holiday",
    "Mo": "mon", "Tu": "tue", "We": "wed", "Th": "thu", "Fr": "fri", "Sa": "sat", "Su": "sun",
}  # fmt: skip
_NIGHTS = ["E", "SE", "N", "SN"]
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
    def __init__(
        self, facts: InstanceFacts, ids: dict[int, str], groups: dict[str, set[str]], lost: Counter[str]
    ) -> None:
        self.facts, self.ids, self.groups, self.lost = facts, ids, groups, lost
        facts.take("shift_group", "s")
        self.shift_groups: dict[str, list[str]] = defaultdict(list)
        for name, code in facts.take("shift_group", "ss"):
            if self._known("shift_group/2", "code", code, STANDARD_SHIFTS):
                self.shift_groups[name].append(code)

    def entries(self) -> list[Entry]:
        stated = (
            self._consecutive(),
            self._staffing(),
            self._frequency(),
            self._patterns(),
            self._order(),
            self._pairs(),
        )
        return [*_BUILT_IN, *(entry for entries in stated for entry in entries)]

    def _known(self, predicate: str, what: str, word: object, known: Iterable[object]) -> bool:
        if word not in known:
            self.lost[f'{predicate} with the unknown {what} "{shortened(str(word))}"'] += 1
        return word in known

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
        for tier, group, limit in self.facts.take("consecutive_work_ub", "ssn"):
            predicate = "consecutive_work_ub/3"
            if self._known(predicate, "group", group, self.groups) and self._known(
                predicate, "tier", tier, ("hard", "soft")
            ):
                limits[None, _BOUNDS[f"{tier}_ub"], limit] |= self.groups[group]
        yield from (("consecutive_work", values) for _, values in self._by_nurses(limits))

    def _staffing(self) -> Iterator[Entry]:
        for *_, kind in self.facts.take("vertical_constraint_type", "sss"):
            self._known("vertical_constraint_type/3", "type", kind, ("Staffs",))
        limits: dict[tuple[str, str, str], list[tuple[str, int]]] = defaultdict(list)
        for suffix, bound in _BOUNDS.items():
            for group, shifts, day, limit in self.facts.take(f"staff_dweek_{suffix}", "sssn"):
                checks = (
                    ("group", group, self.groups),
                    ("shift group", shifts, self.shift_groups),
                    ("day", day, _DAYS),
                )
                if all(self._known(f"staff_dweek_{suffix}/4", *check) for check in checks):
                    limits[group, shifts, _DAYS[day]].append((bound, limit))
        days: dict[tuple[str, str, Limits], list[str]] = defaultdict(list)
        for (group, shifts, day), bounds in limits.items():
            for some in _compatible(bounds):
                days[group, shifts, some].append(day)
        for (group, shifts, some), on in days.items():
            yield (
                "staffing",
                {
                    "nurses": None if len(self.groups[group]) == len(self.ids) else group,
                    "shifts": self.shift_groups[shifts],
                    "on": None if {"weekday", "weekend", "holiday"} <= set(on) else on,
                    **dict(some),
                    "priority": _COUNT_PRIORITY,
                },
            )

    def _frequency(self) -> Iterator[Entry]:
        self.facts.take("horizontal_constraint_type", "s")
        limits: dict[tuple[str, str, int], set[str]] = defaultdict(set)
        for suffix, bound in _BOUNDS.items():
            for number, shifts, limit in self.facts.take(f"shifts_{suffix}", "nsn"):
                checks = (("staff number", number, self.ids), ("shift group", shifts, self.shift_groups))
                if all(self._known(f"shifts_{suffix}/3", *check) for check in checks):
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
            if all(self._known("pattern/3", "code", code, STANDARD_SHIFTS) for code in codes)
        }
        for (name,) in self.facts.take("forbidden_pattern", "s"):
            if self._known("forbidden_pattern/1", "pattern", name, sequences):
                yield "pattern", {"sequence": sequences[name], "forbidden": True}
        limits: dict[tuple[str, str, int], set[str]] = defaultdict(set)
        for suffix, bound in _BOUNDS.items():
            for name, group, limit in self.facts.take(f"pattern_{suffix}", "ssn"):
                checks = (("pattern", name, sequences), ("group", group, self.groups))
                if all(self._known(f"pattern_{suffix}/3", *check) for check in checks):
                    limits[sequences[name], bound, limit] |= self.groups[group]
        for sequence, values in self._by_nurses(limits):
            yield "pattern", {"sequence": sequence, **values, "priority": _ORDER_PRIORITY}

    def _order(self) -> Iterator[Entry]:
        for predicate, key in (("next_shift", "next"), ("prev_shift", "previous")):
            allowed: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
            for tier, shift, other in self.facts.take(predicate, "sss"):
                checks = (
                    ("tier", tier, ("hard", "soft")),
                    *(("code", code, STANDARD_SHIFTS) for code in (shift, other)),
                )
                if all(self._known(f"{predicate}/3", *check) for check in checks):
                    allowed[tier, shift]["off" if other in _REST else other] = None
            for (tier, shift), codes in allowed.items():
                hard = None if tier == "hard" else False
                yield "succession", {"shift": shift, key: list(codes), "hard": hard, "priority": _ORDER_PRIORITY}

    def _pairs(self) -> Iterator[Entry]:
        for rule, predicate, shape in (
            ("together", "recommended_night_pair", "nnn"),
            ("apart", "forbidden_night_pair", "nn"),
        ):
            for first, second, *least in self.facts.take(predicate, shape):
                if all(
                    self._known(f"{predicate}/{len(shape)}", "staff number", it, self.ids) for it in (first, second)
                ):
                    nurses = [self.ids[first], self.ids[second]]
                    yield rule, {"nurses": nurses, "shifts": _NIGHTS, "prefer_min": least[0] if least else None}


def _compatible(bounds: list[tuple[str, int]]) -> list[Limits]:
    """The bounds in one entry, or in one each where they repeat or cross. A minimum of 0 says nothing."""
    kept = sorted(
        ((bound, limit) for bound, limit in bounds if limit or bound.endswith("max")),
        key=lambda pair: list(_BOUNDS.values()).index(pair[0]),
    )
    values = dict(kept)
    crossed = any(
        values.get(low, 0) > values.get(low.replace("min", "max"), values.get(low, 0)) for low in ("min", "prefer_min")
    )
    return [(pair,) for pair in kept] if crossed or len(values) < len(kept) else [tuple(kept)] if kept else []
