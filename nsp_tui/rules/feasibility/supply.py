"""Who is free for which shifts, and how many of them each nurse may work."""

from collections import defaultdict

from nsp_tui.model import Cell, Codes, Problem
from nsp_tui.model.requests import NO_CODES
from nsp_tui.rules.allowance import AllowanceRule
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.registry import RULES


class Supply:
    def __init__(self, problem: Problem, entries: list[Applied]) -> None:
        self.problem = problem
        self.teams = {entry.number: frozenset(entry.nurses) for entry in entries}
        self._caps: dict[str, list[tuple[Codes, frozenset[int], int]]] = defaultdict(list)
        for entry in entries:
            rule = RULES[entry.entry.rule]
            for nurse in entry.nurses if rule.name in ("frequency", "work_days") else ():
                most = (rule.limits(entry, nurse) if isinstance(rule, AllowanceRule) else entry.values).get("max")
                if most is not None:
                    self._caps[nurse].append((entry.codes, frozenset(entry.days), most))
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

    def capped_kinds(self) -> set[Codes]:
        return {kind for caps in self._caps.values() for kind, _, most in caps if most}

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
