"""Moves between a ward's periods, and starts the one after its last."""

from pathlib import Path

from nsp_tui.files.folder import period_files
from nsp_tui.files.periods.versions import published_versions
from nsp_tui.i18n import tr
from nsp_tui.ui.action import Editor
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows.next_period import start_next


async def open_earlier(app: Editor) -> None:
    file = app.session.file
    if earlier := [other for other in period_files(file.parent) if other.name < file.name]:
        _open(app, earlier[-1])
    else:
        app.session.say(tr("This is the ward's first period."))


async def open_later(app: Editor) -> None:
    file = app.session.file
    if later := [other for other in period_files(file.parent) if other.name > file.name]:
        _open(app, later[0])
    elif await app.confirm(tr("This is the ward's last period. Start the following one?")):
        await start_period(app)


async def choose_period(app: Editor) -> None:
    problem, folder = app.session.problem, app.session.file.parent
    periods = sorted((problem.period, *problem.others), key=lambda period: period.start, reverse=True)
    files = [folder / f"{period.start}.toml" for period in periods]
    choices = [
        Choice(file, period.label, tr("published") if published_versions(file) else tr("draft"))
        for period, file in zip(periods, files, strict=True)
    ]
    if file := await app.choose(tr("Periods"), choices, start=periods.index(problem.period)):
        _open(app, file)


async def start_period(app: Editor) -> None:
    session = app.session
    session.search.halt()
    session.save()
    last = max(period_files(session.file.parent), default=session.file)
    if started := await app.wait_for(tr("Starting the following period"), lambda _: start_next(last)):
        file, lines = started
        _open(app, file)
        await app.show_text(tr("A new period"), "\n".join(lines))


def _open(app: Editor, file: Path) -> None:
    app.session.open(file)
    app.session.say(tr("Opened {period}.", period=app.session.problem.period.label))
