import pytest

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.lock import user_name
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions, keep_version
from tests.support.app import editor
from tests.support.wards import contents, period_file, write_period, write_ward


@pytest.fixture
def ward(tmp_path):
    """Aoki's Tuesday was N in version 1 and D in version 2. Now it is O, and she wants that."""
    for code, reason in (("N", "before a search"), ("D", "before an import")):
        write_ward(tmp_path, nurses=1, roster={"a": f"D {code} D D D O O"})
        keep_version(period_file(tmp_path), load_problem(tmp_path).period, reason)
    write_period(tmp_path, roster={"a": "D O D D D O O"}, requests='[want.a]\n2027-01-12 = ["O"]')
    return tmp_path


async def test_browsing_compares_and_previews_without_changing_anything(ward):
    async with editor(ward, size=(80, 24)) as ed:
        before = contents(ward)
        await ed.keys("ctrl+o")
        await ed.sees("Tue 12 Jan: O -> D")
        assert f"{earlier_versions(period_file(ward))[1].when[:16]}  {user_name()}  before an import" in ed.text
        await ed.keys("down")
        await ed.sees("Tue 12 Jan: O -> N")
        assert ed.session.previewed["a", 1] == "N"
        await ed.keys("escape")
        await ed.until(lambda: ed.session.previewed is None)
        assert contents(ward) == before


async def test_a_restore_keeps_a_version_and_is_one_undo_step(ward):
    async with editor(ward) as ed:
        present = ed.saved
        await ed.keys("ctrl+o down enter enter")
        await ed.sees("Restored version 1")
        assert (ed.saved.roster["a", 1], ed.saved.want) == ("N", {})
        assert earlier_versions(period_file(ward))[-1].reason == "before restoring version 1"
        await ed.keys("u")
        assert ed.saved == present


async def test_the_roster_alone_can_be_restored(ward):
    async with editor(ward) as ed:
        wanted = ed.saved.want
        await ed.keys("ctrl+o enter down enter")
        await ed.sees("Restored version 2")
        assert (ed.saved.roster["a", 1], ed.saved.want) == ("D", wanted)


async def test_a_read_only_editor_compares_but_does_not_restore(ward):
    earlier_versions(period_file(ward))[0].path.write_text("broken")
    with PeriodStore(ward) as other:
        other.lock("editor")
        async with editor(ward) as ed:
            await ed.keys("ctrl+o down")
            await ed.sees("It cannot be used")
            await ed.keys("up enter")
            await ed.sees("List every change")
            assert "Restore it" not in ed.text
