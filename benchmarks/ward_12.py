"""Plans the sample Ward 12 for three periods, and recounts from the files what its manager would check.

    python -m benchmarks.ward_12 [--time 20] [--seed 1] [--keep FOLDER]

The recount uses nothing of nsp_tui. The exit code is 1 if a figure misses its target.
"""

import argparse
import datetime as dt
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

from benchmarks.recount import Figure, Rosters, report
from nsp_tui.files.folder import load_problem
from nsp_tui.resources import SAMPLE_WARDS
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop

PERIODS, DAYS = 3, 28
NEEDS = {"RN": (3, 2), "HCA": (2, 1), "In charge": (1, 1)}  # by day and at night


def seconds_to_no_hard_violation(folder: Path, seed: int) -> float:
    began = time.monotonic()
    with Stop(20) as stop:
        settings = Settings(seconds=20, seed=seed)
        Engine().search(load_problem(folder), settings, stop, lambda now: None if any(now.cost.hard) else stop.set())
    return time.monotonic() - began


def plan(folder: Path, seconds: float, seed: int) -> Iterator[Figure]:
    for number in range(1, PERIODS + 1):
        yield f"seconds to no hard violation, period {number}", seconds_to_no_hard_violation(folder, seed), 10
        command = [sys.executable, "-m", "nsp_tui"]
        subprocess.run([*command, "solve", folder, f"--time={seconds}", f"--seed={seed}"], capture_output=True)
        if number < PERIODS:
            subprocess.run([*command, "next", folder], capture_output=True, check=True)
    yield "megabytes at the peak", resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024, 400


class Recount(Rosters):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        assert all(period["days"] == DAYS for period in self.periods)
        self.contracted = [nurse for nurse in self.staff if not nurse.get("bank")]
        self.ends = range(DAYS, DAYS * len(self.periods) + 1, DAYS)

    def hours(self, codes: list[str]) -> float:
        return float(sum(self.shifts.get(code, {}).get("minutes", 0) for code in codes) / 60)

    def days_on_ward(self, nurse: dict[str, Any], end: int) -> int:
        joins: dt.date = nurse.get("joins", self.start)
        return int(end - (joins - self.start).days)

    def balance(self, nurse: dict[str, Any], end: int) -> float:
        row, week = self.rows[nurse["id"]][:end], nurse["hours_per_week"]
        paid = self.hours(row) + (row.count("AL") + row.count("SL")) * week / 5
        return float(nurse.get("hours_carried", 0) + paid - week * self.days_on_ward(nurse, end) / 7)

    def shortfalls(self) -> Iterator[bool]:
        for group, (by_day, at_night) in NEEDS.items():
            rows = [self.rows[nurse] for nurse in self.members(group, f"Nurse {group.lower()}")]
            for column in zip(*rows, strict=True):
                yield column.count("LD") + min(column.count("E"), column.count("L")) < by_day
                yield column.count("N") < at_night

    def nights_from_fair(self) -> Iterator[float]:
        for role in ("RN", "HCA"):
            team = [nurse for nurse in self.contracted if role in nurse["groups"]]
            weights = [nurse["hours_per_week"] * self.days_on_ward(nurse, self.ends[-1]) for nurse in team]
            nights = [self.rows[nurse["id"]].count("N") for nurse in team]
            yield from (abs(n - sum(nights) * weight / sum(weights)) for n, weight in zip(nights, weights, strict=True))

    def figures(self) -> Iterator[Figure]:
        rows, working = list(self.rows.values()), {"LD", "N", "E", "L", "SD"}
        yield "empty cells", sum(row.count(".") for row in rows), 0
        yield "shifts short of staff", sum(self.shortfalls()), 0
        over = sum(any(self.hours(row[day : day + 7]) > 48 for day in range(len(row))) for row in rows)
        yield "people over 48 hours in seven days", over, 0
        yield "rests under 11 hours", self.short_rests(), 0
        runs = [(code, len(list(days))) for row in rows for code, days in groupby(row)]
        yield "runs over 3 long days or 4 nights", sum(n > {"LD": 3, "N": 4}.get(code, n) for code, n in runs), 0
        after = [
            row[day + 1 : day + 3] for row in rows for day, code in enumerate(row[:-1]) if code == "N" != row[day + 1]
        ]
        yield "nights without two days off after", sum(not working.isdisjoint(days) for days in after), 0
        weekends = [[row[day : day + 3] for day in range(4, len(row), 7)] for row in rows]  # Friday to Sunday
        worked = [[days[0] == "N" or not working.isdisjoint(days[1:]) for days in hers] for hers in weekends]
        yield "weekends worked in a row", sum(one and other for hers in worked for one, other in pairwise(hers)), 0
        (joiner,) = (nurse for nurse in self.contracted if "joins" in nurse)
        yield "the joiner's hours from the 75 due", abs(self.hours(self.rows[joiner["id"]][:DAYS]) - 75), 11.5
        balances = (abs(self.balance(nurse, end)) for nurse in self.contracted for end in self.ends)
        yield "the furthest balance at a period's end", max(balances), 11.5
        yield "nights from her fair part", max(self.nights_from_fair()), 2
        bank = [self.rows[nurse["id"]] for nurse in self.staff if nurse.get("bank")]
        shifts = (sum(code in working for row in bank for code in row[end - DAYS : end]) for end in self.ends)
        yield "bank shifts in a period", max(shifts), 3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time", type=float, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the ward")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(SAMPLE_WARDS / "ward-12", args.keep or Path(scratch) / "ward-12"))
        figures = [*plan(folder, args.time, args.seed), *Recount(folder).figures()]
    return report(figures)


if __name__ == "__main__":
    sys.exit(main())
