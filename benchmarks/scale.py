"""Whole-process time and peak memory of `check`: on the given wards, by number of nurses, and by number of periods.

python -m benchmarks.scale wards/*
"""

import argparse
import datetime as dt
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from benchmarks.generator import write_ward
from nsp_tui.files.folder import load_problem, period_files
from nsp_tui.files.periods.period_file import dump_period
from nsp_tui.model.roster import Roster

_CYCLE = ("LD", "SE", "SN", "WR", "WR", "D", "D", "D")
_GENERATED = ((30, 1), (100, 1), (300, 1), (40, 1), (40, 13), (40, 39), (300, 39))  # nurses and 28-day periods
# A child's peak memory starts at its parent's, so a small process stands between this one and `check`.
_MEASURE = """
import os, sys, time
began = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - began, usage.ru_utime + usage.ru_stime, megabytes)
"""


def filled_ward(folder: Path, nurses: int, periods: int) -> Path:
    """Every period has its requests and a full rota, which breaks many of them."""
    write_ward(folder, nurses, seed=1)
    first = load_problem(folder).period
    for number in range(periods):
        later = dt.timedelta(number * first.days)
        rows = {
            nurse: tuple(_CYCLE[(place + later.days + day + 14) % len(_CYCLE)] for day in range(first.days))
            for place, nurse in enumerate(first.roster.rows)
        }
        period = replace(
            first,
            start=first.start + later,
            roster=Roster(rows),
            holidays=frozenset(date + later for date in first.holidays),
            history={} if number else first.history,
            want={(nurse, date + later): codes for (nurse, date), codes in first.want.items()},
            avoid={(nurse, date + later): codes for (nurse, date), codes in first.avoid.items()},
        )
        (folder / f"{period.start}.toml").write_text(dump_period(period), encoding="utf-8")
    return folder


def measure(ward: Path) -> list[float]:
    """Wall seconds, CPU seconds and megabytes."""
    command = [sys.executable, "-S", "-c", _MEASURE, sys.executable, "-m", "nsp_tui", "check", ward]
    code, *figures = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.split()
    if code not in ("0", "1"):
        raise SystemExit(f"check failed on {ward}")
    return [float(figure) for figure in figures]


def print_row(name: str, ward: Path, runs: int) -> None:
    wall, cpu, megabytes = map(statistics.median, zip(*(measure(ward) for _ in range(runs)), strict=True))
    nurses, periods = len(load_problem(ward).ward.nurses), len(period_files(ward if ward.is_dir() else ward.parent))
    print(f"| {name} | {nurses} | {periods} | {wall:.2f} | {cpu:.2f} | {megabytes:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="*", type=Path, metavar="WARD")
    parser.add_argument("--runs", type=int, default=5, help="the median of this many is given")
    args = parser.parse_args()
    print("| ward | nurses | periods | wall s | CPU s | peak MB |\n" + "| --- " * 6 + "|")
    for ward in args.wards:
        print_row(ward.name, ward, args.runs)
    for nurses, periods in _GENERATED:
        with tempfile.TemporaryDirectory() as folder:
            print_row("generated", filled_ward(Path(folder), nurses, periods), args.runs)


if __name__ == "__main__":
    main()
