"""The sums beside each nurse and under each day."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nsp_tui.i18n import later, tr
from nsp_tui.model import Codes, Roster, Violation, printable
from nsp_tui.model.hours_account import hours_accounts
from nsp_tui.model.leave import leave_accounts, leave_left_text
from nsp_tui.model.shifts import half_of, halves
from nsp_tui.model.totals import Total, paid_hours, totals
from nsp_tui.rules import phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.checker import Checker
from nsp_tui.rules.families.fairness import event_counts, event_name
from nsp_tui.rules.families.night_average import night_hours
from nsp_tui.rules.keys import bounds_in
from nsp_tui.rules.timeline import Outlook, Timeline

_SHORT_EVENTS = {"weekend_off": later("wkend"), "holiday_off": later("hol"), "double_rest": later("2 off")}


def usual_shifts(checker: Checker) -> list[str]:
    """The work shifts that the rules do not bar everyone from, in the ward's order."""
    problem = checker.problem
    barred: dict[str, set[str]] = defaultdict(set)
    for entry in checker.entries:
        if entry.values.get("max") == 0 and entry.entry.rule in ("frequency", "staffing"):
            for code in entry.codes if len(entry.days) == len(problem.days) else ():
                barred[code].update(entry.nurses)
    present, codes = len(problem.ward.nurses) - len(problem.away), problem.ward.in_order(problem.ward.work)
    return [code for code in codes if len(barred[code]) < present] or codes


def night_averages(checker: Checker, roster: Roster) -> Iterator[tuple[str, bool]]:
    """For each `night_average` rule, the figure in words, and whether it is within its bounds."""
    for entry in checker.entries:
        if entry.entry.rule == "night_average":
            average, limit = night_hours(entry, roster).average, min(limit for _, limit in bounds_in(entry.values))
            yield tr("nights {hours:.1f}/{limit:g} h", hours=average, limit=limit), average <= limit


class Count(NamedTuple):
    """A column beside the nurses."""

    heading: str
    meaning: str
    width: int


def _digits(total: Total) -> int:
    """Room for `10.5` where a code is worth a half."""
    return 4 if 1 in total.worth.values() else 2


class Team(NamedTuple):
    """The staffing entries about the same nurses on the same shifts: one row under the days."""

    shifts: str
    who: str
    nurses: frozenset[str]
    codes: Codes
    entries: tuple[Applied, ...]

    def bound(self, day: int, *keys: str) -> list[int]:
        return [entry.values[key] for entry in self.entries if day in entry.days for key in keys if key in entry.values]

    def demand(self, day: int) -> str:
        """`2-4` or `6+`: the narrowest head count that the rules ask for on that day."""
        low = max(self.bound(day, "min", "prefer_min"), default=0)
        high = min(self.bound(day, "max", "prefer_max"), default=None)
        if high is None:
            skill = max(self.bound(day, "min_skill", "prefer_min_skill"), default=0)
            return f"{low}+" if low else tr("sk{skill}+", skill=skill) if skill else ""
        return str(low) if low == high else f"{low}-{high}"


class Tallies:
    """Serves all problems of one `identity`."""

    def __init__(self, checker: Checker) -> None:
        self.checker, self._ward = checker, checker.problem.ward
        self.shifts = usual_shifts(checker)
        self._fairness = [entry for entry in checker.entries if entry.entry.rule == "fairness"]
        self._events = {event_name(applied.entry): applied for applied in self._fairness}
        self.teams = _teams(checker, self.shifts)
        self._team_of = {entry.number: place for place, team in enumerate(self.teams) for entry in team.entries}
        self._totals = [*totals(self._ward, self.shifts), paid_hours(self._ward)]
        self.counts = [
            Count(it.heading, it.meaning, max(_digits(it), 0 if place < len(self.shifts) else max(3, len(it.heading))))
            for place, it in enumerate(self._totals)
        ]
        self._accounts = checker.problem.once(hours_accounts)
        self.foremost = [len(self.counts)] if self._accounts else []
        """The places in `counts` of those that are shown however little room there is."""
        if self._accounts:
            self.counts.append(Count(tr("+/-h"), tr("hours over or under her contract, with those carried in"), 5))
        self._leave = checker.problem.once(leave_accounts)
        if self._leave:
            self.foremost.append(len(self.counts))
            self.counts.append(Count(tr("left"), tr("days of annual leave left at the period's end"), 4))
        for event, applied in self._events.items():
            short = _SHORT_EVENTS.get(applied.values.get("of", ""), phrases.shifts(applied.entry))
            self.counts.append(Count(str(short)[:5], tr("{event} (past+this period)", event=event), 4))

    def of_nurse(self, roster: Roster, nurse: str) -> list[str]:
        """One figure for each of `counts`."""
        events = dict.fromkeys(self._events, "")
        if entries := [entry for entry in self._fairness if nurse in entry.nurses]:
            line = Timeline(Outlook(self.checker.problem, nurse), roster.rows[nurse])
            events |= {event_name(entry.entry): "{}+{}".format(*event_counts(entry, line)) for entry in entries}
        balance = [self._balance(roster, nurse)] if self._accounts else []
        row = roster.rows[nurse]
        left = [leave_left_text(self._leave.get(nurse), row)] if self._leave else []
        return [*(str(total.of(row)) for total in self._totals), *balance, *left, *events.values()]

    def _balance(self, roster: Roster, nurse: str) -> str:
        if nurse not in self._accounts:
            return ""
        hours = self._accounts[nurse].statement(roster.rows[nurse]).balance / 60
        hours = round(hours, 1 if abs(hours) < 99 else 0)
        return f"{hours:+g}" if hours else "0"

    def heads(self, roster: Roster) -> list[list[float]]:
        """For each team, its head count on each day of the period."""
        table = []
        for team in self.teams:
            columns = zip(*(roster.rows[nurse] for nurse in team.nurses), strict=True)
            worth = halves(self._ward.shifts, team.codes).items()
            counts = [half_of(sum(part * column.count(code) for code, part in worth)) for column in columns]
            table.append(counts or [0] * len(self.checker.problem.days))
        return table

    def place_of(self, violation: Violation | None) -> int | None:
        """The place in `teams` of the one that a violation is about."""
        number = violation.key[0] if violation and violation.rule == "staffing" else None
        return self._team_of.get(number) if isinstance(number, int) else None

    def misses(self, violations: Sequence[Violation]) -> dict[tuple[int, int], Violation]:
        """The most important missed bound for each place in `teams` and each day."""
        return {
            (place, violation.day): violation
            for violation in reversed(violations)
            if violation.day is not None and (place := self.place_of(violation)) is not None
        }


def _teams(checker: Checker, usual: Sequence[str]) -> list[Team]:
    """Those with a minimum come first, by importance; then any shift that no rule counts for the whole staff."""
    ward, everyone = checker.problem.ward, frozenset(checker.problem.ward.nurse_by_id)
    grouped: dict[tuple[Codes, frozenset[str]], list[Applied]] = defaultdict(list)
    for entry in checker.entries:
        if entry.entry.rule == "staffing":
            grouped[entry.codes, frozenset(entry.nurses)].append(entry)
    teams = []
    for (codes, nurses), entries in grouped.items():
        first = entries[0].entry
        shifts = printable("/".join([code for code in usual if code in codes] or ward.in_order(codes)))
        who = phrases.who(first, ward, tr("all") if first.words("except") else "")
        teams.append(Team(shifts, who, nurses, codes, tuple(entries)))

    def rank(team: Team) -> tuple[bool, bool, int]:
        keys = {key for entry in team.entries for key, value in entry.values.items() if value}
        priority = max(entry.entry.priority for entry in team.entries)
        return not any("min" in key for key in keys), keys.isdisjoint(("min", "min_skill")), -priority

    counted = {team.shifts for team in teams if not team.who}
    plain = [Team(printable(code), "", everyone, frozenset({code}), ()) for code in usual]
    return [*sorted(teams, key=rank), *(team for team in plain if team.shifts not in counted)]
