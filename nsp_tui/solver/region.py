"""Destroy and repair within one region: free some cells, hold the rest, and take any filling that costs no more."""

from collections.abc import Sequence
from random import Random

from clingo.solving import Model

from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.instance import Instance
from nsp_tui.solver.neighbourhoods import STEP_SHAPES, Area, Shape
from nsp_tui.solver.task import Task, as_bound
from nsp_tui.solver.tune import T

_FIRST_SIZE, _LEAST_SIZE = 90.0, 10.0
_RESIZE = 1.05


class RegionSearch:
    """The instance holds only this region, so a step costs little beyond its conflicts."""

    def __init__(self, task: Task, instance: Instance, roster: Roster, sums: Sequence[int], random: Random) -> None:
        self._task, self._instance, self._random = task, instance, random
        self.roster, self._sums = roster, list(sums)
        self._cells = list(instance.program.assigned)
        nurses, days = dict.fromkeys(cell[0] for cell in self._cells), sorted({cell[1] for cell in self._cells})
        self._area = Area(list(nurses), days, random)

    def run(self, sizes: dict[Shape, float], big=False, kick=False) -> None:
        """`sizes` learns how many cells of each shape a step can search to the end about half the time."""
        self.conf = T.conf * 8 if big else T.conf
        self.kick = kick
        for _ in range(T.inner // 4 if big else T.inner):
            if self._task.stop.is_set():
                return
            shape = self._random.choice(STEP_SHAPES)
            size = sizes.get(shape, _FIRST_SIZE)
            free = set(shape(self._area, size))
            exhausted = self._step(free)
            sizes[shape] = min(size * _RESIZE ** (1 + 2 * big), len(self._cells)) if exhausted else max(size / _RESIZE ** (1 + 2 * big), _LEAST_SIZE)
            self._task.count_step()
            if exhausted and free.issuperset(self._cells):
                return

    def _step(self, free: set[Cell]) -> bool:
        instance = self._instance

        def take(model: Model) -> None:
            self.roster = instance.read(model, self.roster, (cell for cell in self._cells if cell in free))
            self._sums = list(model.cost)

        held = instance.literals(self.roster, (cell for cell in self._cells if cell not in free))
        if self.kick:
            self.kick = False
            cells = [c for c in self._cells if c in free and len(instance.program.assigned[c]) > 1]
            held += [-x for x in instance.literals(self.roster, self._random.sample(cells, min(len(cells), T.kick)))]
            return instance.solve(self._task.stop, held, on_last=take, bound=as_bound(self._sums[:-1]), conflicts=self.conf).exhausted
        return instance.solve(
            self._task.stop, held, on_last=take, bound=as_bound(self._sums), conflicts=self.conf
        ).exhausted
