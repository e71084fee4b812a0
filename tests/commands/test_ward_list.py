from tests.support.commands import run, run_process
from tests.support.wards import write_ward

ALL_ON_DAYS = dict.fromkeys("abc", "D " * 7)
NO_DAYS = 'violation(hard, 3, "no days", (nurse(N), day(D))) :- assigned(N, D, "D").'


def test_the_list_counts_a_wards_own_rules_as_check_does(tmp_path):
    own, broken, plain = (write_ward(tmp_path / name, roster=ALL_ON_DAYS) for name in ("1", "2", "3"))
    (own / "rules.lp").write_text(NO_DAYS)
    (broken / "rules.lp").write_text("half a rule (")
    first, second, third = run_process(cwd=tmp_path).out.splitlines()
    assert len(run("check", own, "--json").report["violations"]) == 21
    assert first.endswith("21 hard rules broken")
    assert "rules.lp" in second and "hard rule" not in second
    assert third.endswith("no hard rule broken") and run("check", plain).code == 0
