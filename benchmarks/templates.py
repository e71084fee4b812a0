"""Plans three months from each untouched template for alike nurses, and recounts them from the files.

    python -m benchmarks.templates [--templates NAME...] [--sizes 16 23 40] [--time 10] [--keep FOLDER]

The exit code is 1 if a hard rule is broken, a rest is under 11 hours, or nights or weekend days differ by more than 2.
"""

import argparse
import sys
import tempfile
from itertools import product
from pathlib import Path

from benchmarks.recount import Rosters, command, plan_periods, spread

NIGHTS = {"two-shift": "SE", "three-shift": "N", "twelve-hour": "N", "night-16": "入", "long-days": "N"}


def measured(folder: Path, template: str, size: int, args: argparse.Namespace) -> tuple[int, int, int, int]:
    folder.mkdir(parents=True)
    (staff := folder / "staff.csv").write_text("Name\n" + "".join(f"Nurse {number}\n" for number in range(size)))
    flags = ("--period", "month", "--start", "2027-01-01", "--country", args.country)
    command("new", folder, "--staff", staff, "--template", template, *flags, "--yes")
    failed = plan_periods(folder, 3, "--time", args.time, "--seed", args.seed)
    found = Rosters(folder)
    nights = spread(row.count(NIGHTS[template]) for row in found.rows.values())
    return failed, found.short_rests(), nights, spread(map(found.free_days_worked, found.rows))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--templates", nargs="+", choices=NIGHTS, default=list(NIGHTS))
    parser.add_argument("--sizes", nargs="+", type=int, default=[16, 23, 40])
    parser.add_argument("--time", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--country", default="", help="its holidays count as weekend days")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the wards")
    args, missed = parser.parse_args(), False
    print("template     nurses  months with a hard violation  short rests  nights  weekend days")
    with tempfile.TemporaryDirectory() as scratch:
        for template, size in product(args.templates, args.sizes):
            folder = (args.keep or Path(scratch)) / f"{template}-{size}"
            failed, rests, nights, weekends = measured(folder, template, size, args)
            miss = bool(failed or rests or max(nights, weekends) > 2)
            print(f"{template:13}{size:6}{failed:30}{rests:13}{nights:8}{weekends:14}{'   MISSED' * miss}", flush=True)
            missed |= miss
    return missed


if __name__ == "__main__":
    sys.exit(main())
