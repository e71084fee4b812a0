"""What a strategy is, and the one behind each name in `settings.STRATEGIES`."""

from functools import partial
from typing import Protocol

from nsp_tui.solver.program.program_cache import ProgramCache
from nsp_tui.solver.search import default_strategy, paper_strategies, restart
from nsp_tui.solver.search.task import Task


class Strategy(Protocol):
    def __call__(self, task: Task, programs: ProgramCache) -> None:
        """Offers rosters to the task until `task.stop` is set or nothing better can be found."""


_BY_NAME: dict[str, Strategy] = {
    "default": default_strategy.search,
    "lnps": paper_strategies.lnps,
    "mp": paper_strategies.minimal_perturbation,
    "mp-is": partial(paper_strategies.minimal_perturbation, initial_scores=True),
}


def choose(task: Task) -> Strategy:
    limited = task.settings.max_changes is not None
    return restart.search if limited else _BY_NAME[task.settings.strategy]
