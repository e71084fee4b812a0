"""Destroy and repair within one region: free some cells, hold the rest, and take any filling that costs no more."""

from collections.abc import Collection, Sequence
from random import Random

from clingo.solving import Model

from nsp_tui.model import Cell, Roster
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.search.lns.neighbourhoods import STEP_SHAPES, Area, Shape
from nsp_tui.solver.search.task import Task, as_bound
from nsp_tui.solver.search.tuning import Tuning


class StepSizes:
    """How many cells of each shape a step can search to the end a little over half the time."""

    def __init__(self, tuning: Tuning, barred: float | None) -> None:
        self._tuning, self._steps = tuning, 0
        self._usual = tuning.first_step_cells * (1 + (barred or 0))
        self._factors = dict.fromkeys(STEP_SHAPES, 1.0)

    @property
    def region_scale(self) -> float:
        """Where steps can be larger, regions are too."""
        least, most = self._tuning.region_scales
        return min(max(self._usual / self._tuning.usual_step_cells, least), most)

    def of(self, shape: Shape) -> float:
        return max(self._usual * self._factors[shape], self._tuning.least_step_cells)

    def learn(self, shape: Shape, exhausted: bool, most: int) -> None:
        """The shapes learn together, and quickly at first, since a short search has few steps of each."""
        tuning = self._tuning
        if self.of(shape) >= most if exhausted else self.of(shape) <= tuning.least_step_cells:
            return
        self._steps += 1
        change = tuning.step_growth if exhausted else 1 / tuning.step_shrinking
        self._usual *= change ** (0.5 + 6 / (self._steps + 2))
        self._factors[shape] = min(max(self._factors[shape] * change**0.5, 0.4), 2.5)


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

    def sweep(self) -> None:
        """Frees every row in turn, a few at a time."""
        nurses = self._area.nurses
        for count in self._tuning.sweep_rows:
            nurses = self._random.sample(nurses, len(nurses))
            for first in range(0, len(nurses), count):
                if self._task.stop.is_set():
                    return
                rows = nurses[first : first + count]
                self._step({cell for cell in self._cells if cell[0] in rows}, self._sums)
                self._task.count_step()

    def run(self, sizes: StepSizes) -> None:
        left = self._tuning.region_passes * len(self._cells)
        for _ in range(self._tuning.most_region_steps):
            if self._task.stop.is_set() or left < 0:
                return
            shape = self._shape()
            size = sizes.of(shape)
            free = set(shape(self._area, size) if size < len(self._cells) else self._cells)
            if self._spare and self._random.random() < 0.5:
                free |= self._spare
            exhausted = self._step(free, self._sums)
            left -= len(free)
            sizes.learn(shape, exhausted, len(self._cells))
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
