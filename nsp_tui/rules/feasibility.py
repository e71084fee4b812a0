"""What simple counting shows to be impossible, before any search.

Only requests, fixed cells and hard rules are counted, so a note holds for every roster that keeps them.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from nsp_tui.i18n import Words, later, later_n, tr, trn
from nsp_tui.model import Cell, Codes, Problem, Roster, listed, printable
from nsp_tui.model.hours_account import hours_text
from nsp_tui.model.requests import NO_CODES
from nsp_tui.rules import phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.rules.clashes import rule_notes, tiled
from nsp_tui.rules.families.contract import minutes_to_work
from nsp_tui.rules.families.night_average import LEAST, band_minutes
from nsp_tui.rules.families.staffing import heads_on, skill_on
from nsp_tui.rules.registry import RULES, sentence
from nsp_tui.rules.request_notes import excesses
from nsp_tui.rules.requests import codes_text
from nsp_tui.rules.shares import Pool, shared_thing
from nsp_tui.rules.spans import SpanRule
from nsp_tui.rules.timeline import days_in, span

_CAUSES = {
    (False, False): later("In any roster"),
    (True, False): later("Through requests alone"),
    (False, True): later("Through fixed cells alone"),
    (True, True): later("Through requests and fixed cells alone"),
}
_FEW_FREE = later_n(
    "{day} needs {amount}, but only {count} is free for it", "{day} needs {amount}, but only {count} are free for it"
)
_NONE_FREE = later("{day} needs {amount}, but nobody is free for it")
_PERIOD_SHORT = later("The period needs {amount} from {team}, who may work at most {most}")


@dataclass(frozen=True)
class Impossibility:
    message: str
    cells: tuple[Cell, ...] = ()  # the requests and fixed cells behind it; may be none
    day: int | None = None  # set when it is about one day's staff


class Supply:
    def __init__(self, problem: Problem, entries: list[Applied]) -> None:
        self.problem = problem
        self.teams = {entry.number: frozenset(entry.nurses) for entry in entries}
        self._caps: dict[str, list[tuple[Codes, frozenset[int], int]]] = defaultdict(list)
        for entry in entries:
            rule = RULES[entry.entry.rule]
            if isinstance(rule, SpanRule) and rule.name in ("frequency", "work_days"):
                weights = entry.once(rule.weights)
                for nurse in entry.nurses:
                    days, limit = tiled(rule.quotas(entry, nurse), "max", weights)
                    if days:
                        most = limit // min(weights.values())
                        self._caps[nurse].append((entry.codes, frozenset(days_in(days)), most))
            for nurse, account, _, allowed in minutes_to_work(entry) if rule.name == "contract" else ():
                for pay in {account.pay[code] for code in problem.ward.work} - {0}:
                    kind = frozenset(code for code in problem.ward.work if account.pay[code] >= pay)
                    self._caps[nurse].append((kind, frozenset(problem.days), max(allowed // pay, 0)))
        self.capped_kinds = {kind for caps in self._caps.values() for kind, _, most in caps if most}
        self._open = {
            nurse.id: [self._open_codes((nurse.id, day)) for day in problem.days] for nurse in problem.ward.nurses
        }

    def able(self, nurses: list[str], codes: Codes, day: int) -> list[str]:
        return [nurse for nurse in nurses if not codes.isdisjoint(self._open[nurse][day])]

    def most(self, nurse: str, codes: Codes) -> int:
        """No roster gives her more of these shifts."""
        days = {day for day, open_codes in enumerate(self._open[nurse]) if not codes.isdisjoint(open_codes)}
        capped = (most + len(days - on) for kind, on, most in self._caps[nurse] if codes <= kind)
        return min([len(days), *capped])

    def within(self, entry: Applied, team: Applied) -> bool:
        return self.teams[entry.number] <= self.teams[team.number]

    def _open_codes(self, cell: Cell) -> Codes:
        problem = self.problem
        if cell in problem.roster.fixed:
            return frozenset({problem.roster[cell] or ""})
        codes = problem.domain(cell)
        codes = (codes & problem.wanted(cell) or codes) - problem.requests.avoid.get(cell, NO_CODES)
        return codes.difference(*(kind for kind, on, most in self._caps[cell[0]] if most == 0 and cell[1] in on))


def separate(demands: list[Applied], supply: Supply) -> list[Applied]:
    """Some of the demands, no two of which one nurse can meet on the same day, so that their head counts add up."""
    chosen: list[Applied] = []
    for entry in sorted(demands, key=lambda entry: (-entry.values["min"] / max(len(entry.codes), 1), entry.number)):
        team = supply.teams[entry.number]
        if all(entry.codes.isdisjoint(other.codes) or team.isdisjoint(other.nurses) for other in chosen):
            chosen.append(entry)
    return chosen


def impossibilities(problem: Problem, checker: Checker | None = None) -> list[Impossibility]:
    """A `checker` of the same problem saves the time of making one."""
    checker = checker or Checker(problem)
    supply = Supply(problem, checker.entries)
    staffing = [entry for entry in checker.entries if entry.entry.rule == "staffing" and entry.nurses]
    # Skill can stand in for heads, so only a head count with no such twin is sure to be needed.
    demands = [entry for entry in staffing if entry.values.get("min") and "min_skill" not in entry.values]
    notes = [
        *_empty_groups(problem, checker.entries),
        *map(Impossibility, rule_notes(problem, checker.entries)),
        *(Impossibility(excess.message, excess.cells) for excess in excesses(problem)),
        *_contradictions(problem),
        *_broken_already(problem, checker),
        *(note for day in problem.days for note in _short_day(supply, staffing, demands, day)),
        *_short_period(supply, demands),
        *(note for entry in checker.entries if entry.entry.rule == "contract" for note in _short_hours(supply, entry)),
        *(note for entry in checker.entries for note in _many_nights(supply, demands, entry)),
        *(note for entry in checker.entries for note in _short_share(supply, demands, entry)),
    ]
    return list({note.message: note for note in notes}.values())


def _empty_groups(problem: Problem, entries: list[Applied]) -> Iterator[Impossibility]:
    idle: dict[str, int] = {}
    for entry in entries:
        if entry.nurses or not problem.ward.nurses:
            continue
        who = phrases.team(entry.entry, problem.ward)
        bounds = [entry.values[key] for key in ("min", "min_skill") if key in entry.values]
        if entry.entry.rule == "staffing" and bounds and all(bounds) and entry.days:
            rule = sentence(entry.entry, problem.ward)
            yield Impossibility(tr("{rule}: but nobody in {team} is on the ward", rule=rule, team=who))
        elif not problem.ward.selected(entry.entry):
            idle[who] = idle.get(who, 0) + 1
    for who, number in idle.items():
        rules = trn("{count} rule", "{count} rules", number)
        yield Impossibility(tr("Nobody is in {team}, yet it is named by {rules}", team=who, rules=rules))


def _contradictions(problem: Problem) -> Iterator[Impossibility]:
    for cell, avoided in problem.requests.avoid.items():
        possible = problem.wanted(cell) or problem.domain(cell)
        if possible <= avoided and cell not in problem.roster.fixed:
            name, day = problem.name(cell[0]), problem.calendar.label(cell[1])
            if problem.wanted(cell):
                shifts = codes_text(problem.ward, possible)
                text = tr("{nurse}: asked both for and against {shifts} on {day}", nurse=name, shifts=shifts, day=day)
            else:
                text = tr("{nurse}: asked for no shift on {day}", nurse=name, day=day)
            yield Impossibility(text, (cell,))


def _broken_already(problem: Problem, checker: Checker) -> Iterator[Impossibility]:
    """The hard rules that break when nothing is filled in but the fixed cells and the wants that leave no choice."""
    roster = problem.roster
    given: dict[Cell, str | None] = {cell: roster[cell] for cell in roster.fixed}
    for cell, wanted in problem.requests.want.items():
        if cell[1] in problem.days and cell not in given and len(codes := wanted & problem.domain(cell)) == 1:
            given[cell] = min(codes)
    skeleton = Roster.empty(roster.rows, len(problem.days)).with_codes(given)
    for violation in by_importance(found for found in checker.violations(skeleton) if found.level.hard):
        if violation.rule == "staffing" and violation.miss and not violation.miss.bound.upper:
            continue  # counted more sharply below
        cells = tuple(cell for cell in violation.cells if cell in given)
        if violation.rule == "night_average":  # it has no cells of its own
            cells = tuple(cell for cell, code in given.items() if code in problem.ward.work)
        if violation.rule == "avoid" and violation.cells[0] not in roster.fixed:
            continue  # a contradiction
        cause = _CAUSES[any(cell not in roster.fixed for cell in cells), any(cell in roster.fixed for cell in cells)]
        text = tr("{subject}: {what}", subject=cause, what=violation.message)
        yield Impossibility(text, cells or violation.cells, violation.day)


def _short_day(supply: Supply, staffing: list[Applied], demands: list[Applied], day: int) -> Iterator[Impossibility]:
    problem, short = supply.problem, False
    for entry in staffing:
        heads, skill = entry.values.get("min"), entry.values.get("min_skill")
        if (heads is None and skill is None) or day not in entry.days:
            continue
        able = supply.able(entry.nurses, entry.codes, day)
        points = sum(problem.ward.nurse_by_id[nurse].skill for nurse in able)
        if (heads is None or len(able) < heads) and (skill is None or points < skill):
            short = True
            amount, need, have = (skill_on, skill, points) if heads is None else (heads_on, heads, len(able))
            yield _too_few(entry, day, able, amount(entry.shifts_named(), entry.entry, entry.ward, need or 0), have)
    today = [entry for entry in demands if day in entry.days]
    for team in () if short else {tuple(entry.nurses): entry for entry in today}.values():
        parts = separate([entry for entry in today if supply.within(entry, team)], supply)
        codes = frozenset[str]().union(*(entry.codes for entry in parts))
        needed, able = sum(entry.values["min"] for entry in parts), supply.able(team.nurses, codes, day)
        if len(able) < needed:
            together = tr("{shifts} together", shifts=printable(listed(problem.ward.in_order(codes))))
            yield _too_few(team, day, able, heads_on(together, team.entry, team.ward, needed), len(able))


def _too_few(team: Applied, day: int, able: list[str], need: Words, have: int) -> Impossibility:
    text = (_FEW_FREE if able else _NONE_FREE).with_places(have, day=team.calendar.label(day), amount=need)
    return Impossibility(str(text), tuple((nurse, day) for nurse in team.nurses if nurse not in able), day)


def _short_period(supply: Supply, demands: list[Applied]) -> Iterator[Impossibility]:
    """More shifts of some kind are demanded over the period than the staff may work."""
    ward = supply.problem.ward
    kinds = {*(entry.codes for entry in demands), *supply.capped_kinds, ward.work}
    for team in {tuple(entry.nurses): entry for entry in demands}.values():
        own = [entry for entry in demands if supply.within(entry, team)]
        reported: list[frozenset[str]] = []
        for codes in sorted(kinds, key=lambda kind: (len(kind), sorted(kind))):
            inside = [entry for entry in own if entry.codes <= codes]
            if not inside or any(kind <= codes for kind in reported):
                continue
            needed = 0
            for day in supply.problem.days:
                parts = separate([entry for entry in inside if day in entry.days], supply)
                # What a single day lacks has been said already.
                needed += min(sum(entry.values["min"] for entry in parts), len(supply.able(team.nurses, codes, day)))
            most = sum(supply.most(nurse, codes) for nurse in team.nurses)
            if most < needed:
                reported.append(codes)
                shifts, who = codes_text(ward, codes), phrases.team(team.entry, ward)
                what = trn("{count} shift of {shifts}", "{count} shifts of {shifts}", needed, shifts=shifts)
                yield Impossibility(str(_PERIOD_SHORT.with_places(amount=what, team=who, most=most)))


def _short_hours(supply: Supply, contract: Applied) -> Iterator[Impossibility]:
    """A nurse cannot work enough for her contract."""
    work = contract.ward.work
    for nurse, account, needed, allowed in minutes_to_work(contract):
        most = supply.most(nurse, work) * max(account.pay[code] for code in work)
        if most < needed <= allowed:
            places = {"nurse": supply.problem.name(nurse), "needed": hours_text(needed), "most": hours_text(most)}
            yield Impossibility(
                tr("{nurse} needs {needed} hours of shifts for her contract, but may work at most {most}", **places)
            )


def _many_nights(supply: Supply, demands: list[Applied], average: Applied) -> Iterator[Impossibility]:
    """The night hours that staffing demands are too many, even shared among all who count."""
    if average.entry.rule != "night_average" or 60 * average.values.get("max", 0) < LEAST or not average.nurses:
        return
    ward, minutes = average.ward, average.once(band_minutes)
    whole = {code: minutes.get(code, 0) + minutes.get(ward.shifts[code].then or "", 0) for code in ward.shifts}
    second_cells, needed = {shift.then for shift in ward.shifts.values()}, 0
    for day in supply.problem.days:
        worth = whole if day + 1 in supply.problem.days else minutes
        today = [entry for entry in demands if day in entry.days and entry.codes.isdisjoint(second_cells)]
        needed += sum(it.values["min"] * min(worth.get(code, 0) for code in it.codes) for it in separate(today, supply))
    for nurse in {nurse for entry in demands for nurse in entry.nurses}.difference(average.nurses):
        needed -= sum(supply.most(nurse, frozenset({code})) * whole[code] for code in ward.work - second_cells)
    if needed > round(60 * average.values["max"]) * len(average.nurses):
        text = tr(
            "The staffing needs {hours} night hours from {count} nurses, which is more than {limit:g} on average",
            hours=hours_text(needed), count=len(average.nurses), limit=average.values["max"],
        )  # fmt: skip
        yield Impossibility(text)


def _short_share(supply: Supply, demands: list[Applied], share: Applied) -> Iterator[Impossibility]:
    """A nurse cannot have her part of even the fewest shifts that staffing demands."""
    if share.entry.rule != "share" or not share.values.get("hard") or "shifts" not in share.values:
        return
    pool, total = share.once(Pool), 0
    inside = [entry for entry in demands if entry.codes <= share.codes and supply.within(entry, share)]
    for day in share.days:
        # A shift of someone on long leave is no part of the total.
        uncounted = [nurse for nurse in share.nurses if not pool.chances[nurse] & span(day, day + 1)]
        needed = sum(it.values["min"] for it in separate([it for it in inside if day in it.days], supply))
        total += max(needed - len(supply.able(uncounted, share.codes, day)), 0)
    for nurse in share.nurses:
        free = sum(bool(supply.able([nurse], share.codes, day)) for day in days_in(pool.chances[nurse]))
        if (most := min(free, supply.most(nurse, share.codes))) < (fewest := pool.allowed(nurse, total)[0]):
            places = {"nurse": share.problem.name(nurse), "what": shared_thing(share.entry), "most": most}
            text = tr(
                "{nurse} needs {count} for her share of {what}, but may have at most {most}", count=fewest, **places
            )
            yield Impossibility(text)
