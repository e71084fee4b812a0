"""Words for the parts of a conflict: a request, a fixed cell, a past shift, or one instance of a rule."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell
from nsp_tui.model.text import listed, printable
from nsp_tui.model.ward import Entry
from nsp_tui.rules.allowance import AllowanceRule
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.registry import RULES, applied_entries, sentence
from nsp_tui.rules.requests import describe_request, requests_in_period
from nsp_tui.rules.rule import Rule
from nsp_tui.solver.own_rules.circuit import Finding
from nsp_tui.solver.repair.goal import ViolationKey


@dataclass(frozen=True)
class Reason:
    kind: Literal["request", "fixed", "past", "rule"]
    message: str
    cells: tuple[Cell, ...] = ()  # where to jump to
    day: int | None = None  # set when it is about one day's staff
    key: ViolationKey | None = None  # of a request or rule: the key that its violation would have


class Wording:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._entries = {entry.number: entry for entry in applied_entries(problem)}
        self._requests = {
            (0, request.kind, problem.nurse_number[request.cell[0]], request.cell[1], request.place): request
            for request in requests_in_period(problem)
        }

    def held(self, cell: Cell, past: bool) -> Reason:
        problem = self._problem
        name, when = problem.name(cell[0]), problem.calendar.label(cell[1])
        code = printable(problem.roster[cell] or "")
        if past:
            return Reason("past", f"{name} had {code} on {when}", (cell,))
        return Reason("fixed", f"{name} is fixed on {code} on {when}", (cell,))

    def instance(self, key: ViolationKey) -> Reason:
        problem = self._problem
        if request := self._requests.get(key):  # type: ignore[arg-type]
            nurse, day = request.cell
            message = f"{problem.name(nurse)} {describe_request(problem, request)} on {problem.calendar.label(day)}"
            return Reason("request", message, (request.cell,), key=key)
        if key[0] not in self._entries:
            return self._own(key)
        entry = self._entries[int(key[0])]
        nurses, days = self.scope(key)
        text = sentence(self._narrowed(entry, key, nurses), problem.ward)
        if not nurses:
            return Reason("rule", f"{problem.calendar.label(days[0])}: {self._demand(key)}", (), days[0], key)
        cells = tuple((nurse, day) for nurse in nurses for day in days if day in problem.days)
        when = "" if days == problem.days else f" ({problem.calendar.label(days[0], days[-1])})"
        return Reason("rule", text + when, cells, key=key)

    def merged(self, reasons: Iterable[Reason]) -> Iterator[Reason]:
        """A rule that takes part for several nurses or days is told once."""
        problem, groups = self._problem, dict[object, list[Reason]]()
        for reason in reasons:
            key = reason.key
            groups.setdefault(self._demand(key) if key and key[0] in self._entries else reason, []).append(reason)
        for demand, group in groups.items():
            if len(group) == 1:
                yield group[0]
                continue
            scopes = [self.scope(reason.key) for reason in group if reason.key]
            names = listed(dict.fromkeys(problem.name(nurse) for nurses, _ in scopes for nurse in nurses))
            days = sorted({day for _, span in scopes for day in span})
            if not names:
                message = f"{listed(map(problem.calendar.label, days))}: {demand}"
            else:
                when = "" if days == list(problem.days) else f" ({problem.calendar.label(days[0], days[-1])})"
                message = f"{names}: {demand}{when}"
            yield Reason("rule", message, tuple(cell for reason in group for cell in reason.cells), group[0].day)

    def _demand(self, key: ViolationKey) -> str:
        """What an instance asks for, without the nurse or the day."""
        nurses, _ = self.scope(key)
        text = sentence(self._narrowed(self._entries[int(key[0])], key, nurses), self._problem.ward)
        return text.partition(": ")[2] if len(nurses) == 1 else text if nurses else text[:1].lower() + text[1:]

    def outside(self, keys: Iterable[ViolationKey]) -> Iterator[Reason]:
        """The shifts before and after the period that these rule instances look at."""
        problem, read = self._problem, dict[tuple[str, bool], set[int]]()
        for nurses, days in map(self.scope, keys):
            for nurse, day in ((nurse, day) for nurse in nurses for day in days if day in problem.known[nurse]):
                read.setdefault((nurse, day < 0), set()).add(day)
        for (nurse, before), seen in read.items():
            codes = printable(" ".join(problem.known[nurse][day] for day in sorted(seen)))
            when = f"{'on' if len(seen) == 1 else 'from'} {problem.calendar.label(min(seen), max(seen))}"
            edge = nurse, 0 if before else problem.days[-1]
            yield Reason("past", f"{problem.name(nurse)} {'had' if before else 'will have'} {codes} {when}", (edge,))

    def scope(self, key: ViolationKey) -> tuple[list[str], range]:
        """The nurses and days that an instance is about. No nurses stands for any of them."""
        problem = self._problem
        if request := self._requests.get(key):  # type: ignore[arg-type]
            return [request.cell[0]], range(request.cell[1], request.cell[1] + 1)
        if key[0] not in self._entries:
            finding = self._findings[int(key[2])]
            days = range(min(finding.days), max(finding.days) + 1) if finding.days else problem.days
            return list(finding.nurses), days
        entry = self._entries[int(key[0])]
        rule = RULES[entry.entry.rule]
        numbers, at = _parts(rule, key)
        days = rule.days_read(entry, str(key[1]), at) if at else problem.days
        return [problem.ward.nurses[number].id for number in numbers], days

    @cached_property
    def _findings(self) -> list[Finding]:
        from nsp_tui.solver.own_rules.trial import circuit_of  # only wards with a rules.lp pay for the import

        return circuit_of(self._problem).findings

    def _own(self, key: ViolationKey) -> Reason:
        problem, finding = self._problem, self._findings[int(key[2])]
        about = ", ".join([*map(problem.name, finding.nurses), *map(problem.calendar.label, finding.days)])
        days = [day for day in finding.days or problem.days if day in problem.days]
        cells = tuple((nurse, day) for nurse in finding.nurses for day in days)
        message = (
            f'{about}: the ward\'s own rule against "{finding.message}"'
            if about
            else f'The ward\'s own rule against "{finding.message}"'
        )
        return Reason("rule", message, cells, days[0] if len(days) == 1 and not cells else None, key)

    def _narrowed(self, entry: Applied, key: ViolationKey, nurses: list[str]) -> Entry:
        """The entry with only the nurses and the bound that this instance is about."""
        rule, kind = RULES[entry.entry.rule], str(key[1])
        dropped = {"from", "until", *(("except",) if nurses else ("on", "not_on"))}
        dropped |= {name for name in entry.values if _bound(name) and _bound(name) != _bound(kind)}
        if kind != "rule":
            dropped.add("forbidden")
        dropped.update(rule.keys_aside(_parts(rule, key)[1]))
        values = {name: value for name, value in entry.values.items() if name not in dropped}
        if nurses:
            values["nurses"] = nurses
        if isinstance(rule, AllowanceRule):
            values[kind] = rule.limits(entry, nurses[0])[kind]
        return Entry(rule.name, entry.entry.index, values)


def _bound(name: str) -> str:
    """A bound and its twin on skill excuse each other, so they count as one."""
    name = name.removesuffix("_skill")
    return name if name.removeprefix("prefer_") in ("min", "max") else ""


def _parts(rule: Rule, key: ViolationKey) -> tuple[list[int], list[int]]:
    """The nurses' numbers in a key, and what follows them."""
    numbers = [int(part) for part in key[2:]]
    return numbers[: rule.about_nurses], numbers[rule.about_nurses :]
