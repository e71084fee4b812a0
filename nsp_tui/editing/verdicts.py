"""Proposing, keeping and rejecting pieces, each as one undo step."""

from nsp_tui.editing.session import Session
from nsp_tui.editing.state import Changes, Verdicts
from nsp_tui.i18n import tr
from nsp_tui.model import Roster, Violation
from nsp_tui.rules.checker import by_importance
from nsp_tui.solver.pieces.wording import deed
from nsp_tui.solver.repair.way import Way
from nsp_tui.solver.settings import Pieces


def propose(session: Session, label: str, roster: Roster) -> None:
    session.pieces.forget()
    _step(session, label, roster, session.state.changes_to(roster))


def keep(session: Session, piece: Way) -> None:
    _step(session, tr('kept "{piece}"', piece=deed(piece)), session.problem.roster, _without(session.changes, piece))


def reject(session: Session, piece: Way) -> list[Violation]:
    """Returns what that breaks."""
    now = session.problem.roster
    roster = now.with_codes({cell: session.changes[cell] for cell in piece.changes})
    breaks = session.inspector.effect_of(session.problem.with_roster(roster).period).breaks
    refused = {cell: code for cell in piece.changes if (code := now[cell])}
    _step(session, tr('rejected "{piece}"', piece=deed(piece)), roster, _without(session.changes, piece), (refused,))
    return by_importance([*breaks, *(found for found in piece.mends if found.rule == "own")])


def _without(changes: Changes, piece: Way) -> Changes:
    return {cell: old for cell, old in changes.items() if cell not in piece.changes}


def _step(session: Session, label: str, roster: Roster, changes: Changes, rejected: Pieces = ()) -> None:
    session.begin_change()
    before, verdicts = session.state, Verdicts((*session.verdicts.rejected, *rejected), roster)
    session.put(session.problem.with_roster(roster), changes, verdicts)
    session.record(label, before)
