"""Entering requests."""

from nsp_tui.editing import edits
from nsp_tui.editing.selection import MARGIN
from nsp_tui.editing.session import Session
from nsp_tui.editing.status_text import cells_text, code_text
from nsp_tui.editing.tallies import usual_shifts
from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError, listed, printable
from nsp_tui.rules.requests import codes_text
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.widgets.chooser import Choice

ACTIONS = Group(later("Edit"))
_KINDS = {
    "want": later("Want: must have one of"),
    "avoid": later("Avoid: must have none of"),
    "wish": later("Wish: would like one of"),
    "dislike": later("Dislike: would rather have none of"),
}
_ENTERED = {
    "want": later("entered for {cells}: wants {codes}"),
    "avoid": later("entered for {cells}: must not have {codes}"),
    "wish": later("entered for {cells}: would like {codes}"),
    "dislike": later("entered for {cells}: would rather not have {codes}"),
}


def _words(session: Session, kind: str, now: tuple[str, ...]) -> list[Choice[str]]:
    """Only a want can bring leave, duty or absence about."""
    problem, ward = session.problem, session.problem.ward
    codes = dict.fromkeys((*usual_shifts(session.checker), *ward.shifts))
    choices = [Choice("rest", tr("off"), tr("any rest day"), "rest"), Choice("work", tr("work"), tr("any shift"))]
    choices[1:1] = [
        Choice(code, code_text(problem, code))
        for code in codes
        if code in ward.assignable or (kind == "want" and code not in ward.rest)
    ]
    for name, members in ward.shift_groups.items():
        if kind == "want" or ward.leave.isdisjoint(members):
            choices.append(Choice(name, printable(name), listed(members, "or")))
    offered = {choice.value for choice in choices}
    return choices + [Choice(word, printable(word)) for word in dict.fromkeys(now) if word not in offered]


@ACTIONS.action(
    later("Requests: want, avoid, wish, dislike"),
    "r",
    hint=later("request"),
    words=later("day off, vacation, annual leave"),
    writes=True,
)
async def edit_requests(app: Editor) -> None:
    session, problem = app.session, app.session.problem
    cells = session.selection.cells_until(len(problem.days) + MARGIN)
    if not cells:
        raise UserError(tr("That day belongs to the last period, and is read-only here."))
    where = cells_text(problem, cells)
    found = {kind: {edits.requested_words(problem, kind, cell) for cell in cells} for kind in _KINDS}
    now = {kind: min(words) if len(words) == 1 else () for kind, words in found.items()}
    choices = [
        Choice(kind, str(label), tr("(differs)") if len(found[kind]) > 1 else listed(now[kind], "or"))
        for kind, label in _KINDS.items()
    ]
    if any(any(words) for words in found.values()):
        choices.append(Choice("", tr("Remove every request here")))
    kind = await app.choose(tr("Requests: {cells}", cells=where), choices)
    if kind is None:
        return
    if kind:
        words = await app.choose_many(str(_KINDS[kind]), _words(session, kind, now[kind]), now[kind])
        if words is None:
            return
        requests, label = {kind: tuple(words)}, tr("removed a request of {cells}", cells=where)
        if words:
            label = tr(_ENTERED[kind].message, cells=where, codes=codes_text(problem.ward, problem.ward.codes(words)))
    else:
        requests, label = dict.fromkeys(_KINDS, ()), tr("removed the requests of {cells}", cells=where)
    others = edits.others_without(problem, cells, requests)
    session.commit(label, edits.with_requests(problem, cells, requests), others=others)
    session.selection.drop()
