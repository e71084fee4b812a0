"""Our own search: the hard levels on the whole ward, then destroy and repair on every core, with tries at a proof."""

import threading
from collections.abc import Callable

from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search import whole_ward
from nsp_tui.solver.search.lns.improver import Improver
from nsp_tui.solver.search.task import Task

_SMALL_WARD_CELLS = 150
_FIRST_PROOF_CONFLICTS, _MOST_PROOF_CONFLICTS = 3_000, 50_000
_CONFLICTS_PER_IDLE_REGION = 150
_WAIT = 0.02


def search(task: Task, programs: ProgramCache, anchored: bool) -> None:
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
        whole_ward.restart(task, programs)
    helpers = [
        threading.Thread(target=guarded, args=(_help, task, programs, number, anchored), daemon=True)
        for number in range(1, task.settings.threads)
    ]
    for helper in helpers:
        helper.start()
    guarded(_lead, task, programs, anchored)
    task.stop.set()
    for helper in helpers:
        helper.join()
    if failures:
        raise failures[0]


def _lead(task: Task, programs: ProgramCache, anchored: bool) -> None:
    if task.stop.is_set():
        return
    if task.best is None:
        whole_ward.try_every_hard_rule(task, programs)
    improver = None
    if task.kept and task.best is not None:
        # Mending nearby first keeps more of the roster than a search of the whole ward would.
        improver = Improver(task, programs, 0, anchored)
        idle = 0
        while any(task.leader.cost.hard) and idle < 5 and not task.stop.is_set():
            before = task.leader.cost.hard
            improver.search_a_region()
            idle = idle + 1 if task.leader.cost.hard == before else 0
    whole_ward.relax_hard_rules(task, programs)
    release_memory()
    if task.stop.is_set():
        return
    improver = improver or Improver(task, programs, 0, anchored)
    conflicts, provable = _FIRST_PROOF_CONFLICTS, True
    idle = conflicts if len(task.open) <= _SMALL_WARD_CELLS else 0
    while not task.stop.is_set():
        if provable and idle * _CONFLICTS_PER_IDLE_REGION >= conflicts:
            provable = whole_ward.prove(task, programs, min(conflicts, _MOST_PROOF_CONFLICTS))
            release_memory()
            conflicts, idle = 3 * conflicts, 0
        elif not task.open:
            return
        else:
            idle += not improver.search_a_region()


def _help(task: Task, programs: ProgramCache, number: int, anchored: bool) -> None:
    while task.best is None:
        if task.stop.wait(_WAIT):
            return
    improver = Improver(task, programs, number, anchored)
    while task.open and not task.stop.is_set():
        improver.search_a_region()
