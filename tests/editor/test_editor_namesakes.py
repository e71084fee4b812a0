"""Two nurses of one name can be told apart wherever they are named."""

import pytest

from tests.support.app import editor
from tests.support.commands import run
from tests.support.wards import write_ward

STAFF = {"0412": "Yamamoto Rin", "0413": "YamamotoRin", "0520": "Chiba Ken"}
RULE = '[[frequency]]\nnurses = ["0413", "0520"]\nshifts = "N"\nmax = 0'


@pytest.fixture
def ward(tmp_path):
    return write_ward(tmp_path, RULE, nurses=STAFF, days=28, roster=dict.fromkeys(STAFF, "N D D D D O O " * 4))


def test_commands_add_the_id_only_where_it_is_needed(ward):
    messages = [violation["message"] for violation in run("check", ward, "--json").report["violations"]]
    assert sorted(message.partition(":")[0] for message in messages) == ["Chiba Ken", "YamamotoRin (0413)"]
    assert "Yamamoto Rin (0412)" in run("show", ward).out


@pytest.mark.parametrize(
    ("size", "rows"),
    [((80, 24), ("Yamamot 0412", "Yamamot 0413")), ((160, 50), ("Yamamoto  0412", "YamamotoR 0413"))],
)
async def test_the_editor_shows_the_id_however_narrow_the_names_are(ward, size, rows):
    async with editor(ward, size) as ed:
        assert all(f"\n{row}" in ed.text for row in rows)
        for key in "/dR":
            await ed.keys(key)
            assert "YamamotoRin (0413)" in " ".join(ed.dialog)
            await ed.keys("escape")
