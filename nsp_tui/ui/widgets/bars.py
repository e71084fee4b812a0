"""The lines above and below the grid: title, status and keys."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from nsp_tui.editing import search_text, status_text
from nsp_tui.editing.session import Session
from nsp_tui.editing.tallies import night_averages
from nsp_tui.i18n import tr
from nsp_tui.model import printable
from nsp_tui.ui.action import Action
from nsp_tui.ui.colours import BOLD, PLAIN, Colours
from nsp_tui.ui.terminal.keys import key_label
from nsp_tui.ui.widgets.lines import Line, fitted, spread, width_of, wrapped

# On a narrow screen the footer keeps the keys that come first here.
_HINT_ORDER = "ctrl+s space - escape s n enter ] u f x m a w r c R S v tab"
_WIDE = 110  # columns
_LAST_HINTS = ("ctrl+p", "?", "q")


def title_line(session: Session, colours: Colours, width: int) -> Line:
    problem, search = session.problem, session.search
    parts: list[tuple[str, Style]] = []
    if search.running:
        parts.append((tr("searching {seconds} s", seconds=round(search.seconds)), colours.key))
    elif search.busy:
        parts.append((tr("paused"), colours.key))
    parts += [(tr("preview, not applied yet"), colours.key)] if session.previewed else _figures(session, colours, width)
    end = [Segment(f" {text} ", BOLD if colours.bar.reverse and style else style) for text, style in parts]
    name, standing = printable(problem.ward.name), status_text.standing(session)
    room = width - width_of(end) - cell_len(name) - 1
    word = tr("draft") if session.published is None else tr("published")
    options = (f" · {problem.period.label} · {standing}", f" · {problem.period.label} · {word}", f" · {word}", "")
    rest = next((option for option in options if cell_len(option) <= room), "")
    return spread([Segment(f" {name}", BOLD), Segment(rest)], end, width, colours.bar)


def _figures(session: Session, colours: Colours, width: int) -> Iterator[tuple[str, Style]]:
    roster, hard = session.problem.roster, session.findings.hard
    if empty := roster.empty_count:
        yield tr("{count} empty", count=empty), PLAIN
    if hard or not empty:
        yield status_text.hard_text(session), colours.hard if hard else colours.good
    if not empty and width >= _WIDE:
        yield status_text.soft_text(session), PLAIN
    elif session.violations and not (empty or hard or session.search.busy):
        yield tr("preferences missed"), PLAIN
    yield from ((text, PLAIN if kept else colours.hard) for text, kept in night_averages(session.checker, roster))
    if session.changes:
        yield tr("{count} changed", count=len(session.changes)), BOLD


def message_style(session: Session, colours: Colours) -> Style:
    """Nothing is told in green while a hard rule is broken."""
    return colours.hard if session.alarming else BOLD if session.findings.hard else colours.good


def status_lines(session: Session, colours: Colours, width: int) -> list[Line]:
    """The cursor's cell and the latest message; then what is wrong there."""
    facts = status_text.cursor_facts(session)
    told, split = fitted(f" {' · '.join(facts)}", width).rstrip(), len(facts[0]) + 1
    about = [Segment(told[:split], BOLD), Segment(told[split:])]
    style = message_style(session, colours)
    if session.message and width_of(about) + cell_len(session.message) + 4 <= width:
        about = spread(about, [Segment(f"{session.message} ", style)], width)
    elif session.message:
        first, *more = wrapped(session.message, width - 2)
        about = [Segment(f" {first}", style)]
        if more:
            return [about, [Segment(f" {fitted(' '.join(more), width - 2)}", style)]]
    return [about, _verdict(session, colours, width)]


def _verdict(session: Session, colours: Colours, width: int) -> Line:
    search = session.search
    if search.running and (doing := search_text.under_way(search)):
        return [Segment(f" {doing}", colours.key)]
    here = session.findings.at(session.selection.cursor)
    if violation := session.review.violation or next(iter(here), None):
        note = f" ({session.review.position})" if session.review.violation else f" (+{len(here) - 1})" * (len(here) > 1)
        sign, style = ("!", colours.hard) if violation.level.hard else ("~", colours.soft)
        text = fitted(f" {sign} {violation.message}", width - len(note)).rstrip()
        return [Segment(text, style), Segment(note, colours.faint)]
    style = colours.key if session.problem.roster.empty_count else colours.faint
    return [Segment(f" {fitted(status_text.next_step(session), width - 2).rstrip()}", style)]


def _urgent_keys(session: Session) -> str:
    """Those that the work in hand needs, which go before the usual order."""
    if session.review.browsing or session.selection.active or session.search.running:
        return ""
    if session.review.violation:
        return "w m ]"
    if session.piece:
        return "space - n Z"
    review = "n Z" if session.pieces.waiting else ""
    return f"{review} s m {'w' if session.violation else ''} ] u" if session.findings.hard else review


def key_line(actions: Sequence[Action], session: Session, colours: Colours, width: int) -> Line:
    """The actions that apply now and fit, each with its key and word. A click finds the action in the style."""
    by_key: dict[str, Action] = {}
    for action in actions:
        if action.keys and action.applies(session):
            by_key.setdefault(action.keys[0], action)
    first, last, key_style = Line(), Line(), None if colours.bar.reverse else colours.key
    for key in dict.fromkeys((*_LAST_HINTS, *_urgent_keys(session).split(), *_HINT_ORDER.split(), *by_key)):
        if key in by_key and by_key[key].hint:
            style = Style(meta={"action": by_key[key].name})
            hint = [Segment(f" {key_label(key)} ", style + key_style), Segment(f"{by_key[key].hint} ", style)]
            if width_of(first + hint + last) <= width:
                (last if key in _LAST_HINTS else first).extend(hint)
    return spread(first + last, [], width, colours.bar)
