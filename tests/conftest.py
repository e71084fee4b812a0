import gc
import os

import pytest

pytest.register_assert_rewrite("tests.support")
gc.set_threshold(50_000)  # Textual makes so many objects that collecting as often as usual slows the editor's tests
os.environ.pop("LC_ALL", None)
os.environ["LC_MESSAGES"] = "C"  # tests read English, in fixtures of any scope


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch, tmp_path_factory):
    """The developer's own terminal settings must not change what the tests see."""
    for name in ("NO_COLOR", "FORCE_COLOR", "COLUMNS", "LINES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state"))  # where faults are logged
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))  # of compiled catalogues
