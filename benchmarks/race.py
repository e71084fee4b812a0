"""Races `nsp-tui solve` against the CP-SAT baseline, one process at a time, and plots cost against time.

    python -m benchmarks.race wards/* --ours 60 --cpsat 60 --seeds 3 --out /tmp/race

Runs are saved to OUT/race.json as they end. A second call adds to them and repeats none; with no wards it only
remakes OUT/race.svg and the table.
"""

import argparse
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from benchmarks.costs import as_cost, markdown_head, markdown_row, normaliser, panels
from benchmarks.watched import CPSAT, OURS, watch
from nsp_tui.files.folder import find_period

Record = dict[str, Any]
SOLVERS = {"nsp-tui": OURS, "CP-SAT": CPSAT}


def median_run(runs: list[Record]) -> Record:
    """The worse of the middle two, if their number is even. A run with no roster is the worst."""
    return sorted(runs, key=_rank)[len(runs) // 2]


def _rank(run: Record) -> tuple[bool, tuple[int, ...]]:
    return run["cost"] is None, as_cost(run["cost"] or {}).sums


def _grouped(records: list[Record], *keys: str) -> dict[tuple[Any, ...], list[Record]]:
    groups: dict[tuple[Any, ...], list[Record]] = {}
    for record in records:
        groups.setdefault(tuple(record[key] for key in keys), []).append(record)
    return groups


def table(records: list[Record]) -> str:
    lines = [markdown_head("ward", "solver", "limit", "runs", "median cost", "against CP-SAT")]
    groups = _grouped(records, "ward", "solver", "limit")
    for (ward, solver, limit), runs in sorted(groups.items()):
        run, verdict = median_run(runs), ""
        if solver != "CP-SAT" and (rivals := [key for key in groups if key[:2] == (ward, "CP-SAT")]):
            ours, theirs = _rank(run), _rank(median_run(groups[max(rivals)]))
            verdict = "win" if ours < theirs else "tie" if ours == theirs else "loss"
        cost = "no roster" if run["cost"] is None else as_cost(run["cost"])
        lines.append(markdown_row(ward, solver, f"{limit:g} s", len(runs), cost, verdict))
    return "\n".join(lines)


def plot(records: list[Record], file: Path) -> None:
    wards = _grouped(records, "ward")
    columns = min(len(wards), 3)
    figure, grid = panels(-(-len(wards) // columns), columns)
    for axes, ((ward,), runs) in zip(grid.flat, wards.items(), strict=False):
        score = normaliser(cost for run in runs for _, cost in run["curve"])
        for colour, solver in enumerate(SOLVERS):
            for place, run in enumerate(run for run in runs if run["solver"] == solver and run["curve"]):
                times, costs = zip(*run["curve"], (run["seconds"], run["cost"] or run["curve"][-1][1]), strict=True)
                label = None if place else solver
                axes.step(times, list(map(score, costs)), where="post", color=f"C{colour}", alpha=0.8, label=label)
        axes.set_yscale("symlog", linthresh=1e-5)
        axes.set(title=ward, xlabel="seconds", ylabel="normalised cost", xlim=(0, None), ylim=(-1e-6, 1.5))
    for axes in grid.flat[len(wards) :]:
        axes.set_visible(False)
    grid[0, 0].legend()
    figure.savefig(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="*", type=Path)
    parser.add_argument("--ours", type=float, default=60, help="our seconds; 0 skips us (60)")
    parser.add_argument("--cpsat", type=float, default=60, help="the baseline's seconds; 0 skips it (60)")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--out", type=Path, required=True, help="a folder for the results")
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    saved = args.out / "race.json"
    records = json.loads(saved.read_text()) if saved.exists() else []
    for ward in args.wards:
        name = find_period(ward).resolve().parent.name
        for seed in range(args.seeds):
            for (solver, command), limit in zip(SOLVERS.items(), (args.ours, args.cpsat), strict=True):
                which = {"ward": name, "solver": solver, "limit": limit, "seed": seed}
                if limit and not any(which.items() <= record.items() for record in records):
                    records.append(which | asdict(watch(command, ward, limit, "--seed", str(seed))))
                    saved.write_text(json.dumps(records))
                    print(f"{name}, {solver}, seed {seed}: {records[-1]['cost']}", flush=True)
    if not records:
        parser.error("there are no results yet; name some wards")
    print(table(records))
    plot(records, args.out / "race.svg")


if __name__ == "__main__":
    main()
