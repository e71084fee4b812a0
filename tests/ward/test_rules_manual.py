"""docs/rules.md describes the rules that exist."""

import re

import pytest

from nsp_tui.editing.ward.rule_entries import KINDS
from nsp_tui.files.folder import load_problem
from nsp_tui.rules import keys
from nsp_tui.rules.keys import BOUNDS
from nsp_tui.rules.registry import RULES
from nsp_tui.solver.evaluator import Evaluator
from tests.support.rule_examples import ENTRIES, EXAMPLES, MANUAL
from tests.support.wards import copy_sample


def test_every_rule_has_an_example_and_all_of_them_load(tmp_path):
    assert ENTRIES.keys() == KINDS.keys()
    file = copy_sample("two-shift", tmp_path) / "ward.toml"
    file.write_text(file.read_text("utf-8").partition("[[")[0] + "\n".join(EXAMPLES), "utf-8")
    problem = load_problem(file.parent)
    assert [entry.rule for entry in problem.ward.entries] == [name for name in ENTRIES if name in RULES]
    days_only = problem.roster.with_codes({(nurse, day): "D" for nurse in problem.roster.rows for day in problem.days})
    assert {"staffing", "weekends", "fairness"} <= {found.rule for found in Evaluator(problem).violations(days_only)}


@pytest.mark.parametrize("name", RULES)
def test_its_keys_and_names_in_the_paper_are_listed(name):
    listing = re.search(rf"### {name}\n.*?Keys: (.*?)```", MANUAL, re.DOTALL)[1]
    listed = set(re.findall(r"`(\w+)`", listing)) | {bound.name for bound in BOUNDS if "bounds" in listing}
    assert {key.name for key in RULES[name].own_keys} <= listed
    assert all(f"`{key.name}`" in MANUAL for key in (*RULES[name].keys, *keys.STANDING_REQUEST))
    row = re.search(rf"(?m)^\|(.*)\| \[`{name}`\]", MANUAL)
    assert (re.findall(r"\w+", row[1]) if row else []) == RULES[name].paper.split()
