"""Searches of the whole ward at once: for a first roster, after a manual restart, and for proofs."""

import time
from collections.abc import Sequence

from clingo.solving import Model

from nsp_tui.model import LEVELS, Roster
from nsp_tui.solver.program.control import CORE_GUIDED, LoadedControl, Objective
from nsp_tui.solver.program.facts import level_number
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.reduce.reduced import Reduced
from nsp_tui.solver.search.leeway import SPENT
from nsp_tui.solver.search.task import Task, sums_at
from nsp_tui.solver.stop import Stop

_HOPEFUL_OPTIONS = ((), ("--restarts=L,30",), ("--save-progress=20",), ("--configuration=jumpy",))
UNSTRATIFIED = ("--opt-strategy=usc,oll,disjoint", "--opt-heuristic=sign")  # quicker, with fewer rosters on the way
_WRAP = 2**32
_SHOW_EVERY = 1.0  # seconds


def restart(task: Task, programs: ProgramCache) -> None:
    """A manual restart: fixed cells are held, cleared ones filled, and the rest prioritised, all through externals."""
    solver = programs.repair_solver(task.goal, task.evaluator)

    def offer(model: Model) -> None:
        task.offer(solver.instance.read(model, task.start, task.open))

    # Regions take the solver's own codes only.
    usable = [-solver.kept[cell] for cell in task.unsettled() if cell in solver.kept]
    usable += solver.instance.literals(task.start, task.held)
    solver.instance.solve(task.stop, usable, offer, conflicts=task.tuning.restart_conflicts)
    if task.best is None:
        solver.instance.solve(task.stop, usable, offer, mode="ignore")


def try_every_hard_rule(task: Task, space: Reduced) -> None:
    """With the hard rules as plain constraints the program is small, and a month that can keep them soon does."""
    strict = space.limited({}, space.atoms_of(space.objective)).costing({})
    with task.until(lambda best: not any(best.cost.hard) or any(best.cost[level] for level in best.proven)) as stop:
        # The effort needed varies a hundredfold with the options, so each gets a turn.
        for options in _HOPEFUL_OPTIONS:
            chosen = [*CORE_GUIDED, *options]
            if _search(task, strict, task.tuning.hopeful_conflicts, proving=False, options=chosen, stop=stop):
                return
            any_roster(task, space)  # something to show meanwhile


def relax_hard_rules(task: Task, space: Reduced, options: Sequence[str] = CORE_GUIDED) -> None:
    """Finds the least bad hard levels, and usually proves them."""
    with task.until(lambda best: not any(best.cost.hard)) as stop:
        _search(task, space, task.tuning.hard_conflicts, options=options, stop=stop)


def any_roster(task: Task, space: Reduced) -> None:
    if task.best is None:
        _search(task, space.costing({}), None, proving=False)


def prove(task: Task, programs: ProgramCache, conflicts: int) -> bool:
    """Tries to prove one level after another. Returns whether another try could do more."""
    space = programs.space(task)
    while not (best := task.leader).optimal:
        # The levels below would only make the program larger.
        lowest = level_number(LEVELS[len(best.proven)])
        objective = {level: terms for level, terms in space.objective.items() if level >= lowest}
        atoms = space.atoms_of([level_number(level) for level in best.proven if not best.cost[level]])
        if not _search(task, programs.narrowed(task, objective, atoms), conflicts):
            return True
        if len(task.leader.proven) <= len(best.proven):
            break
    return False


def best_within_budget(task: Task, programs: ProgramCache) -> bool:
    """The least cost, and then the fewest changes. Returns whether that is proven."""
    program, leeway, start = programs.space(task).program(), task.leeway, task.start
    objective: Objective = {**program.objective, SPENT: [(-atom, 1) for atom in leeway.unchanged(program).values()]}
    extra = [leeway.budget(program, start), *leeway.bans(program, start)]
    instance = LoadedControl(program, objective=objective, extra=extra, preferred=task.kept)

    def offer(model: Model) -> None:
        task.offer(instance.read(model, start))

    return instance.solve(task.stop, (), offer, conflicts=task.tuning.most_proof_conflicts).exhausted


def _search(
    task: Task,
    reduced: Reduced,
    conflicts: int | None,
    proving: bool = True,
    options: Sequence[str] = CORE_GUIDED,
    stop: Stop | None = None,
) -> bool:
    """Core-guided search raises a lower bound as it goes. Returns whether it ran to its end."""
    stop = stop or task.stop
    if stop.is_set():
        return False
    program, options = reduced.program(), [*options, f"--seed={task.settings.seed % 2**31}"]
    instance = LoadedControl(program, options, extra=task.leeway.bans(program, task.start), preferred=task.kept)
    last: list[tuple[Roster, Sequence[int]]] = []
    due = 0.0 if task.best is None else time.monotonic() + _SHOW_EVERY

    def take(model: Model) -> None:
        last[:] = [(instance.read(model, last[0][0] if last else task.start), model.cost)]
        task.offer(last[0][0])

    def on_model(model: Model) -> None:
        """Checking a whole roster takes longer than finding the next one."""
        nonlocal due
        if task.settings.steps is None and time.monotonic() >= due:
            take(model)
            due = time.monotonic() + _SHOW_EVERY

    def on_lower(sums: Sequence[int]) -> None:
        task.learn_lower_bound(instance.levels, sums)

    outcome = instance.solve(
        stop, (), on_model, conflicts=conflicts, on_lower=on_lower if proving else None, on_last=take
    )
    if proving and last and outcome.exhausted:
        roster, sums = last[0]
        exact = sums_at(task.evaluator.cost(roster), instance.levels)
        # clingo wraps a sum at 32 bits.
        on_lower([true if (true - total) % _WRAP == 0 else total for true, total in zip(exact, sums, strict=False)])
    return outcome.exhausted
