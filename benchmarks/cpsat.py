"""The baseline: OR-Tools CP-SAT on our exact ground program, from the fixed cells alone. It saves nothing.

It prints improvements and its result as `nsp-tui solve --json` does. In the baseline's favour, `--time` starts
only once its model is built, which takes seconds that a model written for CP-SAT would not.

    python -m benchmarks.cpsat wards/icu --time 60
"""

import argparse
import gc
import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

from ortools.sat.python import cp_model

from benchmarks.cpsat_model import Translation
from nsp_tui.files.folder import load_problem
from nsp_tui.model.cost import LEVELS, Cost
from nsp_tui.model.errors import UserError
from nsp_tui.model.problem import Problem
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.program.facts import Facts, level_number
from nsp_tui.solver.program.grounding import ground

_LEVEL = {level_number(level): level for level in LEVELS}


class Baseline(cp_model.CpSolverSolutionCallback):
    """Optimises the levels in order. Every roster is costed by our own judge."""

    def __init__(self, problem: Problem, report: Callable[[Cost], None]) -> None:
        super().__init__()
        self._roster, self._evaluator, self._report = problem.roster, Evaluator(problem), report
        program = ground(problem, Facts(problem, exact=True))
        staying = problem.roster.fixed | problem.requests.typed
        held = [program.fixed[cell][code] for cell, code in problem.roster.filled() if cell in staying]
        self._translation = translation = Translation(program, held)
        self._choices = [
            (translation.literal(atom).index, cell, code)
            for cell, atoms in program.assigned.items()
            for code, atom in atoms.items()
        ]
        self._values: list[int] = []
        self.cost: Cost | None = None

    def on_solution_callback(self) -> None:
        values = list(self.response_proto.solution)
        roster = self._roster.with_codes({cell: code for index, cell, code in self._choices if values[index]})
        cost = self._evaluator.cost(roster)
        if self.cost is None or cost < self.cost:
            self.cost, self._values = cost, values
            self._report(cost)

    def run(self, deadline: float, workers: int, seed: int) -> None:
        model, levels = self._translation.model, self._translation.levels
        for place, (number, total) in enumerate(levels.items() or [(1, 0)], 1):
            level = _LEVEL[number]
            # A level may take half the time left, so that the later ones get some; the first roster may take all.
            for share in (0.5, 1) if place < len(levels) else (1,):
                if (self.cost is None or self.cost[level]) and (left := deadline - time.monotonic()) > 0:
                    model.minimize(total)
                    self._solve(left * share, workers, seed)
                if self.cost is not None:
                    model.add(total <= self.cost[level])
                    break

    def _solve(self, seconds: float, workers: int, seed: int) -> None:
        model, solver = self._translation.model, cp_model.CpSolver()
        model.clear_hints()
        model.proto.solution_hint.vars.extend(range(len(self._values)))
        model.proto.solution_hint.values.extend(self._values)
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers, solver.parameters.random_seed = workers, seed
        if (status := solver.solve(model, self)) in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
            raise RuntimeError(f"the translation is wrong: {solver.status_name(status)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ward", type=Path)
    parser.add_argument("--time", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, default=8, help="CP-SAT needs 8 for its whole portfolio (8)")
    args = parser.parse_args()
    try:
        problem, began = load_problem(args.ward), time.monotonic()
    except UserError as error:
        parser.exit(2, f"{error}\n")
    if problem.ward.own_rules:
        print(f"{args.ward}: the baseline is judged by rules.lp, but does not optimise it", file=sys.stderr)

    def report(cost: Cost) -> None:
        print(f"{args.ward}: {time.monotonic() - began:.1f} s: {cost}", file=sys.stderr, flush=True)

    gc.disable()  # the model is millions of small objects, none of them garbage
    baseline = Baseline(problem, report)
    baseline.run(time.monotonic() + args.time, args.workers, args.seed)
    if baseline.cost is None:
        parser.exit(2, f"{args.ward}: no roster in the time allowed\n")
    print(json.dumps({"cost": baseline.cost.as_dict()}))


if __name__ == "__main__":
    main()
