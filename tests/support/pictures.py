"""The screen as an SVG that looks the same in any viewer and fetches nothing."""

import html
import re

from rich.cells import cell_len

CELL_WIDTH = 12.2  # in Rich's pictures
TEXT = re.compile(r'<text class="([^"]+)" x="([\d.]+)" y="([\d.]+)" textLength[^>]*>([^<]*)</text>')


def picture(app):
    svg = app.export_screenshot(title="nsp-tui", simplify=True)
    svg = re.sub(r"terminal-\d+", "t", svg)  # a checksum, with which any change would alter every line
    svg = re.sub(r"(?s)@font-face \{.*?\}", "", svg)
    svg = svg.replace("Fira Code, monospace", '"DejaVu Sans Mono", Menlo, Consolas, monospace')
    return re.sub(r"(?m)\s+$", "", TEXT.sub(_word_by_word, svg)) + "\n"


def _word_by_word(match):
    """Gives each word its own place, since some viewers drop leading spaces and ignore textLength."""
    style, x, y, escaped = match.groups()
    text = html.unescape(escaped)
    return "".join(
        f'<text class="{style}" x="{float(x) + cell_len(text[: word.start()]) * CELL_WIDTH:.1f}" y="{y}"'
        f' textLength="{cell_len(word[0]) * CELL_WIDTH:.1f}">{html.escape(word[0])}</text>'
        for word in re.finditer(r"\S+", text)
    )
