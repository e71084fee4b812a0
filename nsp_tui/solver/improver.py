"""Destroy and repair: free some cells, hold the rest, and take any filling that costs no more."""

from random import Random

from nsp_tui.model.cost import Cost
from nsp_tui.solver.instance import Instance
from nsp_tui.solver.neighbourhoods import NEIGHBOURHOODS, View
from nsp_tui.solver.task import Task, bound_for


def improve(task: Task, seed: int) -> None:
    if task.best is None or not task.open or task.stop.is_set():
        return
    random = Random(seed)
    instance = Instance(task.program, held=task.held)
    nurses = list(dict.fromkeys(nurse for nurse, _ in task.open))
    sizes = dict.fromkeys(NEIGHBOURHOODS, 80.0)
    roster, cost = task.best.roster, task.best.cost
    violations = task.judge.violations(roster)
    while not task.stop.is_set():
        if task.best.cost < cost:
            roster, cost = task.best.roster, task.best.cost
        kind = random.choice(NEIGHBOURHOODS)
        free = dict.fromkeys(kind(View(nurses, len(task.problem.days), roster, violations, random), sizes[kind]))
        found = []
        outcome = instance.solve(
            task.stop,
            task.literals(roster, (cell for cell in task.open if cell not in free)),
            lambda model: found.append(instance.read(model, roster, free)),  # noqa: B023
            bound=bound_for(cost, instance.levels),
            conflicts=300,
        )
        sizes[kind] = min(sizes[kind] * 1.03, len(task.open) * 2) if outcome.exhausted else max(sizes[kind] / 1.03, 20)
        if found and Cost.of(now := task.judge.violations(found[-1])) <= cost:
            roster, cost, violations = found[-1], Cost.of(now), now
            task.offer(roster, cost)
        task.count_step()
