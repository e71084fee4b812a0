"""Looks for the roster of the least rank, and has a good one to give whenever it is stopped.

Most repairs end with the first attempt on the whole ward. Where the hard levels cannot be proven, rounds of smaller
attempts follow: some on neighbourhoods, then one for each harmful violation, then the whole ward with more effort.
"""

import random
from collections.abc import Callable, Sequence

from nsp_tui.model import Cell, Violation
from nsp_tui.model.cost import unfolded
from nsp_tui.rules.checker import by_importance
from nsp_tui.solver.repair.repair_solver import Attempt, Candidate, RepairSolver
from nsp_tui.solver.stop import Stop

_WHOLE_CONFLICTS, _VIOLATION_CONFLICTS, _NEIGHBOURHOOD_CONFLICTS = 8000, 1000, 400
_NEIGHBOURHOODS = 10
_VIOLATIONS_A_ROUND = 12


class Descent:
    def __init__(
        self,
        solver: RepairSolver,
        assumptions: Sequence[int],
        start: Candidate | None = None,
        report: Callable[[Candidate], None] = lambda _: None,
    ) -> None:
        """`start`, if given, meets the assumptions and has no empty cell to fill."""
        self._solver, self._assumptions, self._report = solver, list(assumptions), report
        self.best = start
        self._floor: tuple[int, ...] = ()
        self._exhausted = False
        self._random = random.Random(0)
        self._share = 0.2  # of the nurses or days, in a neighbourhood

    @property
    def least(self) -> bool:
        """Whether the harm, and then the number of changes, are proven least."""
        return self.best is not None and self.best.rank.leading == self._floor

    def run(self, stop: Stop) -> Candidate | None:
        """Ends after a round with no gain."""
        with Stop(stop.seconds_left * 0.95, stop) as searching:
            self._rounds(searching)
        if self.best is not None and not self.least:  # take back what was changed for nothing
            changed = set(self.best.roster.changes_from(self._solver.goal.problem.roster))
            if changed:
                self._attempt(stop, self._solver.holding(self.best.roster, changed), _NEIGHBOURHOOD_CONFLICTS)
        return self.best

    def _rounds(self, stop: Stop) -> None:
        effort = 1
        self._whole(stop, effort)
        while not (stop.is_set() or (self._exhausted and (self.least or self.best is None))):
            before = self.best
            self._neighbourhoods(stop)
            if not self.least:
                self._each_violation(stop, effort)
            effort *= 2
            if not (self._exhausted or self.least):
                self._whole(stop, effort)
            if self.best is before is not None:
                break

    def _attempt(self, stop: Stop, assumptions: Sequence[int], conflicts: int) -> Attempt:
        attempt = self._solver.attempt(stop, [*self._assumptions, *assumptions], conflicts)
        if attempt.best and (self.best is None or attempt.best.rank < self.best.rank):
            self.best = attempt.best
            self._report(attempt.best)
        return attempt

    def _whole(self, stop: Stop, effort: int) -> None:
        with Stop(stop.seconds_left * 0.3, stop) as turn:
            attempt = self._attempt(turn, (), _WHOLE_CONFLICTS * effort)
        self._floor, self._exhausted = max(self._floor, attempt.floor), attempt.exhausted
        if self.best is None and not attempt.exhausted:
            self._any_roster(stop)

    def _any_roster(self, stop: Stop) -> None:
        """Core-guided search may give nothing until it is nearly done."""
        found: list[Candidate] = []
        solver = self._solver
        solver.instance.solve(stop, self._assumptions, lambda model: found.append(solver.read(model)), mode="ignore")
        if found:
            self.best = found[0]
            self._report(found[0])

    def _harmful(self) -> list[Violation]:
        return by_importance(self._solver.goal.harmful([*unfolded(self.best.violations)])) if self.best else []

    def _each_violation(self, stop: Stop, effort: int) -> None:
        """Taking the other violations as given spares the proof that they must stay, which is what takes long."""
        harmful = self._harmful()
        chosen = {found.key for found in self._random.sample(harmful, min(len(harmful), _VIOLATIONS_A_ROUND))}
        for key in [None, *(found.key for found in harmful if found.key in chosen)]:
            reached = {found.key: self._solver.reached(found) for found in self._harmful()}
            if key is None or reached.get(key):
                given = [literal for other, literals in reached.items() if other != key for literal in literals]
                lessened = [] if key is None else [-reached[key][-1]]
                with Stop(stop.seconds_left * 0.15, stop) as turn:
                    self._attempt(turn, [*lessened, *given], _VIOLATION_CONFLICTS * effort)

    def _neighbourhoods(self, stop: Stop) -> None:
        """Goes on while there are gains that matter: soft ones do only once the rest is proven."""
        idle = 0
        while (best := self.best) is not None and idle < _NEIGHBOURHOODS and not stop.is_set():
            held = self._solver.holding(best.roster, self._free_cells(best))
            exhausted = self._attempt(stop, held, _NEIGHBOURHOOD_CONFLICTS).exhausted
            self._share = min(self._share * (1.15 if exhausted else 0.85), 0.9)
            now = self.best or best
            gained = now is not best and (self.least or now.rank.leading < best.rank.leading)
            idle = 0 if gained else idle + 1

    def _free_cells(self, best: Candidate) -> set[Cell]:
        """Some rows or some days, around a harmful violation or a cell that has changed."""
        problem, rng = self._solver.goal.problem, self._random
        nurses, days = list(problem.ward.nurse_by_id), problem.days
        changed = best.roster.differences(problem.roster)
        harmed = [
            rng.choice(found.cells) if found.cells else (rng.choice(nurses), found.day or 0)
            for found in self._harmful()
        ]
        nurse, day = rng.choice(rng.choice([harmed, changed]) or harmed or changed or [(nurses[0], 0)])
        if rng.random() < 0.5:
            rows = {nurse, *rng.sample(nurses, max(round(len(nurses) * self._share), 1))}
            return {(one, each) for one in rows for each in days}
        width = max(round(len(days) * self._share), 2)
        first = day - rng.randrange(width)
        return {(one, each) for one in nurses for each in days if one == nurse or first <= each < first + width}
