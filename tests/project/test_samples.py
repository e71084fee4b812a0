"""The sample wards are what their comments say."""

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.resources import SAMPLE_WARDS
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.repair.absence import absence_codes
from nsp_tui.solver.settings import Settings
from nsp_tui.solver.stop import Stop
from tests.support.commands import PATIENCE, run
from tests.support.wards import copy_sample


@pytest.mark.parametrize("name", ["two-shift", "sakura", "ward-12", "5-east"])
def test_the_search_keeps_every_hard_rule(name):
    with Stop(PATIENCE) as stop:

        def stop_when_kept(progress):
            if not any(progress.cost.hard):
                stop.set()

        best = Engine().search(load_problem(SAMPLE_WARDS / name), Settings(), stop, stop_when_kept)
    assert not any(best.cost.hard)


def test_counting_shows_that_the_icu_cannot():
    (note,) = run("check", SAMPLE_WARDS / "icu", "--json").report["notes"]
    assert "Thu 18 Feb" in note


@pytest.mark.parametrize("name", ["sakura", "5-east"])
def test_a_japanese_ward_offers_its_sick_leave_and_counts_whole_rest_days(name, tmp_path):
    problem = load_problem(folder := copy_sample(name, tmp_path))
    assert absence_codes(problem.ward)[0] == "病"
    assert run("next", folder).code == 0
    assert load_problem(folder).period.rest_days == 8
