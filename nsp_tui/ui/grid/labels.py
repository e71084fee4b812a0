"""Codes, names and groups, shortened so that they can still be told apart."""

from functools import lru_cache
from itertools import chain, count

from rich.cells import cell_len, set_cell_size

from nsp_tui.model import Ward, printable
from nsp_tui.ui.widgets.lines import fitted


def _cut(text: str, width: int) -> str:
    return set_cell_size(text, max(width, 0)).rstrip()


@lru_cache(maxsize=256)
def abbreviations(words: tuple[str, ...], width: int) -> dict[str, str]:
    """Each word within the width, and no two alike: its start, else with a later letter of it, else with a number."""
    short = {word: printable(word) for word in words if cell_len(printable(word)) <= width}
    for word in (word for word in words if word not in short):
        text = printable(word)
        endings = chain([""], (letter for letter in reversed(text[1:]) if cell_len(letter) <= width), count(2))
        forms = (_cut(text, width - cell_len(str(ending))) + str(ending) for ending in endings)
        short[word] = next(form for form in forms if form.strip() and form not in short.values())
    return short


def fitted_name(ward: Ward, nurse: str, width: int) -> str:
    """Names that would be cut alike keep what tells them apart: the last word, or else the end of the id."""
    label, name = ward.labels[nurse], ward.nurse_by_id[nurse].label
    if cell_len(label) <= width:
        return fitted(label, width)
    alike = [other.label for other in ward.nurses if fitted(other.label, width) == fitted(name, width)]
    if label == name and len(alike) == 1:
        return fitted(label, width)
    tails = [_cut(other.rpartition(" ")[2], width // 2) for other in alike]
    tail = _cut(name.rpartition(" ")[2], width // 2)
    if label != name or tails.count(tail) > 1:
        tail = printable(nurse)
    while cell_len(tail) > width // 2:
        tail = tail[1:]
    return f"{fitted(name, width - cell_len(tail) - 1)} {tail}"
