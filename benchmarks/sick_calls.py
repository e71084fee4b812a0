"""Times one-day sick calls, each as a whole process on a fresh copy of the ward.

    python benchmarks/sick_calls.py WARD... [--calls 10] [--seed 0]

Exit 1 if a ward's median passes 3 s, a call passes 10 s, or a call changes an earlier day or a fixed cell, or gives
the absent nurse new work.
"""

import argparse
import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from nsp_tui.files.folder import find_period, load_problem
from nsp_tui.model.tours import tour_of

MEDIAN_TARGET, WORST_TARGET = 3, 10


def sick_call(file, problem, nurse, day):
    """The seconds that it took, its report, and whether it left alone what it must."""
    with tempfile.TemporaryDirectory() as folder:
        for source in [*file.parent.glob("*.toml"), *file.parent.glob("rules.lp")]:
            shutil.copyfile(source, Path(folder, source.name))
        copy = Path(folder, file.name)
        command = ["repair", str(copy), "--absent", f"{nurse}:{problem.calendar.date(day)}", "--json"]
        began = time.monotonic()
        done = subprocess.run([sys.executable, "-m", "nsp_tui", *command], capture_output=True, text=True, timeout=60)
        seconds = time.monotonic() - began
        if done.returncode > 1:
            sys.exit(done.stderr)
        after, tour = load_problem(copy).roster, tour_of(problem, (nurse, day))
    changed = set(after.differences(problem.roster)) - set(tour)
    new_work = any(cell[0] == nurse and after[cell] in problem.ward.at_work for cell in changed)
    return (
        seconds,
        json.loads(done.stdout),
        not new_work and all(cell[1] >= tour[0][1] and cell not in problem.roster.fixed for cell in changed),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="+", type=Path)
    parser.add_argument("--calls", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    print(f"{'ward':24} median s  worst s  proven least  most changes  median ways  rest untouched")
    met = True
    for ward in args.wards:
        file = find_period(ward)
        problem = load_problem(file)
        shifts = [cell for cell, code in problem.roster.filled() if code in problem.ward.work]
        calls = [sick_call(file, problem, *cell) for cell in random.Random(args.seed).sample(shifts, args.calls)]
        seconds, reports, untouched = zip(*calls, strict=True)
        median, worst = statistics.median(seconds), max(seconds)
        least = f"{sum(report['least'] for report in reports)} of {len(reports)}"
        changes = max(len(report["changes"]) for report in reports)
        ways = statistics.median(len(report["ways"]) for report in reports)
        row = f"{median:8.2f} {worst:8.2f} {least:>13} {changes:13} {ways:12g} {'yes' if all(untouched) else 'NO':>15}"
        print(f"{file.parent.name:24} {row}", flush=True)
        met &= median <= MEDIAN_TARGET and worst <= WORST_TARGET and all(untouched)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
