"""The paper's experiment: solve a generated ward, add 5% more requests, and solve it again with each strategy,
keeping nothing, the first half of the period, or all of it. Every search has one thread.

    python -m benchmarks.paper_experiment --out /tmp/experiment
    python -m benchmarks.paper_experiment --out /tmp/full --sizes 10 20 30 40 50 --wards 10 --runs 3 \\
        --limit 3600 --base-limit 3600 --strategies all

The defaults take about 22 minutes. Results go to OUT/results.json as they come, and a second call repeats none.
The cactus plots and the table are OUT/cactus.svg and OUT/table.md; `--report` remakes only those.
"""

import argparse
import itertools
import json
import random
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.generator import with_more_requests, write_ward
from benchmarks.paper_report import SCENARIOS, plot, table
from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.period_file import dump_period
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.settings import MP_PRIORITIES, Settings
from nsp_tui.solver.stop import Stop

ADDED_SHARE = 0.05
VARIANTS = {
    "default": Settings(),
    "restart": Settings(max_changes=12),
    **{f"lnps-{seconds}": Settings(strategy="lnps", restart_after=seconds) for seconds in (10, 30, 60)},
    **{f"{name}-{p}": Settings(strategy=name, mp_priority=p) for name in ("mp", "mp-is") for p in MP_PRIORITIES},
}


class Trial(NamedTuple):
    nurses: int
    ward: int
    scenario: str
    strategy: str
    run: int
    limit: float


def prepare_ward(out: Path, nurses: int, seed: int, seconds: float) -> None:
    """Leaves a ward whose roster was made before its latest requests came."""
    folder = _folder(out, nurses, seed)
    if not folder.exists():
        draft = folder.with_suffix(".unsolved")
        file = write_ward(draft, nurses, seed)
        problem = load_problem(file)
        solved = Engine().search(problem, Settings(seconds=seconds, seed=seed), Stop(), lambda _progress: None)
        if solved is None:
            raise SystemExit(f"{draft}: no roster in {seconds:g} s; raise --base-limit")
        period = with_more_requests(replace(problem.period, roster=solved.roster), ADDED_SHARE, random.Random(seed))
        file.write_text(dump_period(period), encoding="utf-8")
        draft.rename(folder)


def run_trial(out: Path, trial: Trial) -> dict[str, Any]:
    problem = load_problem(_folder(out, trial.nurses, trial.ward))
    kept_days = round(SCENARIOS[trial.scenario] * len(problem.days))
    kept = problem.roster.with_codes({cell: None for cell, _ in problem.roster.filled() if cell[1] >= kept_days})
    settings = replace(VARIANTS[trial.strategy], seconds=trial.limit, seed=trial.run, threads=1)
    curve = []
    result = Engine().search(
        problem.with_roster(kept),
        settings,
        Stop(),
        lambda now: curve.append((round(now.seconds, 2), now.cost.as_dict())),
    )
    return trial._asdict() | {
        "cost": result and result.cost.as_dict(),
        "kept": kept_days * trial.nurses,
        "changed": result and len(result.roster.changes_from(kept)),
        "curve": curve,
    }


def _folder(out: Path, nurses: int, seed: int) -> Path:
    return out / "wards" / f"{nurses}-{seed}"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--out", type=Path, required=True, help="a folder for the wards and the results")
    add("--sizes", nargs="+", type=int, default=[10, 30, 50], help="nurses (10 30 50)")
    add("--wards", type=int, default=1, help="of each size (1)")
    add("--runs", type=int, default=1, help="of each strategy on each ward and scenario (1)")
    add("--limit", type=float, default=60, help="seconds for each search, grounding included (60)")
    add("--base-limit", type=float, default=20, help="seconds for the roster that is kept (20)")
    add("--jobs", type=int, default=2, help="searches at once (2)")
    usual = ["default", "restart", "lnps-10", "mp-mid", "mp-is-mid"]
    add("--strategies", nargs="+", choices=[*VARIANTS, "all"], default=usual)
    add("--kept", nargs="+", type=float, choices=SCENARIOS.values(), default=[0, 0.5, 1], help="shares of the period")
    add("--report", action="store_true", help="solve nothing")
    return parser.parse_args()


def main() -> None:
    args = _arguments()
    saved = args.out / "results.json"
    records = json.loads(saved.read_text()) if saved.exists() else []
    if not args.report:
        wards = list(itertools.product(args.sizes, range(1, args.wards + 1)))
        strategies = VARIANTS if "all" in args.strategies else args.strategies
        scenarios = [name for name, share in SCENARIOS.items() if share in args.kept]
        cases = itertools.product(wards, scenarios, strategies, range(args.runs))
        cases = [case for case in cases if SCENARIOS[case[1]] or case[2] != "restart"]  # from nothing it has no limit
        done = {Trial(*(record[key] for key in Trial._fields)) for record in records}
        trials = [trial for ward, *rest in cases if (trial := Trial(*ward, *rest, args.limit)) not in done]
        # A process for each search, since clingo never frees its symbols.
        pool = ProcessPoolExecutor(args.jobs, max_tasks_per_child=1)
        try:
            for future in [pool.submit(prepare_ward, args.out, *ward, args.base_limit) for ward in wards]:
                future.result()
            for count, future in enumerate(as_completed([pool.submit(run_trial, args.out, t) for t in trials]), 1):
                records.append(future.result())
                saved.write_text(json.dumps(records))
                print(f"{count}/{len(trials)}", {k: v for k, v in records[-1].items() if k != "curve"}, flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    if not records:
        raise SystemExit(f"{saved}: there are no results yet")
    (args.out / "table.md").write_text(table(records) + "\n")
    plot(records, args.out / "cactus.svg")
    print(table(records))


if __name__ == "__main__":
    main()
