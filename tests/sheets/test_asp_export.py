"""A period goes out to plain clingo, and its answer comes back."""

import re
import subprocess
import sys

import pytest

from nsp_tui.files.folder import find_period, load_problem
from nsp_tui.workflows.import_sheet import Source, plan_import
from tests.support.commands import run
from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

RULES = ONE_ON_EACH_SHIFT + '[[frequency]]\nname = "*% :- . %*"\nnurses = "a"\nshifts = "D"\nprefer_min = 15\n'


def answer(folder, *options):
    write_ward(folder, RULES, roster={"a": "O! . . . . . ."})
    (folder / "rules.lp").write_text('violation(hard,1,"no night",nurse("b")) :- assigned("b",0,"N").')
    assert run("export", folder, folder / "out.lp").code == 0
    command = [sys.executable, "-m", "clingo", folder / "out.lp", "--time-limit=60", "--opt-strategy=usc", *options]
    (folder / "answer.txt").write_text(subprocess.run(command, capture_output=True, text=True, timeout=90).stdout)
    return folder / "answer.txt"


@pytest.mark.parametrize("output", ["--outf=0", "--outf=2"])
def test_clingos_answer_is_the_best_roster_at_its_exact_cost(tmp_path, output):
    file = answer(tmp_path, output)
    assert run("import", tmp_path, file, "--as", "roster").code == 0
    roster = load_problem(tmp_path).roster
    assert (roster.rows["a"], roster["b", 0], roster.fixed) == (("O", *"DDDDDD"), "D", {("a", 0)})
    assert run("check", tmp_path, "--json").report["cost"] == {"soft1": 81}
    assert re.search(r"\b0,? 81\b", file.read_text())
    assert "% nurse 1: b Baba Yui\n" in (tmp_path / "out.lp").read_text()


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda text: text[: text.rindex("assigned(") + 11], "is it cut short?"),
        (lambda text: re.sub(r"seal\(\d+", "seal(7", text), "the staff or codes have changed"),
        (lambda text: text[: text.index("Answer")], "holds no answer"),
    ],
)
def test_an_answer_that_does_not_fit_is_refused(tmp_path, spoil, complaint):
    file = answer(tmp_path)
    file.write_text(spoil(file.read_text()))
    result = run("import", tmp_path, file, "--as", "roster")
    assert (result.code, complaint in result.err, load_problem(tmp_path).roster.empty_count) == (2, True, 20)


def test_importing_an_answer_leaves_the_other_periods_in_sight(tmp_path):
    file, period = answer(tmp_path), find_period(tmp_path)
    assert run("next", tmp_path).code == run("import", period, file, "--as", "roster").code == 0
    problem = load_problem(period)
    plan = plan_import(problem, period, Source(file, "roster"))
    assert (len(plan.others), plan.changes(problem)) == (1, False)
