"""One thread's loop: pick a walker, anneal it or search a region of it, and share what it gains."""

from collections.abc import Collection
from math import ceil
from random import Random

from nsp_tui.model import Cell, Roster
from nsp_tui.solver.program.control import LoadedControl
from nsp_tui.solver.program.facts import is_hard
from nsp_tui.solver.program.penalty_table import Focus
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search.anneal.annealers import Annealers, Preparation
from nsp_tui.solver.search.leeway import SPENT
from nsp_tui.solver.search.lns.neighbourhoods import REGION_SHAPES, Area, Shape
from nsp_tui.solver.search.lns.region import RegionSearch, StepSizes
from nsp_tui.solver.search.lns.roulette import Roulette
from nsp_tui.solver.search.lns.walker import Walker
from nsp_tui.solver.search.lns.walkers import Walkers
from nsp_tui.solver.search.task import Task

_BRANCHING, _CORE_GUIDED = "bb,lin", "usc,oll,disjoint,stratify"
# Saved phases would refill a region just as it was; random signs and quick restarts make ties differ.
_WANDERING = ("--save-progress=0", "--sign-def=rnd", "--restarts=L,16", "--opt-heuristic=sign", "--eq=0")
IDLING = 0.01  # seconds, when there is no roster yet or only a proof is missing


class Improver:
    def __init__(
        self,
        task: Task,
        programs: ProgramCache,
        thread: int,
        hard_only: bool = False,
        annealing: Preparation | None = None,
    ) -> None:
        self._task, self._tuning = task, task.tuning
        self._random = Random(f"{task.settings.seed} {thread}")
        self._walkers = Walkers(task, programs, self._random, hard_only)
        self._annealers = Annealers(task, annealing, self._random)
        self._turns = 0
        self._thrifty = task.changes_rank_at is not None
        self._open = set(task.open)
        self._nurses = list(dict.fromkeys(nurse for nurse, _ in task.open))
        self._days = sorted({day for _, day in task.open})
        self._shapes = Roulette(REGION_SHAPES, self._random)
        self._sizes: dict[tuple[Focus, str, float | None], StepSizes] = {}

    def take_a_turn(self) -> bool:
        """Returns whether it gained."""
        hopeful = self._walkers.hopeful()
        if not hopeful or not self._open:
            self._task.stop.wait(IDLING)
            self._task.count_step()
            return False
        walker = self._walkers.pick(hopeful)
        if self._annealers.ready() and self._is_time_to_anneal(walker):
            gained = self._anneal(walker)
            if walker is next((one for one in hopeful if not is_hard(one.focus.level)), None):
                walker.take_the_lead()
            return gained
        return self._sweep(walker) if walker.rough else self._roam(walker, highest=walker is hopeful[0])

    def _is_time_to_anneal(self, walker: Walker) -> bool:
        """The solver can write whole rows anew, which gains more in the first sweeps and once annealing is spent."""
        if is_hard(walker.focus.level):  # only the solver removes the last few hard violations
            return walker.just_swept and not walker.rough
        if walker.rough or walker.regions_due:
            return not walker.leads
        self._turns += 1
        return self._random.random() < self._tuning.annealing_shares[self._turns > self._tuning.first_turns]

    def _anneal(self, walker: Walker) -> bool:
        roster = self._annealers.turn(walker, self._walkers.seconds_of_part)
        walker.annealed()
        return roster is not None and self._share(walker, roster, merge=False)

    def _sweep(self, walker: Walker) -> bool:
        cells = max(self._tuning.sweep_cells, len(self._open) / self._tuning.most_sweep_regions)
        nurses = set(self._task.nurses_in_turn(ceil(cells / len(self._days))))
        region = dict.fromkeys(cell for cell in self._task.open if cell[0] in nurses)
        search = self._search(walker, region, 0.0, _CORE_GUIDED)
        search.sweep()
        before = walker.cost
        gained = self._share(walker, search.roster)
        walker.swept(len(nurses) / len(self._nurses), before)
        return gained

    def _roam(self, walker: Walker, highest: bool) -> bool:
        tuning, random = self._tuning, self._random
        shape, barred = self._shapes.pick(), random.choice(tuning.barred)
        optimiser = _CORE_GUIDED if highest and random.random() < tuning.core_guided_share else _BRANCHING
        sizes = self._sizes.setdefault((walker.focus, optimiser, barred), StepSizes(tuning, barred))
        region = self._region(walker, shape, sizes.region_scale * random.choice(tuning.region_cells))
        search = self._search(walker, region, barred, optimiser)
        if barred is None and walker.stalled >= tuning.kick_after and random.random() < 0.5:
            search.kick()
        search.run(sizes)
        walker.stalled += 1
        before = walker.cost
        gained = self._share(walker, search.roster)
        walker.roamed(before)
        self._shapes.record(shape, gained)
        return gained

    def _search(self, walker: Walker, region: dict[Cell, None], barred: float | None, optimiser: str) -> RegionSearch:
        leeway, seed = self._task.leeway, self._random.getrandbits(31)
        # Under a budget, a gain may have to be paid for by taking back a change elsewhere.
        spare = self._some_changes(walker.roster, region) if self._thrifty else []
        program = walker.within(region | dict.fromkeys(spare), barred, self._random).program()
        counted, extra, value = [], leeway.bans(program, walker.roster), dict(walker.value)
        if self._thrifty:
            unchanged = leeway.unchanged(program)
            counted = [(-atom, 1) for atom in unchanged.values()]
            value[SPENT] = sum(cell in unchanged for cell in leeway.changes(walker.roster))
        if leeway.most_changes is not None and (
            self._task.more_to_gain or self._random.random() > self._tuning.beyond_budget_share
        ):
            extra.append(leeway.budget(program, walker.roster))
        instance = LoadedControl(
            program,
            [f"--opt-strategy={optimiser}", f"--seed={seed}", *_WANDERING],
            objective={**program.objective, SPENT: counted},
            extra=extra,
            preferred=self._task.kept if self._task.anchored else None,
        )
        sums = [value[level] for level in instance.levels]
        return RegionSearch(self._task, instance, walker.roster, sums, self._random, spare)

    def _some_changes(self, roster: Roster, region: Collection[Cell]) -> list[Cell]:
        cells = [cell for cell in self._task.leeway.changes(roster) if cell in self._open and cell not in region]
        return self._random.sample(cells, min(len(cells), self._tuning.spare_cells))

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
            aims = self._random.choices(targets, weights, k=ceil(len(self._nurses) / self._tuning.nurses_per_aim))
            day = self._random.choice(aims[0].cells)[1] if aims[0].cells else aims[0].day
            involved = [nurse for aim in aims if aim.day is None for nurse, _ in aim.cells]
        area = Area(
            self._nurses, self._days, self._random, involved, self._days.index(day) if day in self._days else None
        )
        cells = [cell for cell in shape(area, size) if cell in self._open]
        return dict.fromkeys(cells or self._task.open[:1])

    def _share(self, walker: Walker, roster: Roster, merge: bool = True) -> bool:
        task, before = self._task, walker.roster
        violations = task.violations(roster)
        gained = task.leeway.affords(roster) and walker.consider(roster, violations, wandered=True)
        theirs = task.leader.roster
        task.offer(roster)
        if merge and gained and theirs is not self._walkers.followed:
            # Another thread gained meanwhile, and the two gains may well add up.
            task.offer(theirs.with_codes({cell: roster[cell] for cell in roster.differences(before)}))
        return gained
