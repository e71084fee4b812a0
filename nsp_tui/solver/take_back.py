"""No change without a gain: after a search, changes whose reversal costs nothing are reversed."""

from random import Random

from nsp_tui.model.roster import Cell, Roster
from nsp_tui.solver.steered import SteeredInstance
from nsp_tui.solver.stop import Stop
from nsp_tui.solver.task import Task, bound_for

_CONFLICTS = 300


def take_back(task: Task, instance: SteeredInstance, stop: Stop) -> None:
    if task.best is None or not _changed(task):
        return
    instance.restart(task.held, task.kept)
    with Stop(stop.seconds_left / 2, stop) as first_half:
        _in_groups(task, instance, first_half)
    _one_by_one(task, stop)


def _best(task: Task) -> Roster:
    assert task.best is not None
    return task.best.roster


def _changed(task: Task) -> list[Cell]:
    return [cell for cell in task.problem.roster.differences(_best(task)) if cell in task.kept]


def _in_groups(task: Task, instance: SteeredInstance, stop: Stop) -> None:
    """With the old values prioritised and the cost bounded, a first model keeps as many of them as it can."""
    random, size = Random(task.settings.seed), len(task.problem.ward.nurses)
    for _ in range(30):
        assert task.best is not None
        roster, changed = task.best.roster, _changed(task)
        nurses = list(dict.fromkeys(nurse for nurse, _ in changed))
        chosen = set(random.sample(nurses, min(size, len(nurses))))
        free = dict.fromkeys(cell for cell in changed if cell[0] in chosen)
        found: list[Roster] = []
        if not free or stop.is_set():
            return
        instance.solve(
            stop,
            task.literals(roster, (cell for cell in task.open if cell not in free)),
            lambda model: found.append(instance.read(model, roster, free)),  # noqa: B023
            mode="enum",
            bound=bound_for(task.best.cost, instance.levels),
            conflicts=_CONFLICTS,
        )
        if found and any(found[0][cell] == task.kept[cell] for cell in free):
            task.offer(found[0], even_if_tied=True)
        if found and len(chosen) == len(nurses):
            return
        size = size + 1 if found else max(len(chosen) // 2, 2)


def _one_by_one(task: Task, stop: Stop) -> None:
    """Goes by the exact cost, which the solver's may fall short of."""
    while True:
        before = _best(task)
        for cell in _changed(task):
            if stop.is_set():
                return
            task.offer(_best(task).with_codes({cell: task.kept[cell]}), even_if_tied=True)
        if _best(task) is before:
            return
