"""Moving and selecting."""

from collections.abc import Callable
from functools import partial

from nsp_tui.editing.selection import Selection
from nsp_tui.editing.session import Session
from nsp_tui.i18n import later, tr
from nsp_tui.model import printable
from nsp_tui.ui.action import Action, Editor
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.widgets.chooser import Choice

_WAYS = {"left": (0, -1), "down": (1, 0), "up": (-1, 0), "right": (0, 1)}


def go(app: Editor, row: int, day: int) -> None:
    """The violation that was jumped to stays lit while the cursor is on its cells or its day."""
    session = app.session
    app.query_one(RosterTable).go_to(row, day)
    chosen = session.review.violation
    if session.selection.cursor not in session.lit and not (chosen and chosen.day == session.selection.day):
        session.leave_review()


def _to(place: Callable[[Selection], tuple[int, int]]) -> Callable[[Editor], None]:
    return lambda app: go(app, *place(app.session.selection))


def _step(app: Editor) -> None:
    selection = app.session.selection
    if app.key.startswith("shift+") and not selection.active:
        selection.begin()
    way = dict(zip("hjkl", _WAYS, strict=True)).get(app.key, app.key.removeprefix("shift+"))
    go(app, selection.row + _WAYS[way][0], selection.day + _WAYS[way][1])


def _page(app: Editor, way: int) -> None:
    selection = app.session.selection
    go(app, selection.row + way * len(app.query_one(RosterTable).rows_in_view), selection.day)


async def choose_nurse(app: Editor, title: str, leaving_out: str | None = None) -> str | None:
    nurses = [nurse for nurse in app.session.problem.ward.nurses if nurse.id != leaving_out]
    name = app.session.problem.name
    return await app.choose(title, [Choice(n.id, name(n.id), printable(", ".join(n.groups)), n.id) for n in nurses])


async def _find(app: Editor) -> None:
    if (nurse := await choose_nurse(app, tr("Find a nurse"))) is not None:
        app.session.leave_review()
        app.session.selection.go_to((nurse, app.session.selection.day))


def _select(app: Editor) -> None:
    selection = app.session.selection
    selection.drop() if selection.active else selection.begin()


def _select_all(app: Editor) -> None:
    app.session.selection.begin(whole_rows=True, whole_days=True)


def _drop(app: Editor) -> None:
    app.session.selection.drop()
    app.session.leave_review()


def _something_to_drop(session: Session) -> bool:
    return session.selection.active or bool(session.lit) or session.review.current is not None


_move, _selecting = partial(Action, group=later("Move"), in_palette=False), partial(Action, group=later("Select"))
ACTIONS = (
    _move("move-cursor", later("Move"), _step, (*_WAYS, *"hjkl")),
    _move("go-first-day", later("First day"), _to(lambda at: (at.row, 0)), ("home",)),
    _move("go-last-day", later("Last day"), _to(lambda at: (at.row, at.length - 1)), ("end",)),
    _move("go-week-back", later("A week back"), _to(lambda at: (at.row, at.day - 7)), ("H", "ctrl+left")),
    _move("go-week-on", later("A week on"), _to(lambda at: (at.row, at.day + 7)), ("L", "ctrl+right")),
    _move("go-first-nurse", later("First nurse"), _to(lambda at: (0, at.day)), ("g",)),
    _move("go-last-nurse", later("Last nurse"), _to(lambda at: (len(at.nurses), at.day)), ("G",)),
    _move("go-page-up", later("A page up"), partial(_page, way=-1), ("pageup",)),
    _move("go-page-down", later("A page down"), partial(_page, way=1), ("pagedown",)),
    Action("find-nurse", later("Find a nurse"), _find, ("/",), group=later("Move")),
    _selecting("select-cells", later("Select a rectangle from here"), _select, ("v",), hint=later("select")),
    _selecting(
        "extend-selection", later("Select while moving"), _step, tuple(f"shift+{w}" for w in _WAYS), in_palette=False
    ),
    _selecting(
        "select-rows", later("Select whole rows"), lambda app: app.session.selection.begin(whole_rows=True), ("V",)
    ),
    _selecting(
        "select-days", later("Select whole days"), lambda app: app.session.selection.begin(whole_days=True), ("D",)
    ),
    _selecting(
        "select-up-to-here",
        later("Select everything up to this day"),
        lambda app: app.session.selection.up_to_here(),
        ("U",),
    ),
    _selecting("select-all", later("Select everything"), _select_all, ("ctrl+a",)),
    _selecting(
        "drop-selection", later("Drop the selection"), _drop, ("escape",), _something_to_drop, hint=later("drop")
    ),
)
