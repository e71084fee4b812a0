"""A restart with a budget: mend with the fewest changes, then spend a few more where they gain most."""

from collections.abc import Sequence
from dataclasses import replace

from nsp_tui.model import LEVELS, Cost
from nsp_tui.solver.program.control import LoadedControl, Objective
from nsp_tui.solver.program.facts import HARD_OFFSET, level_number
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search import default_strategy, whole_ward
from nsp_tui.solver.search.lns.helpers import helpers
from nsp_tui.solver.search.lns.improver import Improver
from nsp_tui.solver.search.task import Task
from nsp_tui.solver.settings import Progress, Spending
from nsp_tui.solver.stop import Stop

_HARD = [level_number(level) for level in LEVELS if level.hard]
_CHANGES = HARD_OFFSET  # a level above the soft ones


def search(task: Task, programs: ProgramCache) -> None:
    goal, budget = task.goal, task.settings.max_changes or 0
    much_to_fill = goal.unfilled > task.tuning.small_ward_cells
    task.changes_rank_at = len(_HARD)
    if not goal.unfilled:
        task.offer(goal.problem.roster)
    elif much_to_fill:
        _fill(task, programs)
    least = _mend(task, programs)
    if task.best is None:
        return
    complete = not task.start.empty_count  # regions cannot hold a past that is empty
    if complete and task.leader.roster != goal.problem.roster and not much_to_fill:
        _break_ties(task, programs)
    needed = len(task.leeway.changes(task.leader.roster))
    task.begin_spending(Spending(needed, budget, least))
    if complete and (budget or needed or goal.unfilled):
        _spend(task, programs, much_to_fill, by_regions=bool(budget or goal.unfilled))


def _fill(task: Task, programs: ProgramCache) -> None:
    """With every filled cell held. The ordinary search fills much of a roster far better than a mend does."""
    roster, first_day = task.problem.roster, task.goal.first_day
    pinned = task.problem.with_roster(roster.with_fixed(cell for cell, _ in roster.filled()))
    seconds = None if task.settings.steps else min(task.stop.seconds_left * 0.4, task.tuning.filling_seconds)
    # It ends with the hard levels, so loading the annealer would only slow what follows.
    settings = replace(task.settings, max_changes=None, tuning=replace(task.tuning, annealing_shares=(0, 0)))
    with Stop(parent=task.stop) as turn, Stop(seconds, task.stop) as enough:

        def report(progress: Progress) -> None:
            codes = {cell: code for cell, code in progress.roster.filled() if cell[1] >= first_day}
            task.offer(roster.with_codes(codes))
            if len(progress.proven) >= len(_HARD) or enough.is_set():
                turn.set()

        with enough.interrupting(lambda: turn.set() if task.best else None):
            default_strategy.search(Task(pinned, settings, turn, report, 0), programs)


def _mend(task: Task, programs: ProgramCache) -> bool:
    """Returns whether the hard levels, and then the number of changes, are proven least."""
    solver, tuning = programs.repair_solver(task.goal, task.evaluator), task.tuning

    def attempt(assumptions: Sequence[int], conflicts: int) -> tuple[int, ...]:
        return solver.attempt(task.stop, assumptions, conflicts, lambda one: task.offer(one.roster)).floor

    def prove() -> bool:
        floor = attempt((), tuning.mending_conflicts)
        task.learn_lower_bound(_HARD, floor[: len(_HARD)])
        return solver.judged(task.leader.roster).rank.leading == floor

    if task.best is None:
        solver.instance.solve(task.stop, (), lambda model: task.offer(solver.read(model).roster), mode="ignore")
    if task.best is None:
        return False
    # What no edit broke is likely unavoidable, and proving that is what takes long, so it is first taken as given.
    hard = task.goal.harmful(task.evaluator.violations(task.best.roster))
    old = [found for found in hard if not task.by_fixed_cell(found)] if any(map(task.by_fixed_cell, hard)) else []
    hoped = Cost.of(old).hard
    if old:
        attempt([literal for found in old for literal in solver.reached(found)], tuning.edit_conflicts)
    tried = task.leader.roster if not old or task.leader.cost.hard <= hoped else None
    least = tried is not None and prove()
    task.start_from_best()
    if least or task.start.empty_count:
        return least
    improver = Improver(task, programs, 0, hard_only=True)
    _search_regions(task, improver, tuning.mending_patience, len(_HARD) + 1)
    if (reached := task.leader.cost.hard) > hoped and len(task.leader.proven) < len(_HARD):
        whole_ward.relax_hard_rules(
            task, programs.hard_space(task)
        )  # it does not count changes, so regions must lower them again
        if task.leader.cost.hard < reached:
            _search_regions(task, improver, tuning.mending_patience, len(_HARD) + 1)
    return task.leader.roster is not tried and prove()


def _search_regions(task: Task, improver: Improver, patience: float, places: int | None = None) -> None:
    """Until so many in a row have gained nothing in the first places of the rank."""
    idle, record = 0, task.rank(task.leader.roster, task.leader.cost)[:places]
    while idle < (task.tuning.mending_patience if task.leader.optimal else patience) and not task.stop.is_set():
        improver.take_a_turn()
        best = task.leader
        rank = task.rank(best.roster, best.cost)[:places]
        idle, record = 0 if rank < record else idle + 1, rank


def _break_ties(task: Task, programs: ProgramCache) -> None:
    """Of the mends with no other hard violation, the one with the fewest changes and then the least soft cost."""
    mended, space = task.leader.roster, programs.space(task)
    hard = space.atoms_of(_HARD)
    soft = {level: terms for level, terms in space.objective.items() if level not in _HARD}
    program = space.keeping_false(mended, hard).costing(soft).program()
    changes = [(-atom, 1) for atom in task.leeway.unchanged(program).values()]
    objective: Objective = {**program.objective, _CHANGES: changes}
    bans = task.leeway.bans(program, mended)
    instance = LoadedControl(program, objective=objective, extra=bans, preferred=task.kept)
    conflicts = task.tuning.tie_conflicts
    instance.solve(task.stop, (), lambda model: task.offer(instance.read(model, mended)), conflicts=conflicts)


def _spend(task: Task, programs: ProgramCache, patient: bool, by_regions: bool) -> None:
    tuning = task.tuning
    if len(task.open) <= tuning.small_ward_cells and whole_ward.best_within_budget(task, programs):
        whole_ward.prove(task, programs, tuning.first_proof_conflicts)  # only to tell whether more could be gained
    elif by_regions:
        with helpers(task, programs):
            _search_regions(task, Improver(task, programs, 0), float("inf") if patient else tuning.budget_patience)
