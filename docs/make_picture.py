"""Makes docs/editor.svg by driving the real editor on a copy of a sample ward: python docs/make_picture.py"""

import asyncio
import html
import re
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent))
from nsp_tui.ui.colours import DARK  # noqa: E402
from tests.support.app import editor  # noqa: E402
from tests.support.wards import copy_sample  # noqa: E402

SEARCH_SECONDS = 15
CELL_WIDTH = 12.2  # in Rich's pictures


async def search(ed):
    await ed.keys("s")
    await ed.until(lambda: not ed.session.search.busy or ed.session.search.seconds > SEARCH_SECONDS)
    if ed.session.search.running:
        await ed.keys("s")
    await ed.until(lambda: not ed.session.search.busy)


async def picture(folder):
    """A roster is made, two nurses get leave and it is searched again; then one more edit breaks a rule."""
    async with editor(folder, size=(160, 39)) as ed:
        ed.app.use_colours(DARK)
        await search(ed)
        await ed.keys("down down down L right right v right right enter a l enter")
        await ed.keys("down down down down down L v right enter a l enter")
        await search(ed)
        await ed.keys("down down down down home right right right right 4 ]")
        return ed.app.export_screenshot(title="nsp-tui")


def placed(match):
    """Gives each word its own place, since some viewers drop leading spaces and ignore textLength."""
    style, x, y, text = match.groups()
    return "".join(
        f'<text class="{style}" x="{float(x) + word.start() * CELL_WIDTH:.1f}" y="{y}"'
        f' textLength="{len(word[0]) * CELL_WIDTH:.1f}">{html.escape(word[0])}</text>'
        for word in re.finditer(r"\S+", html.unescape(text))
    )


def portable(svg):
    return re.sub(r'<text class="([^"]+)" x="([\d.]+)" y="([\d.]+)" textLength[^>]*>([^<]*)</text>', placed, svg)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        svg = asyncio.run(picture(copy_sample("two-shift", scratch)))
    # The picture must not fetch a font from the web.
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code, monospace", '"DejaVu Sans Mono", Menlo, Consolas, monospace')
    (DOCS / "editor.svg").write_text(portable(svg), encoding="utf-8")


if __name__ == "__main__":
    main()
