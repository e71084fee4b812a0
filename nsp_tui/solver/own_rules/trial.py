"""Has a child process ground rules.lp, once for each content."""

import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future
from functools import lru_cache

from nsp_tui.i18n import later, tr
from nsp_tui.model import InputError, Problem
from nsp_tui.model.errors import system_cause
from nsp_tui.runtime.background import in_background
from nsp_tui.solver.own_rules.circuit import Circuit, RefusedError
from nsp_tui.solver.own_rules.vocabulary import GroundingJob, task_for

SECONDS = 10
_finding_trial = threading.Lock()


@lru_cache(maxsize=4)
def _trial_of(task: GroundingJob) -> Future[Circuit | RefusedError]:
    """Threads that ask at once share one child."""
    return in_background(lambda: _run_child(task))


def circuit_of(problem: Problem) -> Circuit:
    """Blocks for up to `SECONDS`. Raises InputError."""
    task, file = task_for(problem), f"{problem.ward.name}: rules.lp"
    with _finding_trial:
        trial = _trial_of(task)
    if isinstance(outcome := trial.result(), RefusedError):
        raise InputError(file, tr("line {line}", line=outcome.line) if outcome.line else "", outcome.cause)
    return outcome


def _run_child(task: GroundingJob) -> Circuit | RefusedError:
    try:
        child = subprocess.run(
            # With -P and our own path, it imports what we do, and nothing from the working folder.
            [sys.executable, "-P", "-m", f"{__package__}.child", str(os.getpid())],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            input=pickle.dumps(task),
            capture_output=True,
            timeout=SECONDS,
            start_new_session=True,  # ctrl+c is for the parent to act on
            check=False,
        )
    except subprocess.TimeoutExpired:
        return RefusedError(later("grounds without end, or for more than {seconds} seconds", seconds=SECONDS))
    except OSError as error:
        _trial_of.cache_clear()  # the file is not to blame, so it gets another try
        return RefusedError(later("cannot be tried: {cause}", cause=system_cause(error)))
    if child.returncode:
        return RefusedError(later("grounds without end, or is too large or too deeply nested for clingo"))
    outcome: Circuit | RefusedError = pickle.loads(child.stdout)
    return outcome
