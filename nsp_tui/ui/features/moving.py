"""Moving and selecting."""

from collections.abc import Callable
from functools import partial

from nsp_tui.editing.selection import Selection
from nsp_tui.editing.session import Session
from nsp_tui.i18n import later, tr
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.widgets.chooser import Choice

_MOVE, _SELECT = Group(later("Move"), in_palette=False), Group(later("Select"))
_WAYS = {"left": (0, -1), "down": (1, 0), "up": (-1, 0), "right": (0, 1)}


def _go(app: Editor, row: int, day: int) -> None:
    """The violation that was jumped to stays lit while the cursor is on its cells or its day."""
    session = app.session
    app.query_one(RosterTable).go_to(row, day)
    chosen = session.review.violation
    if session.selection.cursor not in session.lit and not (chosen and chosen.day == session.selection.day):
        session.leave_review()


def _to(place: Callable[[Selection], tuple[int, int]]) -> Callable[[Editor], None]:
    return lambda app: _go(app, *place(app.session.selection))


def _step(app: Editor) -> None:
    selection = app.session.selection
    if app.key.startswith("shift+") and not selection.active:
        selection.begin()
    way = dict(zip("hjkl", _WAYS, strict=True)).get(app.key, app.key.removeprefix("shift+"))
    _go(app, selection.row + _WAYS[way][0], selection.day + _WAYS[way][1])


def _page(app: Editor, way: int) -> None:
    selection = app.session.selection
    _go(app, selection.row + way * len(app.query_one(RosterTable).rows_in_view), selection.day)


async def choose_nurse(app: Editor, title: str, leaving_out: str | None = None) -> str | None:
    nurses = [nurse for nurse in app.session.problem.ward.nurses if nurse.id != leaving_out]
    name = app.session.problem.name
    return await app.choose(title, [Choice(n.id, name(n.id), tr(", ").join(n.groups), n.id) for n in nurses])


def _something_to_drop(session: Session) -> bool:
    return session.selection.active or bool(session.lit) or session.review.current is not None


_MOVE.add("move-cursor", later("Move"), _step, *_WAYS, *"hjkl")
_MOVE.add("go-first-day", later("First day"), _to(lambda at: (at.row, 0)), "home")
_MOVE.add("go-last-day", later("Last day"), _to(lambda at: (at.row, at.length - 1)), "end")
_MOVE.add("go-week-back", later("A week back"), _to(lambda at: (at.row, at.day - 7)), "H", "ctrl+left")
_MOVE.add("go-week-on", later("A week on"), _to(lambda at: (at.row, at.day + 7)), "L", "ctrl+right")
_MOVE.add("go-first-nurse", later("First nurse"), _to(lambda at: (0, at.day)), "g")
_MOVE.add("go-last-nurse", later("Last nurse"), _to(lambda at: (len(at.nurses), at.day)), "G")
_MOVE.add("go-page-up", later("A page up"), partial(_page, way=-1), "pageup")
_MOVE.add("go-page-down", later("A page down"), partial(_page, way=1), "pagedown")


@_MOVE.action(later("Find a nurse"), "/", in_palette=True)
async def find_nurse(app: Editor) -> None:
    if (nurse := await choose_nurse(app, tr("Find a nurse"))) is not None:
        app.session.leave_review()
        app.session.selection.go_to((nurse, app.session.selection.day))


@_SELECT.action(later("Select a rectangle from here"), "v", hint=later("select"))
def select_cells(app: Editor) -> None:
    selection = app.session.selection
    selection.drop() if selection.active else selection.begin()


_SELECT.add("extend-selection", later("Select while moving"), _step, *(f"shift+{w}" for w in _WAYS), in_palette=False)
_SELECT.add("select-rows", later("Select whole rows"), lambda app: app.session.selection.begin(whole_rows=True), "V")
_SELECT.add("select-days", later("Select whole days"), lambda app: app.session.selection.begin(whole_days=True), "D")


@_SELECT.action(later("Select everything up to this day"), "U")
def select_up_to_here(app: Editor) -> None:
    app.session.selection.up_to_here()


@_SELECT.action(later("Select everything"), "ctrl+a")
def select_all(app: Editor) -> None:
    app.session.selection.begin(whole_rows=True, whole_days=True)


@_SELECT.action(later("Drop the selection"), "escape", when=_something_to_drop, hint=later("back"))
def drop_selection(app: Editor) -> None:
    app.session.selection.drop()
    app.session.leave_review()


ACTIONS = (*_MOVE, *_SELECT)
