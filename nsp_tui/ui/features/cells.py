"""Setting, fixing, clearing, copying and swapping cells; undo and redo."""

from collections.abc import Iterable

from nsp_tui.editing import edits
from nsp_tui.editing.session import Session
from nsp_tui.editing.state import Refill
from nsp_tui.editing.status_text import cells_text
from nsp_tui.editing.tallies import usual_shifts
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import Cell, Period, Roster, UserError, listed, paragraph, printable
from nsp_tui.model.tours import linked_days, tour_of, with_other_halves
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.features.moving import choose_nurse
from nsp_tui.ui.widgets import picker

ACTIONS = Group(later("Edit"), writes=True)


def _chosen_cells(session: Session) -> list[Cell]:
    if cells := session.selection.cells:
        return cells
    if session.selection.day < 0:
        raise UserError(tr("That day belongs to the last period, and is read-only here."))
    raise UserError(tr("That day belongs to the next period; press r to enter a request for it."))


def _apply(session: Session, label: str, result: Period | Roster, idle: str = "") -> None:
    """`idle` is said if the result changes nothing."""
    if not session.commit(label, result):
        session.say(idle or tr("Nothing to change."))
    session.selection.drop()


def _enter(session: Session, label: str, period: Period, cells: Iterable[Cell]) -> None:
    """Typing over the first half of a tour empties its second, and that is said too."""
    before = session.problem.roster
    _apply(session, label, period)
    problem, typed = session.problem, set(cells)
    if lost := [cell for cell in problem.roster.differences(before) if not (cell in typed or problem.roster[cell])]:
        note = trn(
            "The {codes} that followed it, on {days}, is now empty.",
            "The {codes} that followed them, on {days}, are now empty.",
            len(lost),
            codes=listed(dict.fromkeys(printable(before[cell] or "") for cell in lost)),
            days=listed(map(problem.calendar.label, sorted({day for _, day in lost}))),
        )
        session.warn(paragraph(session.message, note))


def _whole_tours(session: Session) -> list[Cell]:
    return with_other_halves(session.problem, _chosen_cells(session))


def _chosen_text(session: Session) -> str:
    return cells_text(session.problem, _whole_tours(session))


def _set(session: Session, code: str) -> None:
    problem, cells = session.problem, _chosen_cells(session)
    period = edits.with_code(problem, cells, code)
    alike = [cell for cell in period.roster.differences(problem.roster) if period.roster[cell] == code]
    where = cells_text(problem, [*cells, *alike])  # sick leave takes the whole of a tour
    tour = tour_of(problem, cells[0], period.roster)
    if code in problem.ward.rest:
        label = tr("set day off for {cells}", cells=where)
    elif tour[1:] and tour[0] == cells[0] and tour[1][1] in problem.days:
        first, second = printable(code), printable(period.roster[tour[1]] or "")
        label = tr("set {code} then {next} for {cells}", code=first, next=second, cells=where)
    else:
        label = tr("set {code} for {cells}", code=printable(code), cells=where)
    _enter(session, label, period, cells)


def _all_fixed(session: Session) -> bool:
    roster = session.problem.roster
    filled = [cell for cell in session.selection.cells if roster[cell] is not None]
    return bool(filled) and roster.fixed.issuperset(filled)


def _can_undo(session: Session) -> bool:
    return bool(session.history.done) or session.search.has_roster


@ACTIONS.action(later("Set a shift by its number in the legend"), *"123456789", in_palette=False)
def set_shift(app: Editor) -> None:
    shifts = usual_shifts(app.session.checker)
    if int(app.key) > len(shifts):
        raise UserError(tr("No shift has the key {key}; Enter lists every code.", key=app.key))
    _set(app.session, shifts[int(app.key) - 1])


@ACTIONS.action(later("Set a day off"), "0")
def set_day_off(app: Editor) -> None:
    _set(app.session, app.session.problem.ward.rest_code)


@ACTIONS.action(
    later("Change the cell, seeing what that breaks"),
    "enter",
    hint=later("edit"),
    words=later("edit, change, pick, shift, leave"),
)
async def pick_code(app: Editor) -> None:
    if (code := await picker.pick_code(app, _chosen_cells(app.session))) is not None:
        _set(app.session, code)


@ACTIONS.action(later("Release, if all are fixed"), "f", when=_all_fixed, hint=later("release"), in_palette=False)
def unfix_cells(app: Editor) -> None:
    session = app.session
    roster = session.problem.roster.with_released(_whole_tours(session))
    _apply(session, tr("released {cells}", cells=_chosen_text(session)), roster, tr("Nothing is fixed there."))


@ACTIONS.action(
    later("Fix, so that searches keep it; again releases"),
    "f",
    hint=later("fix"),
    words=later("lock, pin, freeze, hold"),
)
def fix_cells(app: Editor) -> None:
    session = app.session
    roster = session.problem.roster.with_fixed(_whole_tours(session))
    _apply(session, tr("fixed {cells}", cells=_chosen_text(session)), roster, tr("An empty cell cannot be fixed."))


ACTIONS.add("release-cells", later("Release fixed cells"), unfix_cells, "F", words=later("unlock, unpin, unfix"))


@ACTIONS.action(
    later("Clear; a range keeps its fixed cells"),
    "x",
    "delete",
    "backspace",
    hint=later("clear"),
    words=later("delete, erase, remove"),
)
def clear_cells(app: Editor) -> None:
    session, before, refill = app.session, app.session.problem.roster, app.session.refill
    after = edits.with_cleared(session.problem, _chosen_cells(session))
    label = tr("cleared {cells}", cells=_chosen_text(session))
    _apply(session, label, after, tr("Nothing to clear; fixed cells stay."))
    if cleared := session.problem.roster.differences(before):
        # Cells cleared one after another make one region.
        if refill and all(before[cell] is None for cell in refill.cells):
            session.refill = Refill([*refill.cells, *cleared], refill.seen[:1])
        else:
            session.refill = Refill(cleared, [before])


@ACTIONS.action(later("Copy"), "y", writes=False)
def copy_cells(app: Editor) -> None:
    session, selection = app.session, app.session.selection
    nurses = [selection.nurses[row] for row in selection.rows]
    session.copied = [[session.problem.code_at((nurse, day)) for day in selection.days] for nurse in nurses]
    session.say(trn("Copied {count} cell; p pastes.", "Copied {count} cells; p pastes.", sum(map(len, session.copied))))
    selection.drop()


@ACTIONS.action(later("Paste"), "p", when=lambda session: bool(session.copied), hint=later("paste"))
def paste_cells(app: Editor) -> None:
    """From the cursor; a selection is filled, with the copy repeated as needed."""
    session, selection, copied = app.session, app.session.selection, app.session.copied
    _chosen_cells(session)
    rows, days = selection.rows, selection.days
    if len(rows) == len(days) == 1:
        rows, days = range(rows[0], rows[0] + len(copied)), range(days[0], days[0] + len(copied[0]))
    codes = {
        (nurse, day): code
        for down, nurse in enumerate(selection.nurses[rows.start : rows.stop])
        for along, day in enumerate(days)
        if day in session.problem.days
        if (code := copied[down % len(copied)][along % len(copied[0])]) is None or code in session.problem.ward.shifts
    }
    label = tr("pasted into {cells}", cells=cells_text(session.problem, [*codes] or selection.cells))
    _enter(session, label, edits.with_pasted(session.problem, codes), codes)


@ACTIONS.action(later("Swap two nurses' shifts on the selected days"), "X")
async def swap_nurses(app: Editor) -> None:
    session, cells = app.session, _chosen_cells(app.session)
    problem, days = session.problem, sorted({day for _, day in cells})
    nurses = list(dict.fromkeys(nurse for nurse, _ in cells))
    one, when = nurses[0], problem.calendar.label(days[0], days[-1])
    if len(nurses) > 2:
        raise UserError(tr("Select the days in one nurse's row, or in two rows, to swap them."))
    question = tr("Swap {nurse}, {days}, with", nurse=problem.name(one), days=when)
    if (other := nurses[1] if nurses[1:] else await choose_nurse(app, question, one)) is not None:
        linked = linked_days(problem, (one, other))
        when = problem.calendar.label(linked[days[0]][0], linked[days[-1]][-1])
        label = tr("swapped {nurse} and {other}, {days}", nurse=problem.name(one), other=problem.name(other), days=when)
        idle = tr("Nothing to swap: the shifts are the same, or are leave or duty.")
        _apply(session, label, edits.with_swapped(problem, one, other, days), idle)


@ACTIONS.action(later("Undo"), "u", "ctrl+z", when=_can_undo, hint=later("undo"), words=later("go back, revert"))
def undo_step(app: Editor) -> None:
    app.session.undo()


@ACTIONS.action(later("Redo"), "ctrl+r", "ctrl+y", when=lambda s: bool(s.history.undone), hint=later("redo"))
def redo_step(app: Editor) -> None:
    app.session.redo()
