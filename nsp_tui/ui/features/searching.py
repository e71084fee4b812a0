"""Running the search, and going through what it changed."""

from dataclasses import replace
from functools import partial

from nsp_tui.editing.session import Refill, Session
from nsp_tui.editing.status_text import cells_text
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import Roster, UserError, printable
from nsp_tui.rules.clashes import rule_notes
from nsp_tui.solver.settings import MP_PRIORITIES, STRATEGIES
from nsp_tui.solver.stop import Stop
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.widgets.chooser import Choice

ACTIONS = Group(later("Search"))
_START = later("Search: improve all that is not fixed")
_REFILL = later("Another way to fill the cleared or selected cells")
_RESTARTS = (10.0, 30.0, 60.0)
_MP_PLACES = (later("above every rule"), later("between hard rules and preferences"), later("below every preference"))
_ANOTHER_WAY_SECONDS = 30


def _has_changes(session: Session) -> bool:
    return bool(session.changes)


def _on_change(session: Session) -> bool:
    return session.selection.cursor in session.changes or (session.selection.active and _has_changes(session))


def _has_region(session: Session) -> bool:
    return session.selection.active or session.refill is not None


@ACTIONS.action(later("Pause the search"), "s", when=lambda s: s.search.running, hint=later("pause"))
def pause_search(app: Editor) -> None:
    app.session.search.pause()


@ACTIONS.action(_START, "s", when=lambda s: not s.search.running, hint=later("search"), writes=True)
def start_search(app: Editor) -> None:
    session = app.session
    session.start_search()
    if note := next(rule_notes(session.problem, session.checker.entries), None):
        session.warn(note)


@ACTIONS.action(_REFILL, "a", when=_has_region, hint=later("another way"), writes=True)
async def refill_cells(app: Editor) -> None:
    session, problem = app.session, app.session.problem
    refill = Refill(session.selection.cells, []) if session.selection.active else session.refill or Refill([], [])
    first, roster = session.first_open_day, problem.roster
    cells = [
        (nurse, day)
        for nurse, day in refill.cells
        if nurse in roster.rows and day in problem.days and (nurse, day) not in roster.fixed
        if day >= first or roster[nurse, day] is None
    ]
    if not cells:
        raise UserError(tr("Select or clear some cells that are not fixed, and then ask for another way."))
    known = {id(one): one for one in (*refill.seen, roster)}.values()
    seen = [one for one in known if all(nurse in one.rows and one[nurse, day] for nurse, day in cells)]

    def work(stop: Stop) -> list[Roster | None]:
        with Stop(_ANOTHER_WAY_SECONDS, stop) as limit:
            return [session.search.engine.another_way(problem, cells, seen, limit)]

    if outcome := await app.wait_for(tr("Looking for another way..."), work):
        if (found := outcome[0]) is None:
            raise UserError(tr("No other way to fill these cells was found."))
        filled = roster.with_codes({cell: found[cell] for cell in cells})
        session.commit(tr("another way for {cells}", cells=cells_text(problem, cells)), filled, mark_changes=True)
        session.refill = Refill(cells, [*seen, session.problem.roster])
        session.selection.drop()
        session.say(
            trn(
                "Another way for {count} cell: a gives one more, u goes back.",
                "Another way for {count} cells: a gives one more, u goes back.",
                len(cells),
            )
        )


@ACTIONS.action(later("Next changed cell, with its old value"), "n", when=_has_changes, hint=later("next change"))
def next_change(app: Editor, way: int = 1) -> None:
    session, selection = app.session, app.session.selection
    rows = {nurse: row for row, nurse in enumerate(dict.fromkeys((*selection.nurses, *session.problem.roster.rows)))}
    places = sorted((rows[nurse], day, nurse) for nurse, day in session.changes)
    here = selection.row, selection.day, selection.nurse
    ahead = [place for place in places[::way] if (place > here if way > 0 else place < here)]
    _, day, nurse = place = (ahead or places[::way])[0]
    session.leave_review()
    selection.go_to((nurse, day))
    old, new = (printable(codes[nurse, day] or tr("empty")) for codes in (session.changes, session.problem.roster))
    number, cell = places.index(place) + 1, cells_text(session.problem, [(nurse, day)])
    about = {"number": number, "total": len(places), "cell": cell, "old": old, "new": new}
    session.say(tr("Change {number} of {total}: {cell}, {old} -> {new}.", **about))


ACTIONS.add("previous-change", later("Previous changed cell"), partial(next_change, way=-1), "N", when=_has_changes)


@ACTIONS.action(later("Put the old value back, and fix it"), "z", when=_on_change, hint=later("put back"), writes=True)
def revert_change(app: Editor) -> None:
    session = app.session
    old = {cell: session.changes[cell] for cell in session.selection.cells if cell in session.changes}
    if old:
        roster = session.problem.roster.with_codes(old).with_fixed(old)
        session.commit(tr("put back {cells}", cells=cells_text(session.problem, list(old))), roster)
    session.selection.drop()


@ACTIONS.action(later("Stop marking the changed cells"), "Z", when=_has_changes)
def accept_changes(app: Editor) -> None:
    app.session.changes = {}


@ACTIONS.action(later("Choose the search strategy"), "o")
async def choose_strategy(app: Editor) -> None:
    settings = app.session.search.settings
    choices = [Choice(name, name, str(meaning)) for name, meaning in STRATEGIES.items()]
    strategy = await app.choose(tr("Search strategy"), choices, start=list(STRATEGIES).index(settings.strategy))
    if strategy is None:
        return
    settings = replace(settings, strategy=strategy)
    if strategy == "lnps":
        waits = [Choice(seconds, trn("{count} second", "{count} seconds", seconds)) for seconds in _RESTARTS]
        if (seconds := await app.choose(tr("Restart when nothing better is found for"), waits)) is None:
            return
        settings = replace(settings, restart_after=seconds)
    elif strategy.startswith("mp"):
        places = [Choice(name, name, str(place)) for name, place in zip(MP_PRIORITIES, _MP_PLACES, strict=True)]
        start = MP_PRIORITIES.index(settings.mp_priority)
        if (priority := await app.choose(tr("Changing few cells ranks"), places, start=start)) is None:
            return
        settings = replace(settings, mp_priority=priority)
    app.session.search.settings = settings
    app.session.say(tr("The next search uses the strategy {strategy}.", strategy=strategy))
