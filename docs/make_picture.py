"""Makes docs/editor.svg by driving the real editor on a copy of a sample ward: python docs/make_picture.py"""

import asyncio
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent))
from nsp_tui.ui.colours import DARK  # noqa: E402
from tests.support.app import editor  # noqa: E402
from tests.support.commands import run  # noqa: E402
from tests.support.pictures import picture  # noqa: E402
from tests.support.wards import copy_sample  # noqa: E402

SEARCH_SECONDS, PATIENCE_SECONDS = 9, 3


def settled(search):
    return not search.busy or (search.spending and search.seconds - search.trail[-1][0] > PATIENCE_SECONDS)


async def under_review(folder):
    """Three nurses get leave, the search is restarted and paused once it has settled, and a change is in hand."""
    async with editor(folder, size=(160, 40), eager=True) as ed:
        ed.app.use_colours(DARK)
        await ed.keys("down down down L right right v right enter a l enter")
        await ed.keys("down down down down down down L right enter a l enter")
        await ed.keys("down down down down down home right right right enter a l enter")
        await ed.keys("s")
        search = ed.session.search
        await ed.until(lambda: settled(search), seconds=120)
        if search.running:
            await ed.keys("s")
        await ed.until(lambda: not search.busy and not ed.session.pieces.busy, seconds=120)
        await ed.keys("g home n")
        return picture(ed.app)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = copy_sample("two-shift", scratch)
        run("solve", folder, "--time", SEARCH_SECONDS)
        (DOCS / "editor.svg").write_text(asyncio.run(under_review(folder)), encoding="utf-8")


if __name__ == "__main__":
    main()
