"""The main screens look as their pictures in snapshots/ do. RENEW_SNAPSHOTS=1 draws those again."""

import datetime as dt
import os
from pathlib import Path

import pytest

from nsp_tui.runtime.language import speaking
from nsp_tui.ui.colours import DARK, LIGHT, NO_COLOURS
from tests.support.app import editor
from tests.support.pictures import picture
from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

SNAPSHOTS = Path(__file__).with_name("snapshots")
RULES = f"""{ONE_ON_EACH_SHIFT}
[[succession]]
shift = "N"
next = ["N", "O"]

[[frequency]]
shifts = "N"
prefer_max = 4
"""
# Counting finds nothing here. Its notes arrive after a delay, so a picture with one would depend on the clock.
ROWS = {
    "a": "D D  D N  N  O O D D N N N O O",
    "b": "N N  O O  D! D D N O O D D N N",
    "c": "O AL N D  O  N N O N O O O D D",
    "d": "O O  O AL AL O O O O D D O O O",
}
SCREENS = {
    "roster": ((160, 24), DARK, "en", "]"),
    "picker": ((80, 24), DARK, "en", "down right right enter"),
    "rules": ((80, 24), DARK, "en", "R"),
    "help": ((80, 24), DARK, "en", "?"),
    "japanese-light": ((120, 24), LIGHT, "ja", "tab"),
    "no-colour": ((80, 24), NO_COLOURS, "en", ""),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_a_screen_looks_as_its_snapshot_does(tmp_path, name):
    size, colours, language, keys = SCREENS[name]
    folder = write_ward(tmp_path / "ward", RULES, nurses=4, days=14, roster=ROWS, holidays=[dt.date(2027, 1, 18)])
    with speaking(language):
        async with editor(folder, size, eager=True) as ed:
            ed.app.use_colours(colours)
            ed.app.redraw()
            await ed.settle()
            await ed.keys(keys)
            seen = picture(ed.app)

    kept, shown = SNAPSHOTS / f"{name}.svg", tmp_path / f"{name}.svg"
    (kept if os.environ.get("RENEW_SNAPSHOTS") else shown).write_text(seen, "utf-8")
    same = seen == kept.read_text("utf-8")  # apart from the assert, since pytest takes long to compare two pictures
    assert same, f"Compare {shown} with {kept}. If the change is meant, run: RENEW_SNAPSHOTS=1 make test"
