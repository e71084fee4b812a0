"""The start of a search: a first roster, then the whole ward at once for as long as that pays."""

from collections.abc import Sequence

from clingo.solving import Model

from nsp_tui.solver.instance import Instance
from nsp_tui.solver.task import Task

_FILLING_CONFLICTS = 200


def fill_empty_cells(task: Task, instance: Instance) -> None:
    """Offers the roster as it stands, with its empty cells filled as well as a short search can."""
    roster = task.problem.roster
    if not roster.empty_count:
        task.offer(roster)
    empty = [cell for cell in task.open if cell not in task.kept]
    if empty and task.kept:
        found = []
        kept = task.literals(roster, task.kept)
        instance.solve(
            task.stop, kept, lambda m: found.append(instance.read(m, roster, empty)), conflicts=_FILLING_CONFLICTS
        )
        for filled in found[-1:]:
            task.offer(filled)


def search_whole_ward(task: Task, instance: Instance, conflicts: int | None) -> None:
    """Core-guided search raises a lower bound as it goes, so this is also where levels are proven."""
    last_cost: list[int] = []

    def on_model(model: Model) -> None:
        last_cost[:] = model.cost
        task.offer(instance.read(model, task.best.roster if task.best else task.problem.roster, task.open))

    def on_lower(sums: Sequence[int]) -> None:
        task.learn_lower_bound(instance.levels, sums)

    outcome = instance.solve(task.stop, (), on_model, conflicts=conflicts, on_lower=on_lower)
    if outcome.found and outcome.exhausted:
        task.learn_lower_bound(instance.levels, last_cost)
