"""The shifts that sickness took. No rule asks her to make them up."""

from collections import defaultdict
from collections.abc import Mapping

from nsp_tui.model import Codes, Problem
from nsp_tui.rules.timeline import mask_of


def _all_lost(problem: Problem) -> Mapping[str, Mapping[int, tuple[str, str]]]:
    lost: dict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
    gone = problem.ward.leave | problem.ward.absent
    for period in (*problem.others, problem.period):
        for (nurse, date), shift in period.missed.items():
            day = problem.period.day(date)
            instead = problem.time_off((nurse, day)) if day in problem.days else problem.known[nurse].get(day)
            if instead and instead in gone:
                lost[nurse][day] = shift, instead
    return lost


def lost_shifts(problem: Problem, nurse: str) -> Mapping[int, tuple[str, str]]:
    """By day, the shift that she lost and the code in its place. A day that she works after all is not among them."""
    return problem.once(_all_lost).get(nurse, {})


def lost_days(problem: Problem, nurse: str, codes: Codes) -> int:
    """The days of the period on which she would have had one of these codes."""
    lost = lost_shifts(problem, nurse).items()
    return mask_of(day for day, (shift, now) in lost if shift in codes and now not in codes and day in problem.days)
