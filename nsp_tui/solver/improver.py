"""One thread's loop: pick a walker and a region, search the region, and share what it gains."""

from collections import defaultdict
from collections.abc import Sequence
from random import Random
from typing import Generic, TypeVar

from nsp_tui.model.cost import Cost
from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.facts import level_number
from nsp_tui.solver.instance import Instance, advice
from nsp_tui.solver.neighbourhoods import REGION_SHAPES, Area, Shape
from nsp_tui.solver.region import RegionSearch
from nsp_tui.solver.task import Task
from nsp_tui.solver.tune import T
from nsp_tui.solver.walker import Walker
from nsp_tui.solver.workshop import Workshop

Option = TypeVar("Option")
_OPTIMISERS = ("bb,lin", "usc,oll,disjoint,stratify")
# Saved phases would refill a region just as it was; random signs and quick restarts make ties differ.
_WANDERING = ("--save-progress=0", "--sign-def=rnd", "--restarts=L,16", "--opt-heuristic=sign")
_FORGETTING = 0.97


class Roulette(Generic[Option]):
    """Picks more often the options that have lately brought gains."""

    def __init__(self, options: Sequence[Option], random: Random) -> None:
        self._random = random
        self._records = dict.fromkeys(options, (0.0, 0.0))

    def pick(self) -> Option:
        rates = [(gains + 0.5) / (tries + 2) for gains, tries in self._records.values()]
        return self._random.choices(list(self._records), rates)[0]

    def record(self, option: Option, gained: bool) -> None:
        gains, tries = self._records[option]
        self._records[option] = gains * _FORGETTING + gained, tries * _FORGETTING + 1


class Improver:
    def __init__(self, task: Task, workshop: Workshop, thread: int, anchored: bool) -> None:
        """An anchored search tries the kept cells first, so that it strays from them only for a gain."""
        self._task, self._anchored = task, anchored
        self._random = Random(f"{task.settings.seed} {thread}")
        self._walkers = [Walker(task, workshop, focus) for focus in workshop.penalties().focuses()]
        self._open = set(task.open)
        self._nurses = list(dict.fromkeys(nurse for nurse, _ in task.open))
        self._days = sorted({day for _, day in task.open})
        self._shapes, self._optimisers = Roulette(REGION_SHAPES, self._random), Roulette(_OPTIMISERS, self._random)
        self._sizes: dict[tuple[Shape, str], dict[Shape, float]] = defaultdict(dict)
        self._followed = task.leader.roster

    def search_a_region(self) -> bool:
        """Returns whether it gained."""
        walker = self._pick_walker()
        if walker is None:
            self._task.count_step()
            return False
        shape, optimiser = self._shapes.pick(), self._optimisers.pick()
        program = walker.narrowed().holding(walker.roster, self._region(walker, shape)).program()
        options = [f"--opt-strategy={optimiser}", f"--seed={self._random.getrandbits(31)}", *_WANDERING, *T.o.split()]
        anchors = []
        if self._anchored:
            options.append("--heuristic=Domain")
            kept = (atoms.get(self._task.kept.get(cell, "")) for cell, atoms in program.assigned.items())
            anchors = [advice(atom, "true", 1) for atom in kept if atom]
        if T.lev and not self._anchored:
            options.append("--heuristic=Domain")
            anchors = [advice(atom, T.s, T.lev) for atoms in program.assigned.values() for atom in atoms.values()]
        objective, level = dict(program.objective), walker.focus.level
        noisy = T.noise and walker.stalled >= T.after and self._random.random() < T.np
        if noisy:
            objective[level] = [(lit, round(w * 10 * (1 + T.noise * self._random.random()))) for lit, w in objective[level]]
        instance = Instance(program, options, extra=anchors, objective=objective)
        sums = [walker.value[level] for level in instance.levels]
        if noisy:
            instance.solve(self._task.stop, instance.literals(walker.roster, program.assigned), lambda m: sums.__setitem__(slice(None), m.cost))
        search = RegionSearch(self._task, instance, walker.roster, sums, self._random)
        big = walker.stalled >= T.after and self._random.random() < T.big
        search.run(self._sizes[shape, optimiser, big], big, walker.stalled >= T.after and self._random.random() < T.kp)
        walker.stalled += 1
        gained = self._share(walker, search.roster)
        self._shapes.record(shape, gained)
        self._optimisers.record(optimiser, gained)
        return gained

    def _pick_walker(self) -> Walker | None:
        """A higher level gets more turns than a lower one, and one that is gaining more than one that is stuck."""
        best = self._task.leader
        if best.roster is not self._followed:
            self._followed, violations = best.roster, self._task.judge.violations(best.roster)
            for walker in self._walkers:
                walker.consider(best.roster, violations, take_ties=False)
        proven = {level_number(level) for level in best.proven}
        hopeful = [one for one in self._walkers if one.focus.level not in proven and one.value[one.focus.level]]
        if not hopeful or not self._open:
            return None
        shares = [T.prior**place / (1 + walker.stalled / T.tau) for place, walker in enumerate(hopeful)]
        return self._random.choices(hopeful, shares)[0]

    def _region(self, walker: Walker, shape: Shape) -> dict[Cell, None]:
        involved: list[str] = []
        day = None
        if targets := walker.targets():
            target = self._random.choice(targets)
            day = self._random.choice(target.cells)[1] if target.cells else target.day
            involved = [nurse for nurse, _ in target.cells if target.day is None]
        area = Area(
            self._nurses, self._days, self._random, involved, self._days.index(day) if day in self._days else None
        )
        return dict.fromkeys(cell for cell in shape(area, T.reg) if cell in self._open) or dict.fromkeys(
            self._task.open[:1]
        )

    def _share(self, walker: Walker, roster: Roster) -> bool:
        task, before = self._task, walker.roster
        violations = task.judge.violations(roster)
        gained = walker.consider(roster, violations, take_ties=True)
        theirs = task.leader.roster
        task.offer(roster, Cost.of(violations))
        if gained and theirs is not self._followed:
            # Another thread gained meanwhile, and the two gains may well add up.
            task.offer(theirs.with_codes({cell: roster[cell] for cell in roster.differences(before)}))
        return gained
