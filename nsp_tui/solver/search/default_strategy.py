"""Our own search: the hard levels on the whole ward, then regions and annealing, with tries at a proof."""

from functools import partial

from nsp_tui.solver.memory import release_memory
from nsp_tui.solver.program.control import CORE_GUIDED
from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.reduce.reduced import Reduced
from nsp_tui.solver.search import whole_ward
from nsp_tui.solver.search.anneal.annealers import Preparation, prepare_annealing
from nsp_tui.solver.search.lns.helpers import helpers
from nsp_tui.solver.search.lns.improver import Improver
from nsp_tui.solver.search.task import Task
from nsp_tui.solver.stop import Stop


def search(task: Task, programs: ProgramCache) -> None:
    if not task.unsettled():
        task.offer(task.start)
    if task.kept and not task.stop.is_set():
        whole_ward.restart(task, programs)
    if task.stop.is_set():
        return
    hard = programs.hard_space(task)
    errands = [partial(whole_ward.try_every_hard_rule, task, hard)] if task.best is None else []
    if errands and task.settings.threads == 1:
        errands.pop()()
    with Stop(parent=task.stop) as past_hard_levels:
        annealing = prepare_annealing(task, programs, past_hard_levels)
        with helpers(task, programs, errands, annealing):
            _lower_hard_levels(task, programs, hard)
            del hard  # on a large ward, the annealer needs its room
            errands.clear()
            release_memory()
            past_hard_levels.set()
            _improve(task, programs, annealing)


def _lower_hard_levels(task: Task, programs: ProgramCache, hard: Reduced) -> None:
    if task.kept and task.best is not None:
        # Mending nearby first keeps more of the roster than a search of the whole ward would.
        improver, idle = Improver(task, programs, 0), 0
        while any(task.leader.cost.hard) and idle < 5 and not task.stop.is_set():
            before = task.leader.cost.hard
            improver.take_a_turn()
            idle = idle + 1 if task.leader.cost.hard == before else 0
    whole_ward.relax_hard_rules(task, hard, CORE_GUIDED if task.kept else whole_ward.UNSTRATIFIED)
    whole_ward.any_roster(task, hard)


def _improve(task: Task, programs: ProgramCache, annealing: Preparation | None) -> None:
    tuning, improver = task.tuning, None
    conflicts, provable = tuning.first_proof_conflicts, len(task.open) < tuning.large_ward_cells
    idle = conflicts if len(task.open) <= tuning.small_ward_cells else 0
    while not task.stop.is_set():
        if provable and idle * tuning.proof_conflicts_per_idle_turn >= conflicts:
            provable = whole_ward.prove(task, programs, min(conflicts, tuning.most_proof_conflicts))
            release_memory()
            conflicts, idle = 3 * conflicts, 0
        elif not task.open:
            return
        else:
            improver = improver or Improver(task, programs, 0, annealing=annealing)
            idle += not improver.take_a_turn()
