"""The roster at a glance: a headline, the search's progress, and a bar for each topic."""

import math
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from nsp_tui.editing import status_text
from nsp_tui.editing.session import Session
from nsp_tui.i18n import tr, trn
from nsp_tui.model import Cost
from nsp_tui.rules.topics import TOPICS, topic_of
from nsp_tui.ui.colours import BOLD, PLAIN, Colours
from nsp_tui.ui.widgets.lines import Line, fitted, wrapped

_HEIGHTS = "▁▂▃▄▅▆▇█"


def _step(before: Cost, after: Cost) -> float:
    """Only the most important level that differs counts, so a better roster is always a step down."""
    return next((math.log1p(b) - math.log1p(a) for a, b in zip(before.sums, after.sums, strict=True) if a != b), 0)


def plot(trail: Sequence[tuple[float, Cost]], width: int) -> str:
    """A bar for each slice of the search's time."""
    times, costs = zip(*trail, strict=True)
    scores = list(accumulate((_step(*pair) for pair in pairwise(costs)), initial=0.0))
    low, span = min(scores), max(scores) - min(scores) or 1
    step = (times[-1] - times[0]) / max(width - 1, 1)
    shown = (scores[bisect(times, times[0] + step * column + 1e-9) - 1] for column in range(width))
    return "".join(_HEIGHTS[round((score - low) / span * (len(_HEIGHTS) - 1))] for score in shown)


def headline(session: Session, colours: Colours, width: int) -> list[Line]:
    empty, hard, trail = session.problem.roster.empty_count, session.findings.hard, session.search.trail
    texts: list[tuple[str, Style]] = []
    if empty:
        texts.append((trn("{count} cell still empty", "{count} cells still empty", empty), BOLD))
    if hard or not empty:
        texts.append((status_text.hard_text(session), colours.hard if hard else colours.good))
    if not empty and (session.search.optimal or len(session.violations) == len(hard)):
        texts.append((status_text.soft_text(session), PLAIN))
    lines = [[Segment(part, style)] for text, style in texts for part in wrapped(text[:1].upper() + text[1:], width)]
    if len(trail) > 1 and (session.search.busy or (len(trail) > 2 and trail[-1][1] == session.findings.cost)):
        label, took = tr("Faults") + " ", " " + tr("{seconds} s", seconds=round(trail[-1][0]))
        lines.append([Segment(label), Segment(plot(trail, width - cell_len(label + took)), colours.key), Segment(took)])
    return lines


def topic_bars(session: Session, colours: Colours, width: int) -> list[Line]:
    """How many preferences are missed. Every topic of the ward's rules keeps its line, so that none moves."""
    missed = Counter(topic_of(found.rule) for found in session.violations if not found.level.hard)
    used = {topic_of(entry.rule) for entry in session.problem.ward.entries}
    labels = {topic: str(topic) for topic in TOPICS.values() if topic in used or topic in missed} if missed else {}
    left = min(max(map(cell_len, labels.values()), default=0), width // 2) + 1
    room = width - left - 5
    full = max(room, *missed.values(), 0)
    return [
        [
            Segment(fitted(label, left), PLAIN if missed[topic] else colours.faint),
            Segment(f"{missed[topic]:4} ", PLAIN if missed[topic] else colours.faint),
            Segment("▇" * math.ceil(room * missed[topic] / full), colours.soft),
        ]
        for topic, label in labels.items()
    ]
