"""Plans a ward with the commands, and reads its files back with nothing of nsp_tui, for figures that owe it nothing."""

import datetime as dt
import subprocess
import sys
import tomllib
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from pathlib import Path

Figure = tuple[str, float, float]  # what, how much, and the most that will do


def command(*arguments: object) -> int:
    """Gives the exit code, which is 1 if a hard rule is broken."""
    done = subprocess.run([sys.executable, "-m", "nsp_tui", *map(str, arguments)], capture_output=True, text=True)
    if done.returncode > 1:
        sys.exit(done.stderr)
    return done.returncode


def plan_periods(folder: Path, periods: int, *flags: object) -> int:
    """Gives the number of periods that `solve` leaves with a hard violation."""
    failed = 0
    for number in range(periods):
        if number:
            command("next", folder)
        failed += command("solve", folder, *flags)
    return failed


def spread(counts: Iterable[int]) -> int:
    ordered = sorted(counts)
    return ordered[-1] - ordered[0]


def report(figures: Iterable[Figure]) -> bool:
    """Prints them, and says whether any misses its target."""
    missed = False
    for what, found, most in figures:
        print(f"{what:55}{found:7.1f}   at most {most:g}{'' if found <= most else '   MISSED'}")
        missed |= found > most
    return missed


class Rosters:
    """Each nurse's row runs through all the periods."""

    def __init__(self, folder: Path) -> None:
        ward = tomllib.loads((folder / "ward.toml").read_text("utf-8"))
        self.periods = [tomllib.loads(file.read_text("utf-8")) for file in sorted(folder.glob("2*.toml"))]
        self.start, self.shifts, self.staff = self.periods[0]["start"], ward["shifts"], ward["nurses"]
        self.rows: dict[str, list[str]] = {
            nurse["id"]: " ".join(period["roster"][nurse["id"]] for period in self.periods).replace("!", "").split()
            for nurse in self.staff
        }
        self.dates = [self.start + dt.timedelta(day) for day in range(sum(it["days"] for it in self.periods))]
        self.holidays = {date for period in self.periods for date in period["holidays"]}
        self.working = {code for code, shift in self.shifts.items() if shift["kind"] in ("work", "duty")}

    def members(self, *groups: str) -> set[str]:
        return {nurse["id"] for nurse in self.staff if set(groups) & set(nurse.get("groups", ()))}

    def is_free_day(self, date: dt.date) -> bool:
        return date.weekday() >= 5 or date in self.holidays

    def free_days_worked(self, nurse: str) -> int:
        days = zip(self.dates, self.rows[nurse], strict=True)
        return sum(self.is_free_day(date) and code in self.working for date, code in days)

    def longest_run(self, nurse: str) -> int:
        runs = groupby(code in self.working for code in self.rows[nurse])
        return max((len(list(days)) for works, days in runs if works), default=0)

    def duties(self, row: list[str]) -> Iterator[tuple[float, float]]:
        """The start and end of each shift, in hours from the first midnight."""
        for day, code in enumerate(row):
            if "start" in (shift := self.shifts.get(code, {})):
                start, end = (int(shift[key][:2]) + int(shift[key][3:]) / 60 for key in ("start", "end"))
                yield 24 * day + start, 24 * day + end + 24 * (end <= start)

    def short_rests(self) -> int:
        """Under 11 hours. Two cells that meet at midnight are one shift."""
        pairs = (pair for row in self.rows.values() for pair in pairwise(self.duties(row)))
        return sum(start - end < 11 and not (start == end and end % 24 == 0) for (_, end), (start, _) in pairs)
