"""Our own search: the hard levels on the whole ward, then destroy and repair on every core, with tries at a proof."""

from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search import whole_ward
from nsp_tui.solver.search.lns.improver import Improver, helpers
from nsp_tui.solver.search.task import Task


def search(task: Task, programs: ProgramCache) -> None:
    if not task.unsettled():
        task.offer(task.start)
    if task.kept and not task.stop.is_set():
        whole_ward.restart(task, programs)
    with helpers(task, programs):
        _lead(task, programs)


def _lead(task: Task, programs: ProgramCache) -> None:
    if task.stop.is_set():
        return
    if task.best is None:
        whole_ward.try_every_hard_rule(task, programs)
    improver = None
    if task.kept and task.best is not None:
        # Mending nearby first keeps more of the roster than a search of the whole ward would.
        improver = Improver(task, programs, 0)
        idle = 0
        while any(task.leader.cost.hard) and idle < 5 and not task.stop.is_set():
            before = task.leader.cost.hard
            improver.search_a_region()
            idle = idle + 1 if task.leader.cost.hard == before else 0
    whole_ward.relax_hard_rules(task, programs)
    if not task.kept:
        whole_ward.squeeze(task, programs)
    release_memory()
    if task.stop.is_set():
        return
    improver = improver or Improver(task, programs, 0)
    conflicts, provable = task.tuning.first_proof_conflicts, True
    idle = conflicts if len(task.open) <= task.tuning.small_ward_cells else 0
    while not task.stop.is_set():
        if provable and idle * task.tuning.proof_conflicts_per_idle_region >= conflicts:
            provable = whole_ward.prove(task, programs, min(conflicts, task.tuning.most_proof_conflicts))
            release_memory()
            conflicts, idle = 3 * conflicts, 0
        elif not task.open:
            return
        else:
            idle += not improver.search_a_region()
