"""What simple counting shows to be impossible, before any search.

Only requests, fixed cells and hard rules are counted, so a note holds for every roster that keeps them.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.model.text import counted, listed, printable
from nsp_tui.rules import phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.rules.feasibility.supply import Supply, separate
from nsp_tui.rules.registry import sentence
from nsp_tui.rules.requests import codes_text


@dataclass(frozen=True)
class Impossibility:
    message: str
    cells: tuple[Cell, ...] = ()  # the requests and fixed cells behind it; may be none
    day: int | None = None  # set when it is about one day's staff


def impossibilities(problem: Problem, checker: Checker | None = None) -> list[Impossibility]:
    """A `checker` of the same problem saves the time of making one."""
    checker = checker or Checker(problem)
    supply = Supply(problem, checker.entries)
    staffing = [entry for entry in checker.entries if entry.entry.rule == "staffing" and entry.nurses]
    # Skill can stand in for heads, so only a head count with no such twin is sure to be needed.
    demands = [entry for entry in staffing if entry.values.get("min") and "min_skill" not in entry.values]
    notes = [
        *_empty_groups(problem, checker.entries),
        *_contradictions(problem),
        *_broken_already(problem, checker),
        *(note for day in problem.days for note in _short_day(supply, staffing, demands, day)),
        *_short_period(supply, demands),
    ]
    return list({note.message: note for note in notes}.values())


def _empty_groups(problem: Problem, entries: list[Applied]) -> Iterator[Impossibility]:
    idle: dict[str, int] = {}
    for entry in entries:
        if entry.nurses or not problem.ward.nurses:
            continue
        who = phrases.who(entry.entry, problem.ward, "the staff")
        bounds = [entry.values[key] for key in ("min", "min_skill") if key in entry.values]
        if entry.entry.rule == "staffing" and bounds and all(bounds) and entry.days:
            yield Impossibility(f"{sentence(entry.entry, problem.ward)}: but nobody in {who} is on the ward")
        elif not problem.ward.selected(entry.entry):
            idle[who] = idle.get(who, 0) + 1
    for who, number in idle.items():
        yield Impossibility(f"Nobody is in {who}, yet it is named by {counted(number, 'rule')}")


def _contradictions(problem: Problem) -> Iterator[Impossibility]:
    for cell, avoided in problem.requests.avoid.items():
        possible = problem.wanted(cell) or problem.domain(cell)
        if possible <= avoided and cell not in problem.roster.fixed:
            asked = f"both for and against {codes_text(problem, possible)}" if problem.wanted(cell) else "for no shift"
            when = problem.calendar.label(cell[1])
            yield Impossibility(f"{problem.name(cell[0])}: asked {asked} on {when}", (cell,))


def _broken_already(problem: Problem, checker: Checker) -> Iterator[Impossibility]:
    """The hard rules that break when nothing is filled in but the fixed cells and the wants that leave no choice."""
    roster = problem.roster
    given: dict[Cell, str | None] = {cell: roster[cell] for cell in roster.fixed}
    for cell, wanted in problem.requests.want.items():
        if cell[1] in problem.days and cell not in given and len(codes := wanted & problem.domain(cell)) == 1:
            given[cell] = min(codes)
    skeleton = Roster.empty(roster.rows, len(problem.days)).with_codes(given)
    for violation in by_importance(found for found in checker.violations(skeleton) if found.level.hard):
        if violation.rule == "staffing" and str(violation.key[1]).startswith("min"):
            continue  # counted more sharply below
        cells = tuple(cell for cell in violation.cells if cell in given)
        if violation.rule == "avoid" and cells[0] not in roster.fixed:
            continue  # a contradiction
        causes = sorted({"fixed cells" if cell in roster.fixed else "requests" for cell in cells}, reverse=True)
        lead = f"Through {listed(causes)} alone" if causes else "In any roster"
        yield Impossibility(f"{lead}: {violation.message}", cells or violation.cells, violation.day)


def _short_day(supply: Supply, staffing: list[Applied], demands: list[Applied], day: int) -> Iterator[Impossibility]:
    problem, short = supply.problem, False
    for entry in staffing:
        heads, skill = entry.values.get("min"), entry.values.get("min_skill")
        if (heads is None and skill is None) or day not in entry.days:
            continue
        able = supply.able(entry.nurses, entry.codes, day)
        points = sum(problem.ward.nurse_by_id[nurse].skill for nurse in able)
        if (heads is None or len(able) < heads) and (skill is None or points < skill):
            need, have = (f"skill {skill}", f"skill {points}") if heads is None else (heads, len(able))
            short = True
            yield _too_few(supply, entry, day, able, f"{need}{_team(entry)} on {entry.shifts_text}", str(have))
    today = [entry for entry in demands if day in entry.days]
    for team in () if short else {tuple(entry.nurses): entry for entry in today}.values():
        parts = separate([entry for entry in today if supply.within(entry, team)], supply)
        codes = frozenset[str]().union(*(entry.codes for entry in parts))
        needed, able = sum(entry.values["min"] for entry in parts), supply.able(team.nurses, codes, day)
        if len(able) < needed:
            shifts = printable(listed(problem.ward.in_order(codes)))
            yield _too_few(supply, team, day, able, f"{needed}{_team(team)} on {shifts} together", str(len(able)))


def _too_few(supply: Supply, team: Applied, day: int, able: list[str], need: str, have: str) -> Impossibility:
    left = "nobody is" if not able else f"only {have} {'is' if have == '1' or not have.isdigit() else 'are'}"
    cells = tuple((nurse, day) for nurse in team.nurses if nurse not in able)
    return Impossibility(f"{supply.problem.calendar.label(day)} needs {need}, but {left} free for it", cells, day)


def _short_period(supply: Supply, demands: list[Applied]) -> Iterator[Impossibility]:
    """More shifts of some kind are demanded over the period than the staff may work."""
    ward = supply.problem.ward
    kinds = {*(entry.codes for entry in demands), *supply.capped_kinds(), ward.work}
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
                what = "work shifts" if codes == ward.work else f"shifts of {codes_text(supply.problem, codes)}"
                who = phrases.who(team.entry, ward, "the staff")
                yield Impossibility(f"The period needs {needed} {what} from {who}, who may work at most {most}")


def _team(entry: Applied) -> str:
    chosen = "nurses" in entry.values or "except" in entry.values
    return f" of {phrases.who(entry.entry, entry.ward, 'the staff')}" if chosen else ""
