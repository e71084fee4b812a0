"""Evaluates a ward's own rules on rosters, going only over what changed since the last."""

import heapq
from collections import defaultdict

from nsp_tui.model import Cell, Problem, Roster, Violation, listed
from nsp_tui.solver.own_rules.circuit import Gate, violation_key
from nsp_tui.solver.own_rules.trial import circuit_of

# An empty cell makes its atoms open, and so whatever hangs on them.
_FALSE, _OPEN, _TRUE = range(3)


class OwnChecker:
    """Serves all problems of one `identity`, in one thread."""

    def __init__(self, problem: Problem) -> None:
        """Raises InputError."""
        self._problem, self._circuit = problem, circuit_of(problem)
        self._atoms: dict[Cell, dict[str, int]] = defaultdict(dict)
        codes = list(problem.ward.shifts)
        for atom, (nurse, day, code) in self._circuit.inputs.items():
            self._atoms[problem.ward.nurses[nurse].id, day][codes[code]] = atom
        self._readers: dict[int, set[int]] = defaultdict(set)
        for number, stage in enumerate(self._circuit.stages):
            for gate in stage:
                for literal, _ in gate.body:
                    self._readers[abs(literal)].add(number)
        self._values: dict[int, int] = defaultdict(int)
        self._roster: Roster | None = None
        self._worded: dict[int, Violation] = {}

    def violations(self, roster: Roster) -> list[Violation]:
        """Those that stand however the empty cells are filled."""
        values, stale = self._values, set(range(len(self._circuit.stages)) if self._roster is None else ())
        for cell in self._atoms if self._roster is None else roster.differences(self._roster):
            held = roster[cell]
            for code, atom in self._atoms.get(cell, {}).items():
                value = _OPEN if held is None else _TRUE if code == held else _FALSE
                if value != values[atom]:
                    values[atom] = value
                    stale |= self._readers[atom]
        self._roster = roster
        queue = sorted(stale)
        while queue:
            for atom in self._settle(heapq.heappop(queue)):
                for reader in self._readers[atom] - stale:
                    stale.add(reader)
                    heapq.heappush(queue, reader)
        findings = enumerate(self._circuit.findings)
        return [self._violation(place) for place, finding in findings if values[finding.atom] == _TRUE]

    def _settle(self, number: int) -> list[int]:
        """Takes a stage to its least fixed point, and gives the atoms that changed."""
        values, stage = self._values, self._circuit.stages[number]
        before = {gate.head: values[gate.head] for gate in stage}
        values.update(dict.fromkeys(before, _FALSE))
        loops, rising = len(before) > 1, True
        while rising:
            rising = False
            for gate in stage:
                if (value := self._value(gate)) > values[gate.head]:
                    values[gate.head], rising = value, loops
        return [atom for atom, value in before.items() if values[atom] != value]

    def _value(self, gate: Gate) -> int:
        sums, values = [0, 0, 0], self._values
        for literal, weight in gate.body:
            sums[values[literal] if literal > 0 else _TRUE - values[-literal]] += weight
        return _TRUE if sums[_TRUE] >= gate.bound else _OPEN if sums[_TRUE] + sums[_OPEN] >= gate.bound else _FALSE

    def _violation(self, place: int) -> Violation:
        if place not in self._worded:
            problem, (_, level, cost, text, nurses, days) = self._problem, self._circuit.findings[place]
            about = listed(map(problem.name, nurses)), listed(map(problem.calendar.label, days))
            inside = [day for day in days or problem.days if day in problem.days] if nurses or days else []
            cells = tuple((nurse, day) for nurse in nurses or problem.ward.nurse_by_id for day in inside)
            day = inside[0] if len(inside) == 1 and not nurses else None
            key, subject = violation_key(place), ", ".join(filter(None, about))
            self._worded[place] = Violation("own", level, cost, text, cells, key, None, day, nurses, subject=subject)
        return self._worded[place]
