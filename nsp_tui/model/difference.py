"""Carries one writer's change over to periods that others may have changed since."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from nsp_tui.model.period import DatedCell, Period
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster

REQUEST_KINDS = ("want", "avoid", "wish", "dislike")


class Difference(NamedTuple):
    before: Period
    after: Period

    def applied_to(self, present: Period) -> tuple[Period, int]:
        """Also counts the cells and requests that stay as they are, since someone else has changed them too."""
        if present == self.before and present.roster.rows.keys() == self.after.roster.rows.keys():
            return self.after, 0
        clashes = 0

        def pick(old: Any, new: Any, now: Any) -> Any:
            nonlocal clashes
            clashes += old != new and now not in (old, new)
            return new if now == old else now

        def merged(old: Any, new: Any, now: Any) -> Any:
            if isinstance(now, frozenset):
                return now - (old - new) | (new - old)
            if isinstance(now, Mapping):
                picked = {key: pick(old.get(key), new.get(key), now.get(key)) for key in {**now, **new}}
                return {key: value for key, value in picked.items() if value is not None}
            return pick(old, new, now)

        periods = (*self, present)
        values = {it.name: [getattr(period, it.name) for period in periods] for it in fields(Period)}
        rosters, lengths = values.pop("roster"), values.pop("days")
        if len(set(lengths)) == 1:
            days, roster = present.days, _roster(merged(*map(_cells, rosters)), present)
        else:
            days, roster = pick(*zip(lengths, rosters, strict=True))
        rest = {name: merged(*three) for name, three in values.items()}
        return Period(days=days, roster=roster, **rest), clashes


def differences(before: Sequence[Period], after: Sequence[Period]) -> list[Difference]:
    earlier = {period.start: period for period in before}
    pairs = (Difference(earlier.get(period.start, period), period) for period in after)
    return [pair for pair in pairs if pair.before is not pair.after and pair.before != pair.after]


def changed_requests(changes: Iterable[Difference]) -> set[tuple[str, DatedCell]]:
    tables = ((kind, getattr(old, kind), getattr(new, kind)) for old, new in changes for kind in REQUEST_KINDS)
    return {(kind, cell) for kind, old, new in tables if old is not new for cell, _ in old.items() ^ new.items()}


def carried_over(before: Problem, after: Problem, present: Problem) -> tuple[Period, list[Period], int]:
    """The present period and its neighbours, with only what differs between the other two, and a count of clashes."""
    changes = [Difference(before.period, after.period), *differences(before.others, after.others)]
    periods, clashes = {period.start: period for period in (*present.others, present.period)}, 0
    for kind, cell in changed_requests(changes):  # someone may have answered it in another file
        if (now := request_for(present, kind, cell)) != request_for(before, kind, cell):
            changes = [Difference(*(without_requests(it, [cell], [kind]) for it in change)) for change in changes]
            clashes += now != request_for(after, kind, cell)
    for change in changes:
        if (start := change.before.start) in periods:
            periods[start], more = change.applied_to(periods[start])
            clashes += more
    return periods.pop(present.period.start), list(periods.values()), clashes


def revised(problem: Problem, period: Period, others: Sequence[Period]) -> Problem:
    """It keeps its identity if only the roster differs."""
    return problem.with_period(period) if tuple(others) == problem.others else Problem(problem.ward, period, others)


def request_for(problem: Problem, kind: str, cell: DatedCell) -> tuple[Any, ...]:
    """The request as it is written, whichever file holds it."""
    tables = (getattr(period, kind) for period in (problem.period, *reversed(problem.others)))
    return next((table[cell] for table in tables if cell in table), ())


def requested_cells(problem: Problem) -> set[DatedCell]:
    """Those with a request of any kind in any file. A standing request is in none."""
    files = (*problem.others, problem.period)
    return {cell for file in files for kind in REQUEST_KINDS for cell in getattr(file, kind)}


def without_requests(period: Period, cells: Collection[DatedCell], kinds: Iterable[str] = REQUEST_KINDS) -> Period:
    tables: dict[str, Any] = {
        kind: {cell: asked for cell, asked in getattr(period, kind).items() if cell not in cells} for kind in kinds
    }
    return replace(period, **tables)


def differ_only_in_requests(one: Period, other: Period) -> bool:
    return replace(one, **{kind: getattr(other, kind) for kind in REQUEST_KINDS}) == other


def _cells(roster: Roster) -> dict[Cell, tuple[str, bool]]:
    return {cell: (code, cell in roster.fixed) for cell, code in roster.filled()}


def _roster(cells: Mapping[Cell, tuple[str, bool]], like: Period) -> Roster:
    empty = Roster.empty([*like.roster.rows, *(nurse for nurse, _ in cells)], like.days)
    filled = empty.with_codes({cell: code for cell, (code, _) in cells.items()})
    return filled.with_fixed(cell for cell, (_, fixed) in cells.items() if fixed)
