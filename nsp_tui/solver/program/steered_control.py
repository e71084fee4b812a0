"""A solver that lives across restarts, which set its fixes and priorities through the externals of restart.lp."""

from collections.abc import Iterable, Mapping, Sequence

from nsp_tui.model import Cell
from nsp_tui.solver.program.control import LoadedControl, Objective
from nsp_tui.solver.program.ground_program import GroundProgram


class SteeredControl(LoadedControl):
    def __init__(
        self,
        program: GroundProgram,
        options: Sequence[str],
        objective: Objective | None = None,
        extra: Iterable[bytes] = (),
    ) -> None:
        super().__init__(program, [*options, "--heuristic=Domain"], steered=True, objective=objective, extra=extra)
        self._true: set[int] = set()

    def restart(self, fixed: Mapping[Cell, str], prioritised: Mapping[Cell, str], others: Iterable[int] = ()) -> None:
        """`others` are the externals of `extra` that are to hold."""
        wanted = {self.program.fixed[cell][code] for cell, code in fixed.items()}
        wanted |= {self.program.prioritised[cell][code] for cell, code in prioritised.items()}
        wanted |= set(others)
        for atom in sorted(wanted ^ self._true):
            self.control.assign_external(atom, atom in wanted)
        self._true = wanted
