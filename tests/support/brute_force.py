"""Wards so tiny that every roster can be tried, for judging what the solver claims."""

import random
from itertools import product

from nsp_tui.files.folder import load_problem
from nsp_tui.solver.evaluator import Evaluator
from tests.support.wards import START, write_ward

_RULES = (
    '[[staffing]]\nshifts = ["D"]\nmin = 1\nmax = 1',
    '[[staffing]]\nshifts = ["N"]\nmin = 1',
    '[[staffing]]\nshifts = ["work"]\nmin = 2\nprefer_min = 3',
    '[[succession]]\nshift = "N"\nnext = ["N", "off"]',
    '[[pattern]]\nsequence = "N N"\nforbidden = true',
    '[[frequency]]\nshifts = ["N"]\nmax = 2\nprefer_max = 1',
    "[[consecutive_work]]\nmax = 3",
    "[[weekly_rest]]\nmin = 2",
    "[[isolated_work]]",
)
_ROWS = {"a": "D D N O D N O", "b": "N O D N O D D", "c": "O N O D N O N"}


def tiny_problem(folder, seed, open_cells=6, empty=0):
    """Three nurses for a week, under random rules, requests and slips. All but a few cells are fixed."""
    rng = random.Random(seed)
    rules = "".join(f"{rule}\npriority = {rng.randint(1, 3)}\n" for rule in _RULES if rng.random() < 0.75)
    first = rng.randrange(5)
    free = rng.sample([(nurse, day) for nurse in _ROWS for day in range(first, first + 3)], open_cells)
    cells = {(nurse, day): f"{code}!" for nurse, row in _ROWS.items() for day, code in enumerate(row.split())}
    for place, cell in enumerate(free):
        cells[cell] = "." if place < empty else rng.choice("DNO") if rng.random() < 0.4 else cells[cell][:-1]
    (wanting, wanted_day), (avoiding, avoided_day) = rng.sample(free, 2)
    requests = (
        f'[want.{wanting}]\n{START.replace(day=START.day + wanted_day)} = ["{rng.choice(["AL", "O", "N"])}"]\n'
        f'[avoid.{avoiding}]\n{START.replace(day=START.day + avoided_day)} = ["{rng.choice("DN")}"]\n'
    )
    roster = {nurse: " ".join(cells[nurse, day] for day in range(7)) for nurse in _ROWS}
    history = {"a": rng.choice(["N", "O", "D D D"])}
    return load_problem(write_ward(folder, rules, roster=roster, requests=requests, history=history))


def every_roster(problem, cells):
    """Each way to fill these cells, with its violations. A code that stands in a cell may stay."""
    evaluator, cells = Evaluator(problem), sorted(cells)
    options = [sorted(problem.domain(cell) | {problem.roster[cell]} - {None}) for cell in cells]
    for codes in product(*options):
        roster = problem.roster.with_codes(dict(zip(cells, codes, strict=True)))
        yield roster, evaluator.violations(roster)


def unfixed(problem, first_day=0):
    cells = ((nurse, day) for nurse in problem.roster.rows for day in problem.days[first_day:])
    return [cell for cell in cells if cell not in problem.roster.fixed]
