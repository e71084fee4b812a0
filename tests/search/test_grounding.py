"""The levels are grounded apart, and make the same program wherever that happens."""

import subprocess

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.solver.program.facts import Facts
from nsp_tui.solver.program.grounding import Parts
from tests.support.wards import write_ward

RULES = """
[[frequency]]
shifts = "N"
max = 9
prefer_max = 4

[[isolated_work]]
priority = 2
"""


@pytest.fixture
def problem(tmp_path):
    return load_problem(write_ward(tmp_path, RULES, nurses={f"n{n}": f"Nurse {n}" for n in range(15)}, days=28))


def kinds(program):
    return {(penalty.key[1], penalty.level) for penalty in program.penalties}


def test_an_entry_with_a_hard_and_a_soft_bound_gives_each_part_its_own(problem):
    parts = Parts(problem, Facts(problem))
    assert kinds(parts.hard()) == {("max", 21)}
    assert kinds(parts.whole()) == {("max", 21), ("prefer_max", 1), ("rule", 2)}
    assert list(parts.whole().objective) == [21, 2, 1]


def test_a_second_core_grounds_the_same_program_in_another_process(problem, monkeypatch):
    run, children = subprocess.run, []
    monkeypatch.setattr(subprocess, "run", lambda *given, **more: children.append(given) or run(*given, **more))
    alone, helped = (Parts(problem, Facts(problem), cores=cores).whole() for cores in (1, 2))
    assert len(children) == 1
    assert helped.rules.aspif() == alone.rules.aspif()
    assert list(helped.penalties) == list(alone.penalties)
