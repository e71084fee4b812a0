"""Going through the violations."""

from functools import partial

from nsp_tui.editing.session import Session
from nsp_tui.i18n import later, tr
from nsp_tui.ui.action import Action, Editor

_STEPS = {"up": -1, "k": -1, "down": 1, "j": 1, "pageup": -10, "pagedown": 10, "home": -(10**6), "end": 10**6}


def _show(session: Session) -> None:
    violation = session.review.violation
    session.jump(violation.cells if violation else (), violation.day if violation else None)


def _step(app: Editor, way: int) -> None:
    app.session.review.step(way)
    _show(app.session)


def _enter(app: Editor) -> None:
    review = app.session.review
    review.browsing = True
    if review.current is None and review.items:
        review.choose(review.items[0])


def _leave(app: Editor) -> None:
    app.session.review.browsing = False
    if app.session.review.violation is None:
        app.session.leave_review()


def _move(app: Editor) -> None:
    app.session.review.move(_STEPS[app.key])
    _show(app.session)


def _open(app: Editor) -> None:
    if app.session.review.violation:
        _show(app.session)
        _leave(app)
    else:
        app.session.review.fold()


def _fold(app: Editor) -> None:
    app.session.review.fold(app.key in ("left", "h"))


def _any_violation(session: Session) -> bool:
    return bool(session.violations)


async def _list_notes(app: Editor) -> None:
    await app.show_text(tr("What cannot work out"), "\n\n".join(app.session.inspector.notes))


_browse = partial(Action, group=later("In the sidebar"), when=lambda session: session.review.browsing, in_palette=False)
IN_SIDEBAR = (
    _browse("move-in-sidebar", later("Move"), _move, tuple(_STEPS)),
    _browse("fold-group", later("Fold or open a group"), _fold, ("left", "right", "h", "l")),
    _browse(
        "open-violation", later("Go to the violation, or open the group"), _open, ("enter",), hint=later("go to it")
    ),
    _browse("leave-sidebar", later("Back to the roster"), _leave, ("escape", "tab", "shift+tab"), hint=later("back")),
)
_review = partial(Action, group=later("Violations"))
ACTIONS = (
    _review(
        "next-violation", later("Next violation"), partial(_step, way=1), ("]",), _any_violation, later("problems")
    ),
    _review("previous-violation", later("Previous violation"), partial(_step, way=-1), ("[",), _any_violation),
    _review(
        "enter-sidebar",
        later("Into the list of violations"),
        _enter,
        ("tab",),
        lambda s: not s.review.browsing,
        later("list"),
    ),
    _review(
        "list-notes",
        later("List what cannot work out"),
        _list_notes,
        ("I",),
        lambda s: bool(s.inspector.notes),
        in_palette=False,
    ),
)
