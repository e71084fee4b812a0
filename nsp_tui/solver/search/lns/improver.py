"""One thread's loop: pick a walker and a region, search the region, and share what it gains."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from random import Random

from nsp_tui.model import Cell, Cost, Roster
from nsp_tui.runtime.background import in_background
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.program.facts import is_hard, level_number
from nsp_tui.solver.program.penalty_table import Focus
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search.leeway import SPENT
from nsp_tui.solver.search.lns.neighbourhoods import REGION_SHAPES, Area, Shape, rows
from nsp_tui.solver.search.lns.region import RegionSearch
from nsp_tui.solver.search.lns.roulette import Roulette
from nsp_tui.solver.search.lns.walker import Walker
from nsp_tui.solver.search.task import Task

_BRANCHING, _CORE_GUIDED = "bb,lin", "usc,oll,disjoint,stratify"
# Saved phases would refill a region just as it was; random signs and quick restarts make ties differ.
_WANDERING = ("--save-progress=0", "--sign-def=rnd", "--restarts=L,16", "--opt-heuristic=sign")
_IDLING = 0.01  # seconds, when there is no roster yet or only a proof is missing


@contextmanager
def helpers(task: Task, programs: ProgramCache) -> Iterator[None]:
    """Every thread but this one searches regions. The task ends with the block, or with a helper's fault."""

    def work(thread: int) -> None:
        while task.best is None and not task.stop.wait(_IDLING):
            pass
        if not task.stop.is_set():
            improver = Improver(task, programs, thread)
            while task.open and not task.stop.is_set():
                improver.search_a_region()

    running = [in_background(partial(work, thread)) for thread in range(1, task.settings.threads)]
    for helper in running:
        helper.add_done_callback(lambda done: task.stop.set() if done.exception() else None)
    try:
        yield
    finally:
        task.stop.set()
        for helper in running:
            helper.result()


class Improver:
    def __init__(self, task: Task, programs: ProgramCache, thread: int, hard_only: bool = False) -> None:
        self._task, self._tuning = task, task.tuning
        self._anchored = bool(task.kept) and not task.settings.wander  # then it strays only for a gain
        self._random = Random(f"{task.settings.seed} {thread}")
        focuses = programs.penalties().focuses()
        if task.changes_rank_at is not None:  # a walker that ignored a hard level would spend changes on breaking it
            hard = sum(is_hard(focus.level) for focus in focuses)
            focuses = focuses[max(hard - 1, 0) : hard if hard_only else None]
        self._walkers = [Walker(task, programs, focus) for focus in focuses]
        self._thrifty = task.changes_rank_at is not None
        self._open = set(task.open)
        self._nurses = list(dict.fromkeys(nurse for nurse, _ in task.open))
        self._days = sorted({day for _, day in task.open})
        self._shapes = Roulette(REGION_SHAPES, self._random)
        self._sizes: dict[tuple[Focus, str, float | None], dict[Shape, float]] = defaultdict(dict)
        self._followed = task.leader.roster

    def search_a_region(self) -> bool:
        """Returns whether it gained."""
        hopeful = self._hopeful_walkers()
        if not hopeful:
            self._task.stop.wait(_IDLING)
            self._task.count_step()
            return False
        if not self._anchored:
            for above, below in pairwise(hopeful):
                below.start_over_if_stuck(above)
        walker, shape, barred = self._pick(hopeful), self._shapes.pick(), self._random.choice(self._tuning.barred)
        core_guided = walker is hopeful[0] and self._random.random() < self._tuning.core_guided_share
        optimiser = _CORE_GUIDED if core_guided else _BRANCHING
        sizes = self._sizes[walker.focus, optimiser, barred]
        scale = min(max(sizes.get(rows, 0) / self._tuning.usual_step_cells, 1), 2)
        region = self._region(walker, shape, scale * self._random.choice(self._tuning.region_cells))
        leeway, seed = self._task.leeway, self._random.getrandbits(31)
        # Under a budget, a gain may have to be paid for by taking back a change elsewhere.
        spare = self._some_changes(walker.roster, region) if self._thrifty else []
        program = walker.within(region | dict.fromkeys(spare), barred, self._random).program()
        objective, extra, value = dict(program.objective), leeway.bans(program, walker.roster), dict(walker.value)
        if self._thrifty:
            unchanged = leeway.unchanged(program)
            objective[SPENT] = [(-atom, 1) for atom in unchanged.values()]
            value[SPENT] = sum(cell in unchanged for cell in leeway.changes(walker.roster))
        if leeway.most_changes is not None and (
            self._task.more_to_gain or self._random.random() > self._tuning.beyond_budget_share
        ):
            extra.append(leeway.budget(program, walker.roster))
        options = [f"--opt-strategy={optimiser}", f"--seed={seed}", *_WANDERING]
        preferred = self._task.kept if self._anchored else None
        instance = LoadedControl(program, options, objective=objective, extra=extra, preferred=preferred)
        sums = [value[level] for level in instance.levels]
        search = RegionSearch(self._task, instance, walker.roster, sums, self._random, spare)
        if barred is None and walker.stalled >= self._tuning.kick_after and self._random.random() < 0.5:
            search.kick()
        search.run(sizes)
        walker.stalled += 1
        gained = self._share(walker, search.roster)
        self._shapes.record(shape, gained)
        return gained

    def _some_changes(self, roster: Roster, region: Collection[Cell]) -> list[Cell]:
        cells = [cell for cell in self._task.leeway.changes(roster) if cell in self._open and cell not in region]
        return self._random.sample(cells, min(len(cells), self._tuning.spare_cells))

    def _hopeful_walkers(self) -> list[Walker]:
        """Those that may still gain, the highest first. Each has seen the best roster."""
        best = self._task.leader
        if best.roster is not self._followed:
            self._followed, violations = best.roster, self._task.evaluator.violations(best.roster)
            for walker in self._walkers:
                walker.consider(best.roster, violations, wandered=False)
        proven = {level_number(level) for level in best.proven}
        hopeful = [one for one in self._walkers if one.focus.level not in proven and one.value[one.focus.level]]
        if self._thrifty and not hopeful:
            hopeful = self._walkers[-1:]  # there may still be changes to spare
        return hopeful if self._open else []

    def _pick(self, hopeful: list[Walker]) -> Walker:
        """A higher level gets more turns than a lower one, and one that is gaining more than one that is stuck."""
        tuning = self._tuning
        ratio = tuning.finishing_share if self._finishing() else tuning.lower_level_share
        shares = [ratio**place / (1 + one.stalled / tuning.halve_share_after) for place, one in enumerate(hopeful)]
        return self._random.choices(hopeful, shares)[0]

    def _finishing(self) -> bool:
        """A gain in a high level leaves the lower ones untidy, so the last of the time is mostly theirs."""
        settings = self._task.settings
        return settings.steps is None and self._task.stop.seconds_left < self._tuning.last_part * (
            settings.seconds or 0
        )

    def _region(self, walker: Walker, shape: Shape, size: float) -> dict[Cell, None]:
        involved: list[str] = []
        day = None
        changes = self._task.leeway.changes(walker.roster) if self._thrifty else []
        if changes and self._random.random() < 0.5:
            involved = list(dict.fromkeys(nurse for nurse, _ in self._random.sample(changes, min(len(changes), 4))))
            day = self._random.choice(changes)[1]
        elif targets := walker.targets(higher_too=self._thrifty and is_hard(walker.focus.level)):
            urgency = self._tuning.edit_urgency if self._thrifty else 1
            weights = [found.cost * urgency ** self._task.by_fixed_cell(found) for found in targets]
            target = self._random.choices(targets, weights)[0]
            day = self._random.choice(target.cells)[1] if target.cells else target.day
            involved = [nurse for nurse, _ in target.cells if target.day is None]
        area = Area(
            self._nurses, self._days, self._random, involved, self._days.index(day) if day in self._days else None
        )
        cells = [cell for cell in shape(area, size) if cell in self._open]
        return dict.fromkeys(cells or self._task.open[:1])

    def _share(self, walker: Walker, roster: Roster) -> bool:
        task, before = self._task, walker.roster
        violations = task.evaluator.violations(roster)
        gained = task.leeway.affords(roster) and walker.consider(roster, violations, wandered=True)
        theirs = task.leader.roster
        task.offer(roster, Cost.of(violations))
        if gained and theirs is not self._followed:
            # Another thread gained meanwhile, and the two gains may well add up.
            task.offer(theirs.with_codes({cell: roster[cell] for cell in roster.differences(before)}))
        return gained
