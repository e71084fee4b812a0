"""A ward's rules.lp: what it can say, what is refused, and that the judge and the search agree on it."""

import random
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import clingo
import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.model.errors import InputError
from nsp_tui.resources import SAMPLE_WARDS
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.own_rules import grounding, trial
from nsp_tui.solver.own_rules.circuit import RefusedError
from nsp_tui.solver.own_rules.grounding import ground_circuit
from nsp_tui.solver.own_rules.program import own_program
from nsp_tui.solver.own_rules.vocabulary import task_for
from tests.support.commands import run, started, wait_until
from tests.support.wards import ONE_ON_EACH_SHIFT, contents, write_files, write_ward

NO_NIGHTS = 'violation(hard, 3, "no nights", (nurse("a"), day(D))) :- assigned("a", D, "N").'
ENDLESS = 'p(0). p(X + 1) :- p(X).\nviolation(soft, 1, "x") :- p(-1).'
SLOW = 'p(1..3000).\nviolation(soft, 1, "x") :- p(A), p(B), p(C), A + B + C < 0.'
MIXED = """
#const most = 2.
works(N, D) :- assigned(N, D, S), shift(S, work).
works(N, D) :- outside(N, D, S), shift(S, work).
violation(soft, 1, "on after off", (nurse(N), day(D))) :- works(N, D), not works(N, D - 1), day(D).
violation(soft, 2, ("nights:", K), nurse(N), K) :- nurse(N), K = #count { D : assigned(N, D, "N") }, K > most.
violation(hard, 1, "uneven", day(D)) :- day(D), #sum { 2, N : assigned(N, D, "D"); -3, N : assigned(N, D, "N") } > 0.
violation(hard, 9, "always", (), 7).
violation(soft, 3, "all in", day(D)) :- day(D), works(N, D) : nurse(N).
met(A, B) :- assigned(A, 0..1, "D"), assigned(B, 2, "N").
met(A, C) :- met(A, B), met(B, C).
met(B, A) :- met(A, B), works(A, 3).
violation(soft, 4, "circle", nurse(A)) :- met(A, A).
penalty(a, 1, 1, 1). own(1..99). fixed(0, 0, 0).
#show met/2.
"""


def ward_with(tmp_path, text, rules="", **options):
    return write_files(write_ward(tmp_path / "ward", rules, **options), {"rules.lp": text})


def own_violations(problem, roster=None):
    return Evaluator(problem).own_violations(roster or problem.roster)


def test_a_violation_has_its_level_message_and_cells(tmp_path):
    (found,) = own_violations(load_problem(ward_with(tmp_path, NO_NIGHTS, roster={"a": "D N . . . . ."})))
    assert (found.rule, str(found.level), found.cost) == ("own", "hard3", 1)
    assert (found.message, found.cells) == ("Aoki Rin, Tue 12 Jan: no nights", (("a", 1),))


def test_the_search_obeys_it_and_check_reports_it(tmp_path):
    rows = {"a": "N N N N N N N", "b": "D D D D D D D", "c": "O O O O O O O"}
    ward = ward_with(tmp_path, NO_NIGHTS, ONE_ON_EACH_SHIFT, roster=rows)
    before = run("check", ward, "--json")
    assert (before.code, before.report["cost"]) == (1, {"hard3": 7})
    assert run("solve", ward, "--time", 30).code == 0
    assert "N" not in load_problem(ward).roster.rows["a"]


def test_the_judge_agrees_with_clingo_and_is_sound_with_empty_cells(tmp_path):
    problem = load_problem(ward_with(tmp_path, MIXED, history={"a": "O D"}))
    evaluator, program, rng = Evaluator(problem), own_program(problem), random.Random(1)
    assert '"' not in program
    cells, numbers = [(nurse, day) for nurse in "abc" for day in range(7)], list(problem.ward.shifts)
    roster, seen = problem.roster.with_codes(dict.fromkeys(cells, "O")), set()
    for _ in range(25):
        roster = roster.with_codes({cell: rng.choice("DNO") for cell in rng.sample(cells, 8)})
        found = evaluator.own_violations(roster)
        seen |= {violation.level for violation in found}
        codes = [(nurse, day, code) for (nurse, day), code in roster.filled()]
        as_written = MIXED + "day(0..6). nurse(N) :- assigned(N,_,_). #show violation/4. #show violation/5."
        as_written += 'shift(("D";"N"),work). outside("a",-1,"D").'
        as_written += "".join(f'assigned("{nurse}",{day},"{code}").' for nurse, day, code in codes)
        assert len(found) == len(only_answer(as_written, "violation"))
        numbered = "".join(f"assigned({'abc'.index(n)},{day},{numbers.index(code)})." for n, day, code in codes)
        penalties = {(str(p.arguments[0]), p.arguments[3].number) for p in only_answer(program + numbered, "penalty")}
        assert penalties == {(f"(-1,own,{violation.key[2]})", violation.cost) for violation in found}
        assert set(evaluator.own_violations(roster.with_codes(dict.fromkeys(rng.sample(cells, 5))))) <= set(found)
    assert len(seen) == 6


def only_answer(program, name):
    control, answers = clingo.Control(["0", "--warn=none"]), []
    control.add(program)
    control.ground()
    control.solve(on_model=lambda model: answers.append(model.symbols(shown=True)))
    (answer,) = answers
    return [atom for atom in answer if atom.name == name]


def test_an_id_stays_text(tmp_path):
    odd = 'x"). :- nurse(_). %\\\n森'
    text = '% #include "x".\nviolation(soft, 1, "\x1b[2J 夜", nurse(N)) :- nurse(N).'
    (found,) = own_violations(load_problem(ward_with(tmp_path, text, nurses={odd: "Odd"})))
    assert found.message == "Odd: \\x1b[2J 夜"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (":- nurse(_).", 2, "could remove every roster"),
        ("not p :- nurse(_).", 2, "could remove every roster"),
        ('p :- assigned("a", 0, "D"), not p.', 2, "p depends on its own negation"),
        ("p :- not q. q :- not p.", 2, "own negation"),
        ("p. -p.", 2, "classical negation"),
        ("{ p }.", 2, "may not choose"),
        ("p; q.", 2, "may not choose"),
        ('assigned("a", 0, "D").', 2, "assigned/3 is given"),
        ("#minimize { 1 : day(_) }.", 2, "#minimize is not allowed"),
        (":~ day(_). [1]", 2, "#minimize is not allowed"),
        ("#heuristic day(0). [1, true]", 2, "#heuristic is not allowed"),
        ("#external p.", 2, "#external is not allowed"),
        ("#program later.", 2, "#program is not allowed"),
        ("p(@f(1)).", 2, "calls with @"),
        ("p :- asigned(_, _, _).", 2, 'did you mean "assigned/3"'),
        ('p :- assigned(_, _, "AAL").', 2, 'unknown code "AAL"; did you mean "AL"'),
        ("p :- assigned(_, _, AL).", 2, 'write "AL"'),
        ("p :- nurse(a).", 2, "written in quotes"),
        ("p :- weekday(_, monday).", 2, "expected mon, tue"),
        ("violation(hard, 1).", 2, "takes 3, 4 or 5 arguments"),
        ('violation(firm, 1, "m").', 2, "hard or soft"),
        ('violation(hard, 10, "m").', 2, "from 1 to 9"),
        ('violation(hard, 1, "m", nurse("z")).', 2, "the id of a nurse"),
        ('violation(hard, 1, "m", (), 2000000000).', 2, "the cost must be"),
        (ENDLESS, None, "grounds without end"),
        ('violation(hard, 1, "m", 1..101, 10000).', None, "can add up to"),
        ('p :- #sum { 2000000000, D : assigned("a", D, "D") } > 5.', None, "#sum can exceed"),
    ],
)
def test_what_is_refused(tmp_path, monkeypatch, text, line, cause):
    monkeypatch.setattr(grounding, "MOST_LITERALS", 1000)
    monkeypatch.setattr(grounding, "MOST_SUM", 10**6)
    task = task_for(load_problem(ward_with(tmp_path, f"{NO_NIGHTS}\n{text}")))
    with pytest.raises(RefusedError) as refusal:
        ground_circuit(task)
    assert cause in str(refusal.value.cause)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("p :- q(.", "line 2: syntax error"),
        ("p　:- 夜.", "line 2: syntax error: outside quotes"),
        ("p(X) :- not day(X).", "line 2: unsafe variable X"),
        ('#include "ward.toml".', "line 2: #include is not allowed"),
        ("#script (python)\nprint(1)\n#end.", "line 2: #script is not allowed"),
        (":- day(_).", "line 2: a constraint could remove every roster"),
    ],
)
def test_a_command_names_the_fault_and_writes_nothing(tmp_path, text, said):
    ward = ward_with(tmp_path, f"{NO_NIGHTS}\n{text}")
    before = contents(ward)
    for command in ("check", "solve"):
        result = run(command, ward)
        assert (result.code, result.err.count("\n")) == (2, 1)
        assert f"Test ward: rules.lp: {said}" in result.err
    assert contents(ward) == before


def test_a_slow_file_is_given_up_on_once(tmp_path, monkeypatch):
    problem = load_problem(ward_with(tmp_path, SLOW))
    monkeypatch.setattr(trial, "SECONDS", 0.5)
    for _ in range(2):
        with pytest.raises(InputError, match="grounds without end, or for more than"):
            Evaluator(problem)
        monkeypatch.setattr(subprocess, "run", None)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_child_dies_with_its_parent(tmp_path):
    with started("check", ward_with(tmp_path, SLOW)) as parent:
        threads = Path(f"/proc/{parent.pid}/task")
        child = wait_until(lambda: "".join(map(Path.read_text, threads.glob("*/children")))).strip()
        wait_until(lambda: "Threads:\t2" in status_of(child))
    wait_until(lambda: not re.search(r"State:\t[RSD]", status_of(child)))


def status_of(process):
    try:
        return Path(f"/proc/{process}/status").read_text()
    except OSError:
        return ""


def test_the_examples_in_the_manual_and_the_sample_load():
    manual = (Path(__file__).parents[2] / "docs" / "own-rules.md").read_text("utf-8")
    examples = re.findall(r"```prolog\n(.*?)```", manual, re.DOTALL)
    sample = load_problem(SAMPLE_WARDS / "two-shift")
    task = task_for(type(sample)(replace(sample.ward, own_rules="".join(examples)), sample.period))
    assert {str(finding.level) for finding in ground_circuit(task).findings} == {"hard3", "soft2"}
    assert ground_circuit(task_for(load_problem(SAMPLE_WARDS / "sakura"))).findings
