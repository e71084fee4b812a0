"""The folder format-1 is frozen. If one of these fails, the change breaks wards that people already have."""

import shutil
from pathlib import Path

import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.sheets.symbols import read_symbols
from tests.support.commands import run

COST = {
    "hard9": 10, "hard8": 2, "hard7": 5, "hard6": 3, "hard5": 3, "hard4": 1, "hard3": 4, "hard2": 4, "hard1": 26,
    "soft9": 38, "soft8": 4, "soft7": 3, "soft6": 10, "soft4": 5, "soft1": 115,
}  # fmt: skip


@pytest.fixture
def ward(tmp_path):
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "ward")


def test_it_costs_what_it_always_did(ward):
    report = run("check", ward, "--json").report
    assert (report["cost"], report["empty_cells"]) == (COST, 1)


def test_saving_it_loses_nothing(ward):
    with PeriodStore(ward) as store:
        period = store.load().period
        store.save(period)
    assert load_problem(ward).period == period


def test_its_earlier_version_is_read(ward):
    assert "2026-12-20 09:30:00  rin  before a search" in run("versions", ward).out
    assert "Mon 11 Jan: E -> O" in run("versions", ward, "--compare", 1).out


def test_its_published_version_is_read(ward):
    assert "Tue 12 Jan: D -> E" in run("diff", ward).out


def test_its_symbols_are_read(ward):
    assert read_symbols(ward) == {"休": "O", "-": "."}
