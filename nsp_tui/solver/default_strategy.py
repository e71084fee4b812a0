"""Our own search: the hard levels on the whole ward, then destroy and repair on every core, with tries at a proof."""

import threading
from collections.abc import Callable

from nsp_tui.solver import opening
from nsp_tui.solver.improver import Improver
from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.task import Task
from nsp_tui.solver.workshop import Workshop

_SMALL_WARD_CELLS = 150
_FIRST_PROOF_CONFLICTS, _MOST_PROOF_CONFLICTS = 3_000, 50_000
_CONFLICTS_PER_IDLE_REGION = 150
_WAIT = 0.02


def search(task: Task, workshop: Workshop, anchored: bool) -> None:
    failures: list[BaseException] = []

    def guarded(work: Callable[..., None], *arguments: object) -> None:
        try:
            work(*arguments)
        except BaseException as error:
            failures.append(error)
            task.stop.set()

    if not task.unsettled():
        task.offer(task.start)
    if task.kept and not task.stop.is_set():
        opening.restart(task, workshop)
    helpers = [
        threading.Thread(target=guarded, args=(_help, task, workshop, number, anchored), daemon=True)
        for number in range(1, task.settings.threads)
    ]
    for helper in helpers:
        helper.start()
    guarded(_lead, task, workshop, anchored)
    task.stop.set()
    for helper in helpers:
        helper.join()
    if failures:
        raise failures[0]


def _lead(task: Task, workshop: Workshop, anchored: bool) -> None:
    if task.stop.is_set():
        return
    if task.best is None:
        opening.try_every_hard_rule(task, workshop)
    improver = None
    if task.kept and task.best is not None:
        # Mending nearby first keeps more of the roster than a search of the whole ward would.
        improver = Improver(task, workshop, 0, anchored)
        idle = 0
        while any(task.leader.cost.hard) and idle < 5 and not task.stop.is_set():
            before = task.leader.cost.hard
            improver.search_a_region()
            idle = idle + 1 if task.leader.cost.hard == before else 0
    opening.relax_hard_rules(task, workshop)
    release_memory()
    if task.stop.is_set():
        return
    improver = improver or Improver(task, workshop, 0, anchored)
    conflicts, provable = _FIRST_PROOF_CONFLICTS, True
    idle = conflicts if len(task.open) <= _SMALL_WARD_CELLS else 0
    while not task.stop.is_set():
        if provable and idle * _CONFLICTS_PER_IDLE_REGION >= conflicts:
            provable = opening.prove(task, workshop, min(conflicts, _MOST_PROOF_CONFLICTS))
            release_memory()
            conflicts, idle = 3 * conflicts, 0
        elif not task.open:
            return
        else:
            idle += not improver.search_a_region()


def _help(task: Task, workshop: Workshop, number: int, anchored: bool) -> None:
    while task.best is None:
        if task.stop.wait(_WAIT):
            return
    improver = Improver(task, workshop, number, anchored)
    while task.open and not task.stop.is_set():
        improver.search_a_region()
