"""Destroy and repair within one region: free some cells, hold the rest, and take any filling that costs no more."""

from collections.abc import Collection, Sequence
from random import Random

from clingo.solving import Model

from nsp_tui.model import Cell, Roster
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.search.lns.neighbourhoods import STEP_SHAPES, Area, Shape
from nsp_tui.solver.search.task import Task, as_bound


class RegionSearch:
    """The instance holds only this region, so a step costs little beyond its conflicts."""

    def __init__(
        self,
        task: Task,
        instance: LoadedControl,
        roster: Roster,
        sums: Sequence[int],
        random: Random,
        spare: Collection[Cell] = (),
    ) -> None:
        """The `spare` cells lie outside the region, and every other step frees them too."""
        self._task, self._tuning, self._instance, self._random = task, task.tuning, instance, random
        self.roster, self._sums = roster, list(sums)
        self._cells = list(instance.program.assigned)
        self._spare = set(spare)
        own = [cell for cell in self._cells if cell not in self._spare]
        nurses, days = dict.fromkeys(nurse for nurse, _ in own), sorted({day for _, day in own})
        self._area = Area(list(nurses), days, random)

    def kick(self) -> None:
        """Forces a few cells to change, at the least price in the lowest level, to leave a dead end."""
        free = set(self._shape()(self._area, self._tuning.first_step_cells))
        movable = [cell for cell, atoms in self._instance.program.assigned.items() if cell in free and len(atoms) > 1]
        kicked = self._random.sample(movable, min(len(movable), self._tuning.kicked_cells))
        self._step(free, self._sums[:-1], [-atom for atom in self._instance.literals(self.roster, kicked)])

    def run(self, sizes: dict[Shape, float]) -> None:
        """`sizes` learns how many cells of each shape a step can search to the end a little over half the time."""
        for _ in range(len(self._cells) // self._tuning.region_cells_per_step + 1):
            if self._task.stop.is_set():
                return
            shape = self._shape()
            size = sizes.get(shape, self._tuning.first_step_cells)
            free = set(shape(self._area, size))
            if self._spare and self._random.random() < 0.5:
                free |= self._spare
            exhausted = self._step(free, self._sums)
            size = size * self._tuning.step_growth if exhausted else size / self._tuning.step_shrinking
            sizes[shape] = max(min(size, len(self._cells)) if exhausted else size, self._tuning.least_step_cells)
            self._task.count_step()
            if exhausted and free.issuperset(self._cells):
                return

    def _shape(self) -> Shape:
        return self._random.choices(list(STEP_SHAPES), list(STEP_SHAPES.values()))[0]

    def _step(self, free: set[Cell], bound: Sequence[int], demands: Sequence[int] = ()) -> bool:
        instance = self._instance

        def take(model: Model) -> None:
            self.roster = instance.read(model, self.roster, (cell for cell in self._cells if cell in free))
            self._sums = list(model.cost)

        held = [*instance.literals(self.roster, (cell for cell in self._cells if cell not in free)), *demands]
        conflicts = self._tuning.step_conflicts
        return instance.solve(self._task.stop, held, on_last=take, bound=as_bound(bound), conflicts=conflicts).exhausted
