from typing import NamedTuple

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.model.cost import Cost
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.rules.registry import sentence
from tests.support.agreement import Encodings, by_key
from tests.support.wards import SHIFTS, write_files, write_period

SHIFTS_OF_EVERY_KIND = SHIFTS + 'H = { kind = "holiday" }\nTR = { kind = "duty", minutes = 240 }\n'
STAFF = {
    "a": 'name = "Aoki", skill = 3, groups = ["Seniors"]',
    "b": 'name = "Baba", skill = 2, groups = ["Night team"]',
    "c": 'name = "Chiba", skill = 1, groups = ["Night team"]',
}


class Verdict(NamedTuple):
    cost: dict
    messages: list
    sentences: list
    violations: list


@pytest.fixture
def example(tmp_path):
    """Judges rows for Aoki, Baba and Chiba from Monday 11 January 2027, and holds the encodings to the same verdict.

    `contracts` adds keys to a nurse. Other arguments go to `write_period`.
    """

    def evaluator(rules, *rows, contracts=None, **period):
        roster = dict(zip(STAFF, rows, strict=False))
        extra = {nurse: f", {keys}" for nurse, keys in (contracts or {}).items()}
        nurses = ", ".join(f'{{ id = "{nurse}", {STAFF[nurse]}{extra.get(nurse, "")} }}' for nurse in roster)
        head = f'format = 1\ngroups = ["Seniors", "Night team"]\nnurses = [{nurses}]\n'
        write_files(tmp_path, {"ward.toml": f"{head}{SHIFTS_OF_EVERY_KIND}\n{rules}"})
        problem = load_problem(write_period(tmp_path, days=len(rows[0].split()), roster=roster, **period))
        violations = by_importance(Checker(problem).violations(problem.roster))
        if not problem.roster.empty_count:
            assert Encodings(problem).by_key(problem.roster) == by_key(violations)
        return Verdict(
            Cost.of(violations).as_dict(),
            [violation.message for violation in violations],
            [sentence(entry, problem.ward) for entry in problem.ward.entries],
            violations,
        )

    return evaluator
