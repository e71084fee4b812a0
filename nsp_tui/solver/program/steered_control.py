"""The solver that lives across restarts, which set its fixes and priorities through the externals of restart.lp."""

from collections.abc import Mapping, Sequence

from nsp_tui.model import Cell
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.program.grounding import GroundProgram


class SteeredControl(LoadedControl):
    def __init__(self, program: GroundProgram, options: Sequence[str] = ("--opt-heuristic=sign",)) -> None:
        super().__init__(program, [*options, "--heuristic=Domain"], steered=True)
        self._true: set[int] = set()

    def restart(self, fixed: Mapping[Cell, str], prioritised: Mapping[Cell, str]) -> None:
        wanted = {self.program.fixed[cell][code] for cell, code in fixed.items()}
        wanted |= {atom for cell, code in prioritised.items() if (atom := self.program.prioritised[cell].get(code))}
        for atom in sorted(wanted ^ self._true):
            self.control.assign_external(atom, atom in wanted)
        self._true = wanted
