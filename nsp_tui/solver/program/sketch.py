"""A first roster while the rules are still to be grounded. It heeds only the few that give a roster its shape."""

from clingo.control import Control

from nsp_tui.model import Cell, Problem, Roster
from nsp_tui.rules.applied import Applied
from nsp_tui.solver.program.facts import Facts
from nsp_tui.solver.program.grounding import encoding, source

_HEEDED = ("staffing", "succession")  # and the requests; all only as far as they are hard
# One violation after another is ruled out, if it still can be. Random signs then keep a row from being all one code.
_GREEDY = ("--heuristic=Domain", "--dom-mod=false,opt", "--sign-def=rnd", "--no-init-moms", "--eq=0")


class _SketchFacts(Facts):
    def _add_cell(self, cell: Cell, at: str) -> None:
        held = self._problem.roster[cell]
        numbers = sorted(self.shift_number[code] for code in ([held] if held else self._problem.domain(cell)))
        self._lines.append(f"option({at},({';'.join(map(str, numbers))})).")

    def _add_entry(self, entry: Applied) -> None:
        if entry.entry.rule in _HEEDED:
            super()._add_entry(entry)

    def _steps(self, entry: Applied, bound: str, furthest: int) -> list[int]:
        return [1] if furthest > 0 else []


def sketch(problem: Problem, seed: int, conflicts: int) -> Roster | None:
    """The roster with its empty cells filled; None if that takes more conflicts."""
    options = ["--warn=none", *_GREEDY, f"--solve-limit={conflicts}", f"--seed={seed % 2**31}"]
    control = Control(options, logger=lambda _code, _message: None)
    control.add(source(_SketchFacts(problem), [True]) + encoding("minimize"))
    control.ground()
    nurses, codes = list(problem.ward.nurse_by_id), list(problem.ward.shifts)
    with control.solve(yield_=True) as models:
        if (model := models.model()) is None:
            return None
        cells = (atom.arguments for atom in model.symbols(shown=True) if atom.name == "assigned")
        return problem.roster.with_codes({(nurses[n.number], d.number): codes[s.number] for n, d, s in cells})
