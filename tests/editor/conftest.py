import pytest

from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

ROWS = {"a": "D D D N N O O", "b": "N N O O D D D", "c": "O O N D O N N"}


@pytest.fixture
def ward(tmp_path):
    """Three nurses and a week from Monday 11 January, with a roster that breaks nothing."""
    return write_ward(tmp_path / "ward", ONE_ON_EACH_SHIFT, roster=ROWS, history={"a": "N O"})


@pytest.fixture
def empty_ward(tmp_path):
    return write_ward(tmp_path / "ward", ONE_ON_EACH_SHIFT)


@pytest.fixture(autouse=True)
def quick_editor(monkeypatch):
    monkeypatch.setattr("nsp_tui.ui.app.POLL_SECONDS", 0.03)
    monkeypatch.setattr("nsp_tui.editing.live_search.usable_cores", lambda: 1)
