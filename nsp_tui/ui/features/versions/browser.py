"""The list of earlier versions, with the highlighted one shown on the grid."""

from contextlib import suppress
from dataclasses import replace

from nsp_tui.files.periods.changes import compare
from nsp_tui.files.periods.versions import Version, earlier_versions, keep_version, read_version
from nsp_tui.i18n import tr
from nsp_tui.model import Period, UserError
from nsp_tui.ui.action import Editor
from nsp_tui.ui.widgets.chooser import Choice


class Browser:
    def __init__(self, app: Editor) -> None:
        self._app, self._session = app, app.session

    async def run(self) -> None:
        session = self._session
        session.search.halt()
        versions = earlier_versions(session.file)[::-1]
        if not versions:
            session.say(tr("No earlier version yet. One is kept before each search, mend and import."))
            return
        choices = [
            Choice(one, f"{one.number:2}  {one.when[:16]}  {one.who}", one.reason, one.reason) for one in versions
        ]
        cursor, start = session.selection.cursor, 0
        try:
            while version := await self._app.choose(
                tr("Earlier versions"),
                choices,
                start=start,
                detail=self._differences,
                highlight=self._preview,
                low=True,
            ):
                if await self._offer(version):
                    return
                start = versions.index(version)
            session.selection.go_to(cursor)
        finally:
            session.preview(None)

    def _read(self, version: Version) -> Period:
        return read_version(self._session.file, version, self._session.problem.ward)

    def _differences(self, version: Version) -> str:
        problem = self._session.problem
        try:
            summary, lines = compare(problem.ward, problem.period, self._read(version))
        except UserError as error:
            return tr("It cannot be used: {cause}", cause=error)
        return "\n".join([tr("Restoring it would change {summary}.", summary=summary), *lines])

    def _preview(self, version: Version) -> None:
        roster, problem = None, self._session.problem
        with suppress(UserError):
            period = self._read(version)
            if period.days == problem.period.days:
                roster = period.roster
        self._session.preview(roster)

    async def _offer(self, version: Version) -> bool:
        """Returns whether it was restored."""
        present, options = self._session.problem.period, dict[str, Period | None]()
        with suppress(UserError):
            whole = self._read(version)
            roster_only = replace(present, roster=whole.roster)
            if whole != present and not self._session.read_only:
                options[tr("Restore it")] = whole
                if whole.days == present.days and roster_only not in (whole, present):
                    options[tr("Restore its roster, but keep the present requests")] = roster_only
        options[tr("List every change")] = None
        title, choices = tr("Version {number}", number=version.number), [Choice(text, text) for text in options]
        while chosen := await self._app.choose(title, choices, low=True):
            if (period := options[chosen]) is not None:
                self._restore(version, period)
                return True
            await self._app.show_text(title, self._differences(version))
        return False

    def _restore(self, version: Version, period: Period) -> None:
        session = self._session
        session.begin_change()
        with suppress(UserError):  # on a full disk, undo is still a way back
            keep_version(
                session.file, session.problem.period, tr("before restoring version {number}", number=version.number)
            )
        session.commit(tr("restored {version}", version=version.label), period, mark_changes=True)


async def browse(app: Editor) -> None:
    await Browser(app).run()
