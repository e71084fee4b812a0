"""Time to the first roster and peak memory of `nsp-tui solve`, whole process, as wards grow or a search goes on.

python -m benchmarks.growth wards/icu --sizes 30 100 300
python -m benchmarks.growth wards/icu --sizes --long 600
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks.costs import as_cost, markdown_head, markdown_row
from benchmarks.generator import write_ward
from benchmarks.watched import OURS, watch
from nsp_tui.files.folder import load_problem

_FIRST_ROSTER_PATIENCE = 120
_SAMPLES_SHOWN = 10


def first_roster(ward: Path, search_seconds: float, options: list[str]) -> str:
    problem = load_problem(ward)
    run = watch(OURS, ward, _FIRST_ROSTER_PATIENCE + search_seconds, *options, after_first=search_seconds)
    first = f"{run.curve[0][0]:.1f} s" if run.curve else "none"
    last = "" if run.cost is None else f"{as_cost(run.cost)} at {run.seconds:.0f} s"
    return markdown_row(problem.ward.name, len(problem.ward.nurses), first, f"{run.peak_mb:.0f} MB", last)


def memory_over_time(ward: Path, seconds: float, options: list[str]) -> str:
    began, samples = time.monotonic(), []

    def sample(pid: int) -> None:
        size = subprocess.run(["ps", "-o", "rss=", "-p", str(pid)], capture_output=True, text=True, check=False).stdout
        if size.strip() and int(size):
            samples.append(f"{int(size) / 1024:.0f} MB at {time.monotonic() - began:.0f} s")

    run = watch(OURS, ward, seconds, *options, each_second=sample)
    shown = samples[:: -max(len(samples) // _SAMPLES_SHOWN, 1)][::-1]
    return f"{load_problem(ward).ward.name}: peak {run.peak_mb:.0f} MB; {', '.join(shown)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="*", type=Path)
    parser.add_argument("--sizes", nargs="*", type=int, default=[30, 60, 100, 200, 300], help="of generated wards")
    parser.add_argument("--search", type=float, default=10, help="seconds to go on after the first roster (10)")
    parser.add_argument("--long", type=float, help="in place of the table, follow memory over a search this long")
    parser.add_argument("--threads", help="passed to solve")
    args = parser.parse_args()
    options = ["--threads", args.threads] if args.threads else []
    with tempfile.TemporaryDirectory() as scratch:
        wards = [*args.wards, *(write_ward(Path(scratch) / str(size), size, seed=1) for size in args.sizes)]
        if not args.long:
            print(markdown_head("ward", "nurses", "first roster", "peak memory", "cost"))
        for ward in wards:
            line = memory_over_time(ward, args.long, options) if args.long else first_roster(ward, args.search, options)
            print(line, flush=True)


if __name__ == "__main__":
    main()
