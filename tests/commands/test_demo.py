import pytest

from nsp_tui.cli.commands.demo import SAMPLES
from nsp_tui.resources import SAMPLE_WARDS
from tests.support.accidents import full_disk
from tests.support.commands import run, run_process
from tests.support.wards import contents, period_file


def test_every_sample_is_on_offer():
    assert set(SAMPLES) == {folder.name for folder in SAMPLE_WARDS.iterdir()}


@pytest.mark.parametrize(
    ("flags", "terminal", "sample", "folder"),
    [
        ([], True, "two-shift", "demo-ward"),
        (["--sample=icu"], False, "icu", "demo-icu"),
        (["--lang=ja"], True, "sakura", "demo-ward"),
        (["--lang=ja"], False, "two-shift", "demo-ward"),
    ],
)
def test_it_copies_a_sample(tmp_path, monkeypatch, flags, terminal, sample, folder):
    monkeypatch.setattr("os.isatty", lambda _: terminal)
    monkeypatch.setattr("nsp_tui.cli.commands.demo.open_editor", lambda *_: 0)
    monkeypatch.chdir(tmp_path)
    assert run("demo", *flags).code == 0
    assert contents(tmp_path / folder) == contents(SAMPLE_WARDS / sample)


def test_work_in_an_earlier_copy_is_left_alone(tmp_path):
    run("demo", tmp_path)
    period_file(tmp_path).write_text("format = 1\nstart = 2027-01-10\ndays = 7\n")
    before = contents(tmp_path)
    assert run("demo", tmp_path).code == 0
    assert contents(tmp_path) == before


def test_a_folder_with_other_things_in_it_is_refused(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for target in (tmp_path, tmp_path / "notes.txt", tmp_path / "notes.txt" / "below"):
        assert run("demo", target).code == 2
    assert contents(tmp_path) == {"notes.txt": b"mine"}


def test_a_copy_that_fails_leaves_nothing(tmp_path):
    room = max(map(len, contents(SAMPLE_WARDS / "two-shift").values())) - 1
    result = run_process("demo", tmp_path / "ward", preexec_fn=full_disk(room))
    assert result.code == 2
    assert "cannot be saved" in result.err
    assert not any(tmp_path.iterdir())
