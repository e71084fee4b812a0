"""The state of the editor in a head nurse's words."""

from collections.abc import Sequence

from nsp_tui.editing import edits
from nsp_tui.editing.session import Session
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell
from nsp_tui.model.text import counted, printable
from nsp_tui.rules.requests import codes_text

REQUEST_VERBS = {"want": "wants", "avoid": "must not have", "wish": "would like", "dislike": "would rather not have"}


def code_text(problem: Problem, code: str | None) -> str:
    """`AL annual leave`"""
    return printable(f"{code} {problem.ward.shifts[code].name}".strip()) if code else "empty"


def cells_text(problem: Problem, cells: Sequence[Cell]) -> str:
    """`Aoki Rin, Tue 12 Jan`, or `3 nurses, Tue 12 Jan to Fri 15 Jan`."""
    nurses, days = {nurse for nurse, _ in cells}, [day for _, day in cells]
    who = problem.name(cells[0][0]) if len(nurses) == 1 else counted(len(nurses), "nurse")
    return f"{who}, {problem.calendar.label(min(days), max(days))}"


def request_texts(problem: Problem, cell: Cell) -> list[str]:
    if not problem.ward.nurse_by_id[cell[0]].on_ward(problem.calendar.date(cell[1])):
        return ["not on the ward"]
    texts = []
    for kind, verb in REQUEST_VERBS.items():
        found = getattr(problem.requests, kind).get(cell)
        if found is None:  # the problem holds only wants for days outside the period
            words = edits.requested_words(problem.period, kind, cell) if cell[1] not in problem.days else ()
            found = problem.ward.codes(words)
        elif kind in ("wish", "dislike"):
            found = frozenset().union(*(codes for codes, _ in found))
        if found:
            texts.append(f"{verb} {codes_text(problem, found)}")
    return texts


def cursor_facts(session: Session) -> list[str]:
    problem, selection = session.problem, session.selection
    if selection.active and (cells := selection.cells_until(len(problem.days) + 7)):
        return [cells_text(problem, cells), f"{counted(len(cells), 'cell')} selected"]
    cell = nurse, day = selection.cursor
    code, inside = problem.code_at(cell), day in problem.days
    facts = [problem.name(nurse), problem.calendar.label(day) + " (holiday)" * (day in problem.calendar.holidays)]
    facts.append(code_text(problem, code) if inside or code else "not known")
    if cell in problem.roster.fixed:
        facts.append("fixed")
    if cell in session.changes:
        facts.append(f"was {printable(session.changes[cell] or 'empty')}")
    published = session.published_roster and session.published_roster.rows.get(nurse)
    if inside and published and day < len(published) and published[day] != code:
        facts.append(f"published as {printable(published[day] or 'empty')}")
    facts += request_texts(problem, cell)
    if not inside:
        facts.append("last period: read-only" if day < 0 else "next period: requests only")
    return facts


def standing(session: Session) -> str:
    """Draft or published."""
    if session.published is None:
        return "draft"
    moved = len(session.problem.roster.differences(session.published_roster or session.problem.roster))
    return f"published (version {session.published.number})" + (f", {moved} changed since" if moved else "")


def hard_text(session: Session) -> str:
    hard = len(session.findings.hard)
    if not hard:
        return "no hard rule broken"
    return f"{counted(hard, 'hard rule')} broken" + " (unavoidable)" * session.search.hard_proven


def soft_text(session: Session) -> str:
    soft = len(session.violations) - len(session.findings.hard)
    text = f"{counted(soft, 'preference')} missed" if soft else "every preference met"
    return text + " (best possible)" * session.search.optimal


def trouble(session: Session) -> str:
    """What must stay on screen until it is put right."""
    autosave = session.autosave
    if autosave.conflict:
        return f"NOT SAVED: {autosave.file.name} was changed by someone else. ctrl+s: choose which to keep."
    if autosave.failure:
        return f"NOT SAVED: {printable(autosave.failure)}. ctrl+s: try again, or save in another place."
    if session.broken:
        return f"{session.broken} (going on with the last good version)"
    if session.read_only:
        return f"Read-only: in use by {autosave.holder}. Following live."
    if session.inspector.failure:
        return session.inspector.failure.removeprefix(f"{session.file.parent}/")
    return ""
