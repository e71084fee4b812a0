"""Has a child process ground rules.lp, once for each content."""

import os
import pickle
import subprocess
import sys
import threading
from functools import lru_cache

from nsp_tui.model.errors import InputError
from nsp_tui.model.problem import Problem
from nsp_tui.solver.own_rules.circuit import Circuit, RefusedError
from nsp_tui.solver.own_rules.vocabulary import GroundingJob, task_for

SECONDS = 10
_finding_trial = threading.Lock()


class _Trial:
    """Threads that ask at once share one child."""

    def __init__(self, task: GroundingJob) -> None:
        self._task = task
        self._lock = threading.Lock()
        self._outcome: Circuit | RefusedError | None = None

    def outcome(self) -> Circuit | RefusedError:
        with self._lock:
            if self._outcome is None:
                self._outcome = _run_child(self._task)
            return self._outcome


_trial_of = lru_cache(maxsize=4)(_Trial)


def circuit_of(problem: Problem) -> Circuit:
    """Blocks for up to `SECONDS`. Raises InputError."""
    task, file = task_for(problem), f"{problem.ward.name}: rules.lp"
    with _finding_trial:
        trial = _trial_of(task)
    try:
        outcome = trial.outcome()
    except OSError as error:
        raise InputError(file, "", f"cannot be tried: {error.strerror}") from None
    if isinstance(outcome, RefusedError):
        raise InputError(file, f"line {outcome.line}" if outcome.line else "", outcome.cause)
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
        return RefusedError(f"grounds without end, or for more than {SECONDS} seconds")
    if child.returncode:
        return RefusedError("grounds without end, or is too large or too deeply nested for clingo")
    outcome: Circuit | RefusedError = pickle.loads(child.stdout)
    return outcome
