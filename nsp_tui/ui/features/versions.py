"""The list of earlier versions, with the highlighted one shown on the grid, to compare and restore."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from nsp_tui.editing.session import Session
from nsp_tui.files.periods.changes import compare
from nsp_tui.files.periods.versions import Version, earlier_versions, keep_version, read_version
from nsp_tui.i18n import later, tr
from nsp_tui.model import Period, UserError
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.widgets.chooser import Choice

ACTIONS = Group(later("Edit"))


@ACTIONS.action(later("Earlier versions: compare, restore"), "ctrl+o", words=later("history, backup"))
async def browse_versions(app: Editor) -> None:
    session = app.session
    session.search.halt()
    versions = earlier_versions(session.file)[::-1]
    if not versions:
        session.say(tr("No earlier version yet. One is kept before each search, mend and import."))
        return
    choices = [Choice(one, f"{one.number:2}  {one.when[:16]}  {one.who}", one.reason, one.reason) for one in versions]
    title, cursor, start = tr("Earlier versions"), session.selection.cursor, 0
    detail, preview = partial(_differences, session), partial(_preview, session)
    try:
        while version := await app.choose(title, choices, start=start, detail=detail, highlight=preview, low=True):
            if (period := await _offer(app, version)) is not None:
                _restore(session, version, period)
                return
            start = versions.index(version)
        session.selection.go_to(cursor)
    finally:
        session.preview(None)


def _differences(session: Session, version: Version) -> str:
    ward = session.problem.ward
    try:
        summary, lines = compare(ward, session.problem.period, read_version(session.file, version, ward))
    except UserError as error:
        return tr("It cannot be used: {cause}", cause=error)
    return "\n".join([tr("Restoring it would change {summary}.", summary=summary), *lines])


def _preview(session: Session, version: Version) -> None:
    roster = None
    with suppress(UserError):
        period = read_version(session.file, version, session.problem.ward)
        if period.days == session.problem.period.days:
            roster = period.roster
    session.preview(roster)


async def _offer(app: Editor, version: Version) -> Period | None:
    """Gives what she chose to restore."""
    session, present, options = app.session, app.session.problem.period, dict[str, Period | None]()
    with suppress(UserError):
        whole = read_version(session.file, version, session.problem.ward)
        roster_only = replace(present, roster=whole.roster)
        if whole != present and not session.read_only:
            options[tr("Restore it")] = whole
            if whole.days == present.days and roster_only not in (whole, present):
                options[tr("Restore its roster, but keep the present requests")] = roster_only
    options[tr("List every change")] = None
    title, choices = tr("Version {number}", number=version.number), [Choice(text, text) for text in options]
    while (chosen := await app.choose(title, choices, low=True)) and options[chosen] is None:
        await app.show_text(title, _differences(session, version))
    return options[chosen] if chosen else None


def _restore(session: Session, version: Version, period: Period) -> None:
    session.begin_change()
    reason = tr("before restoring version {number}", number=version.number)
    with suppress(UserError):  # on a full disk, undo is still a way back
        keep_version(session.file, session.problem.period, reason)
    session.commit(tr("restored {version}", version=version.label), period, mark_changes=True)
