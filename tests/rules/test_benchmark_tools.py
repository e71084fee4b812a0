import pytest

from benchmarks.costs import normaliser
from benchmarks.generator import write_ward
from nsp_tui.files.folder import load_problem
from nsp_tui.rules.checker import Checker
from tests.support.wards import contents


def test_levels_are_normalised_and_weighted_by_powers_of_ten():
    costs = [{"hard2": 4, "soft9": 5}, {"hard2": 2, "soft9": 5, "soft1": 100}, {"hard2": 3, "soft9": 5, "soft1": 50}]
    assert list(map(normaliser(costs), costs)) == pytest.approx([10 / 11, 1 / 11, 0.5])


@pytest.mark.parametrize("nurses", [10, 300])
def test_a_generated_ward_is_valid_repeatable_and_not_doomed_by_its_history(nurses, tmp_path):
    problem = load_problem(write_ward(tmp_path / "one", nurses, seed=1))
    write_ward(tmp_path / "same", nurses, seed=1)
    write_ward(tmp_path / "other", nurses, seed=2)
    assert contents(tmp_path / "one") == contents(tmp_path / "same") != contents(tmp_path / "other")
    assert len(problem.period.want) + len(problem.period.avoid) == nurses * 28 // 10
    assert not [v for v in Checker(problem).violations(problem.roster) if v.rule == "consecutive_work"]
