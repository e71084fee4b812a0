import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.explain.reasons import Wording
from nsp_tui.solver.explain.why import Explainer
from nsp_tui.solver.stop import Stop
from tests.support.brute_force import every_roster, tiny_problem, unfixed
from tests.support.random_wards import RandomWard
from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

NIGHT = '[[staffing]]\nshifts = ["N"]\nmin = 1\n'


def answers(problem, first_day=0):
    explainer = Explainer(problem, Engine().program(problem), first_day)
    with Stop(60) as stop:
        return [explainer.explain(found, stop) for found in Evaluator(problem).violations(problem.roster)]


def holds(reason, problem, roster, broken):
    return reason.key not in broken if reason.key else roster[reason.cells[0]] == problem.roster[reason.cells[0]]


@pytest.mark.parametrize("seed", range(40, 50))
def test_the_verdict_and_the_price_are_true(tmp_path, seed):
    problem = tiny_problem(tmp_path, seed)
    old = {found.key: found.cost for found in Evaluator(problem).violations(problem.roster)}
    rosters = list(every_roster(problem, unfixed(problem)))
    for answer in answers(problem):
        target = answer.violation
        avoiding = [
            roster
            for roster, violations in rosters
            if not any(v.key == target.key or (v.key not in old and v.level >= target.level) for v in violations)
        ]
        assert answer.verdict == ("avoidable" if avoiding else "unavoidable")
        assert answer.way is None or answer.way.roster in avoiding


@pytest.mark.parametrize("seed", range(6))
def test_each_conflict_is_real_and_no_smaller_part_is(tmp_path, seed):
    """Two nurses, one shift and four days in play: no cell is taken for granted, since a fixed one is a reason too."""
    shifts = '[shifts]\nD = { kind = "work" }\nO = { kind = "rest" }\nAL = { kind = "leave" }'
    rules = (
        '[[staffing]]\nshifts = ["D"]\non = ["mon", "tue", "wed", "thu"]\nmin = 1\n'
        + [
            '[[pattern]]\nsequence = "D D"\nforbidden = true',
            '[[frequency]]\nshifts = ["D"]\non = ["mon", "tue", "wed", "thu"]\nmax = 1',
            '[[succession]]\nshift = "D"\nprevious = ["off"]',
        ][seed % 3]
    )
    roster = (
        {"a": "D O O! O O O O", "b": "O AL O D! O O O"} if seed < 3 else {"a": "O D! O O O O O", "b": "O AL O! D O O O"}
    )
    requests = '[want.b]\n2027-01-12 = ["AL"]\n[avoid.b]\n2027-01-13 = ["D"]\n2027-01-11 = ["D"]'
    problem = load_problem(write_ward(tmp_path, rules, nurses=2, shifts=shifts, roster=roster, requests=requests))
    cells = [(nurse, day) for nurse in "ab" for day in range(4)]
    rosters = [(one, {found.key for found in violations}) for one, violations in every_roster(problem, cells)]
    conflicts = [answer for answer in answers(problem) if answer.verdict == "unavoidable"]
    assert conflicts
    for answer in conflicts:

        def possible(reasons, key=answer.violation.key):
            return any(
                key not in broken and all(holds(r, problem, one, broken) for r in reasons) for one, broken in rosters
            )

        assert answer.minimal
        assert not possible(answer.conflict)
        assert all(possible([other for other in answer.conflict if other != one]) for one in answer.conflict)


def test_a_conflict_names_requests_fixed_cells_past_shifts_and_rules(tmp_path):
    rules = NIGHT + '[[pattern]]\nsequence = "N N"\nforbidden = true'
    roster = {"a": "AL N O N O N O", "b": "D! O N O N O N", "c": "O O O O O O O"}
    folder = write_ward(tmp_path, rules, roster=roster, history={"c": "N"}, requests='[want.a]\n2027-01-11 = ["AL"]')
    (answer,) = answers(load_problem(folder))
    assert [(reason.kind, reason.cells) for reason in answer.conflict] == [
        ("request", (("a", 0),)),
        ("fixed", (("b", 0),)),
        ("past", (("c", 0),)),
        ("rule", (("c", 0),)),
    ]
    assert [reason.message for reason in answer.conflict[:3]] == [
        "Aoki Rin asked for AL on Mon 11 Jan",
        "Baba Yui is fixed on D on Mon 11 Jan",
        "Chiba Ken had N on Sun 10 Jan",
    ]


def test_a_wanted_absence_is_named_however_low_requests_rank(tmp_path):
    rules = "[requests]\nwant_priority = 1\n" + NIGHT + "priority = 9"
    folder = write_ward(
        tmp_path, rules, nurses=1, roster={"a": "NA N N N N N N"}, requests='[want.a]\n2027-01-11 = ["NA"]'
    )
    (answer,) = answers(load_problem(folder))
    assert [reason.message for reason in answer.conflict] == ["Aoki Rin asked for NA on Mon 11 Jan"]


def test_a_less_important_rule_is_a_price(tmp_path):
    rules = NIGHT + 'priority = 2\n[[frequency]]\nshifts = ["N"]\nmax = 6'
    (answer,) = answers(load_problem(write_ward(tmp_path, rules, nurses=1, roster={"a": "N N O N N N N"})))
    assert answer.way.calls() == ["Aoki Rin: Wed 13 Jan off → N"]
    assert [found.rule for found in answer.way.breaks] == ["frequency"]


def test_the_published_past_is_a_reason(tmp_path):
    problem = load_problem(write_ward(tmp_path, NIGHT, nurses=1, roster={"a": "O N N N N N N"}))
    assert [reason.message for reason in answers(problem, first_day=2)[0].conflict] == ["Aoki Rin had O on Mon 11 Jan"]


def test_a_conflict_elsewhere_among_empty_cells_is_not_blamed(tmp_path):
    roster = {"a": "O D D D D D .", "b": "N N N N N N O!"}
    (answer,) = answers(load_problem(write_ward(tmp_path, ONE_ON_EACH_SHIFT, nurses=2, roster=roster)))
    assert answer.way.changes == [("a", 0)]


def test_one_of_the_wards_own_rules_can_be_a_reason(tmp_path):
    write_ward(tmp_path, NIGHT, nurses=1, roster={"a": "O N N N N N N"})
    (tmp_path / "rules.lp").write_text('violation(hard,1,"first night",nurse("a")) :- assigned("a",0,"N").')
    (reason,) = answers(load_problem(tmp_path))[0].conflict
    assert reason.message == 'Aoki Rin: the ward\'s own rule against "first night"'


def test_out_of_time_is_not_known(tmp_path):
    problem = load_problem(write_ward(tmp_path, NIGHT, nurses=1, roster={"a": "O N N N N N N"}))
    stop = Stop()
    stop.set()
    answer = Explainer(problem, Engine().program(problem)).explain(
        Evaluator(problem).violations(problem.roster)[0], stop
    )
    assert answer.headline == "Not known within the time limit."


@pytest.mark.parametrize("seed", range(8))
def test_every_instance_of_every_rule_has_words_and_a_place(tmp_path, seed):
    problem = RandomWard(seed, nurses=3).problem(tmp_path)
    wording = Wording(problem)
    reasons = [wording.instance(key) for key in {penalty.key for penalty in Engine().program(problem).penalties}]
    for reason in [*reasons, *wording.merged(reasons)]:
        assert reason.message and not reason.message.endswith(": ")
        assert all(day in problem.days for _, day in reason.cells)
    for violation in Evaluator(problem).violations(problem.roster):
        nurses, _ = wording.scope(violation.key)
        assert violation.day is not None or {nurse for nurse, _ in violation.cells} <= set(nurses)


def test_a_rule_that_binds_many_nurses_names_a_few(tmp_path):
    nurses = {f"n{number}": f"Nurse {number}" for number in range(8)}
    rules = NIGHT + 'on = "mon"\n[[frequency]]\nshifts = "N"\nmax = 0'
    folder = write_ward(tmp_path, rules, nurses=nurses, roster=dict.fromkeys(nurses, "O O O O O O O"))
    ((reason,),) = (answer.told for answer in answers(load_problem(folder)))
    assert reason.message.count("Nurse") == 5 and "and 3 more: " in reason.message
    assert {nurse for nurse, _ in reason.cells} == set(nurses)
