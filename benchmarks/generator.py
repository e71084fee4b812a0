"""Writes a seeded, realistic 28-day ward: two shifts, three levels of experience, requests on 10% of cells.

The four tiers of priority are the paper's: requests; shift successions; staffing and frequency; the rest.

    python -m benchmarks.generator /tmp/ward --nurses 30 --seed 1
"""

import argparse
import datetime as dt
import random
from dataclasses import replace
from pathlib import Path
from typing import Any

import tomli_w

from nsp_tui.files.periods.period_file import dump_period
from nsp_tui.model.period import Period
from nsp_tui.model.roster import Roster

FEWEST_NURSES, MOST_NURSES = 10, 300
START, DAYS = dt.date(2027, 1, 10), 28
REQUESTED_SHARE = 0.10
REQUESTS, SUCCESSIONS, STAFFING = 4, 3, 2  # every other rule has priority 1

Table = dict[str, Any]
_NIGHT = ["LD", "SE", "SN"]
_SKILLS = {"Seniors": (7, 9), "Middles": (4, 6), "Juniors": (1, 3)}
_PAST_CYCLE = ("LD", "SE", "SN", "WR", "D", "D", "D", "WR")
_REQUEST_KINDS = (  # how common it is, its table and its codes
    (50, "want", ("rest",)),
    (15, "want", ("AL",)),
    (10, "want", ("TR",)),
    (3, "want", ("BT",)),
    (7, "want", ("D",)),
    (15, "avoid", ("SE", "SN")),
)


def write_ward(folder: Path, nurses: int, seed: int) -> Path:
    """Returns the period file."""
    rng = random.Random(f"{nurses} nurses, seed {seed}")
    staff = _staff(nurses, rng)
    ward = {
        "format": 1,
        "name": f"Generated, {nurses} nurses, seed {seed}",
        "groups": list(_SKILLS),
        "nurses": staff,
        "shifts": _shifts(),
        "requests": {"want_priority": REQUESTS, "avoid_priority": REQUESTS},
        "staffing": [entry | {"priority": STAFFING} for entry in _staffing(nurses)],
        **_personal_rules(),
        **_pair_rules(staff, rng),
    }
    ids = [nurse["id"] for nurse in staff]
    weekdays = [START + dt.timedelta(day) for day in range(DAYS) if (START.weekday() + day) % 7 < 5]
    period = Period(
        START,
        DAYS,
        Roster.empty(ids, DAYS),
        holidays=frozenset(rng.sample(weekdays, rng.randint(1, 2))),
        # Staggered, so that the last night before the period was staffed.
        history={
            nurse: tuple(_PAST_CYCLE[(place + day) % len(_PAST_CYCLE)] for day in range(14))
            for place, nurse in enumerate(ids)
        },
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "ward.toml").write_text(tomli_w.dumps(ward), encoding="utf-8")
    file = folder / f"{START}.toml"
    file.write_text(dump_period(with_more_requests(period, REQUESTED_SHARE, rng)), encoding="utf-8")
    return file


def with_more_requests(period: Period, share: float, rng: random.Random) -> Period:
    """Adds requests on this share of all cells, where there is none yet."""
    tables = {"want": dict(period.want), "avoid": dict(period.avoid)}
    cells = [(nurse, period.date(day)) for nurse in period.roster.rows for day in range(period.days)]
    free = [cell for cell in cells if cell not in period.want and cell not in period.avoid]
    for nurse, date in rng.sample(free, round(share * len(cells))):
        _, kind, codes = rng.choices(_REQUEST_KINDS, [weight for weight, _, _ in _REQUEST_KINDS])[0]
        if codes in (("AL",), ("TR",), ("BT",)) and (date.weekday() >= 5 or date in period.holidays):
            codes = ("rest",)
        tables[kind][nurse, date] = codes
    return replace(period, want=tables["want"], avoid=tables["avoid"])


def _shifts() -> Table:
    work = {"D": ("08:00", 465), "LD": ("08:00", 675), "LM": ("11:30", 465), "SE": ("19:45", 255), "SN": ("00:00", 465)}
    others = {"WR": "rest", "PH": "holiday", "TR": "duty", "BT": "duty", "AL": "leave", "SL": "leave"}
    shifts = {code: {"kind": "work", "start": start, "minutes": minutes} for code, (start, minutes) in work.items()}
    return shifts | {code: {"kind": kind} for code, kind in others.items()}


def _staff(count: int, rng: random.Random) -> list[Table]:
    seniors, juniors = round(count * rng.uniform(0.3, 0.4)), round(count * rng.uniform(0.15, 0.25))
    groups = ["Seniors"] * seniors + ["Middles"] * (count - seniors - juniors) + ["Juniors"] * juniors
    return [
        {"id": f"n{number:03}", "name": f"Nurse {number}", "skill": rng.randint(*_SKILLS[group]), "groups": [group]}
        for number, group in enumerate(groups, 1)
    ]


def _staffing(nurses: int) -> list[Table]:
    def bounds(share: float, slack: int) -> Table:
        preferred = max(round(nurses * share), 1)
        return {"min": max(preferred * 3 // 4, 1), "prefer_min": preferred, "prefer_max": preferred + slack}

    night, seniors = bounds(1 / 8, nurses // 40), nurses // 30
    return [
        {"shifts": "D", "on": "weekday", **bounds(1 / 4, nurses // 8)},
        {"shifts": "D", "on": ["weekend", "holiday"], **bounds(1 / 10, nurses // 20)},
        {"shifts": "LM", "max": 1 + nurses // 40},
        *({"shifts": code, **night} for code in _NIGHT),
        # A small ward has too few seniors for one on every night.
        *({"nurses": "Seniors", "shifts": code, "min": seniors, "prefer_min": max(seniors, 1)} for code in _NIGHT),
        *({"nurses": "Juniors", "shifts": code, "max": 1 + nurses // 30} for code in _NIGHT),
        {"shifts": "SN", "prefer_min_skill": 5 * night["prefer_min"]},
    ]


def _personal_rules() -> Table:
    frequency = [
        *({"except": "Juniors", "shifts": code, "max": 6, "prefer_min": 3, "prefer_max": 4} for code in _NIGHT),
        *({"nurses": "Juniors", "shifts": code, "max": 4, "prefer_min": 2, "prefer_max": 3} for code in _NIGHT),
        {"shifts": "LM", "max": 1},
    ]
    successions = [
        {"shift": "SE", "previous": ["LD", "LM"], "next": "SN"},
        {"shift": "SN", "previous": "SE", "next": "off"},
    ]
    return {
        "work_days": [{}],
        "weekly_rest": [{}],
        "balance": [{"shifts": "LD", "equals": "SE", "within": 1}],
        "consecutive_work": [{"max": 5, "prefer_max": 4}],
        "frequency": [entry | {"priority": STAFFING} for entry in frequency],
        "succession": [entry | {"priority": SUCCESSIONS} for entry in successions],
        "pattern": [
            *({"sequence": sequence, "forbidden": True} for sequence in ("LD LD", "LM D", "LM LD")),
            {"sequence": "LD D", "prefer_max": 0},
            {"sequence": "rest rest", "min": 1, "prefer_min": 2},
        ],
        "isolated_work": [{}],
        "rest_by_leave": [{}],
        "fairness": [{"of": event} for event in ("weekend_off", "holiday_off", "double_rest")],
    }


def _pair_rules(staff: list[Table], rng: random.Random) -> Table:
    """For every ten nurses, a junior with her mentor and two nurses to keep apart at night."""
    juniors = [nurse["id"] for nurse in staff if "Juniors" in nurse["groups"]]
    others = [nurse["id"] for nurse in staff if "Juniors" not in nurse["groups"]]
    count = len(staff) // 10
    mentored = zip(rng.sample(others, count), rng.sample(juniors, count), strict=True)
    return {
        "together": [{"nurses": list(pair), "shifts": ["SE", "SN"], "prefer_min": 2} for pair in mentored],
        "apart": [{"nurses": rng.sample(others, 2), "shifts": ["SE", "SN"]} for _ in range(count)],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--nurses", type=int, default=30, help=f"{FEWEST_NURSES} to {MOST_NURSES}")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if not FEWEST_NURSES <= args.nurses <= MOST_NURSES:
        parser.error(f"--nurses must be from {FEWEST_NURSES} to {MOST_NURSES}")
    if args.folder.is_file() or (args.folder / "ward.toml").exists():
        parser.error(f"{args.folder} exists already")
    print(write_ward(args.folder, args.nurses, args.seed))


if __name__ == "__main__":
    main()
