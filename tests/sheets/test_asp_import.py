import datetime as dt

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.model.ward import Nurse
from tests.support.commands import run
from tests.support.instance import INSTANCE
from tests.support.wards import write_files


def entries(ward, rule):
    return [dict(entry.values) for entry in load_problem(ward).ward.entries if entry.rule == rule]


def test_an_instance_becomes_a_ward(tmp_path):
    ward = tmp_path / "ward"
    assert run("import", ward, write_files(tmp_path, {"i.lp": INSTANCE}) / "i.lp", "--as", "asp").code == 0
    problem = load_problem(ward)
    period = problem.period
    assert problem.ward.nurses[:2] == (Nurse("01", 'Aoki "Rin" 50%.', 5, ("Seniors",)), Nurse("02", "Baba Yui", 1))
    assert (period.start, period.days, period.holidays) == (dt.date(2027, 1, 11), 7, {dt.date(2027, 1, 12)})
    assert period.history == {"01": ("SE", "SN")}
    assert period.want == {("01", dt.date(2027, 1, 13)): ("AL",), ("02", dt.date(2027, 1, 11)): ("D", "LD")}
    assert period.avoid == {("02", dt.date(2027, 1, 19)): ("SE",)}
    assert problem.ward.request_priorities.want == 5
    assert entries(ward, "consecutive_work") == [{"max": 5}]
    assert entries(ward, "staffing") == [
        {"shifts": ["D"], "min": 1, "priority": 2},
        {"nurses": "Seniors", "shifts": ["E", "SE"], "on": ["weekend"], "prefer_max": 0, "priority": 2},
    ]
    assert [(it.get("min"), it.get("max")) for it in entries(ward, "frequency")] == [(3, None), (None, 2)]
    assert entries(ward, "pattern") == [
        {"sequence": "LD D", "forbidden": True},
        {"sequence": "rest rest", "min": 1, "priority": 4},
    ]
    assert entries(ward, "succession") == [{"shift": "SN", "next": ["off"], "priority": 4}]
    assert entries(ward, "together")[0]["prefer_min"] == 2 and entries(ward, "apart")[0]["nurses"] == ["02", "03"]


def test_it_runs_nothing_and_lists_what_it_leaves(tmp_path):
    trace = tmp_path / "ran"
    files = {
        "outside.lp": 'staff(9, "Out Side", "Nurse", "09", 0).',
        "in/part/facts.lp": INSTANCE + '#include "../main.lp".',
        "in/main.lp": f'#include "part/facts.lp".\n#include "../outside.lp".\n'
        f'#script (python)\nopen("{trace}", "w")\n#end.\n'
        'priority(C, 1) :- cause(C), C = 1..3.\nmood(1, "fine"). mood(2, "fine").\nstaff_pos_request(1, 0, "ZZ").\n',
    }
    result = run("import", tmp_path / "ward", write_files(tmp_path, files) / "in/main.lp", "--as", "asp")
    assert result.code == 0 and not trace.exists()
    assert len(load_problem(tmp_path / "ward").ward.nurses) == 3
    for text in (
        'line 2: #include "../outside.lp"',
        "line 3: #script",
        "line 6: priority(C, 1)",
        "mood/2 (2 facts)",
        '"ZZ"',
    ):
        assert text in result.out


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("a.", "has no facts such as staff("),
        (INSTANCE + 'staff(4, "Cut', "has no full stop"),
        (INSTANCE.replace("20270111", "20271311"), "20271311 is not a date"),
        (INSTANCE.replace('"02", 1', '"01", 1'), "duplicate id"),
    ],
)
def test_a_refused_instance_makes_no_folder(tmp_path, text, complaint):
    result = run("import", tmp_path / "ward", write_files(tmp_path / "in", {"i.lp": text}), "--as", "asp")
    assert result.code == 2 and complaint in result.err and not (tmp_path / "ward").exists()


def imported(tmp_path, facts, *flags):
    files = {
        "real/facts.lp": facts + "priority(C, 1) :- cause(C).",
        "in/main.lp": INSTANCE + '#include "../real/facts.lp".',
    }
    return run("import", tmp_path / "ward", write_files(tmp_path, files) / "in/main.lp", "--as", "asp", *flags)


def test_pools_standing_requests_and_skill_bounds_come_from_an_outside_include(tmp_path):
    facts = """
    staff_def_neg_request_dweek(3, ("Mo";"We"), ("LD";"SE")). staff_def_pos_request_dweek(2, "Tu", ("D"); 2, "Fr", "D").
    staff_def_neg_request_dweek(dummy, dummy, dummy). vertical_constraint_type("All", "D", "Points").
    point_dweek_hard_lb("All", "D", "Weekday", 4). point_dweek_soft_lb("All", "D", ("Weekday";"Weekend"), 6).
    """
    assert "--outside-includes takes its facts" in imported(tmp_path, facts, "--dry-run").out
    lost = imported(tmp_path, facts, "--outside-includes").out.split("Not carried over:\n")[1].splitlines()[:-1]
    assert lost == ["  the job titles in staff/5 (3 facts)", "  facts.lp, line 5: priority(C, 1) :- cause(C)"]
    problem = load_problem(tmp_path / "ward")
    assert [set(problem.requests.avoid.get(("03", day), ())) for day in range(3)] == [{"LD", "SE"}, set(), {"LD", "SE"}]
    assert [day for day in range(1, 7) if problem.wanted(("02", day))] == [4]  # Tuesday is a holiday
    assert [entry for entry in entries(tmp_path / "ward", "staffing") if entry["shifts"] == ["D"]] == [
        {"shifts": ["D"], "on": ["weekday"], "min": 1, "min_skill": 4, "priority": 2},
        {"shifts": ["D"], "on": ["weekend", "holiday"], "min": 1, "priority": 2},
        {"shifts": ["D"], "on": ["weekday", "weekend"], "prefer_min_skill": 6, "priority": 2},
    ]
