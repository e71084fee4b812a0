"""Other ways of looking at the roster."""

from functools import partial

from nsp_tui.editing.selection import ORDERS
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import printable
from nsp_tui.ui import reports
from nsp_tui.ui.action import Action, Editor
from nsp_tui.ui.colours import DARK, LIGHT
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.sidebar import Sidebar


async def _nurse(app: Editor) -> None:
    nurse, painter = app.session.selection.nurse, app.query_one(RosterTable).painter
    await app.show_text(app.session.problem.name(nurse), reports.nurse_month(painter, nurse), 76)


async def _day(app: Editor) -> None:
    day, painter = app.session.selection.day, app.query_one(RosterTable).painter
    await app.show_text(app.session.problem.calendar.label(day), reports.day_staff(painter, day))


async def _filter(app: Editor) -> None:
    selection, ward = app.session.selection, app.session.problem.ward
    sizes = {group: size for group in ward.groups if (size := len(ward.named([group])))}
    choices = [
        Choice([group], printable(group), trn("{count} nurse", "{count} nurses", size)) for group, size in sizes.items()
    ]
    everyone: Choice[list[str]] = Choice([], tr("Everyone"))
    if (chosen := await app.choose(tr("Show"), [everyone, *choices])) is not None:
        selection.group = chosen[0] if chosen else None
        selection.arrange(app.session.problem)


async def _sort(app: Editor) -> None:
    selection, choices = app.session.selection, [Choice(order, str(label)) for order, label in ORDERS.items()]
    if order := await app.choose(tr("Sort the nurses"), choices, start=list(ORDERS).index(selection.order)):
        selection.order = order
        selection.arrange(app.session.problem)


def _sidebar(app: Editor) -> None:
    sidebar = app.query_one(Sidebar)
    sidebar.wanted = not sidebar.display
    app.session.review.browsing = False


def _counts(app: Editor) -> None:
    frame = app.query_one(RosterTable).frame
    frame.all_counts = not frame.all_counts
    if frame.all_counts:
        app.session.say(tr("A count such as 3+1 is the past plus this period."))


def _teams(app: Editor) -> None:
    frame = app.query_one(RosterTable).frame
    frame.all_teams = not frame.all_teams


def _theme(app: Editor) -> None:
    if app.colours in (DARK, LIGHT):
        app.use_colours(LIGHT if app.colours is DARK else DARK)
    else:
        app.session.say(tr("This terminal keeps its own background."))


_view = partial(Action, group=later("View"))
ACTIONS = (
    _view("show-nurse", later("This nurse's month"), _nurse, ("i",), hint=later("nurse")),
    _view("show-day", later("This day's staff"), _day, ("d",), hint=later("day")),
    _view("filter-nurses", later("Show one group only"), _filter, ("=",)),
    _view("sort-nurses", later("Sort the nurses"), _sort, ("O",)),
    _view("toggle-counts", later("All counts beside the nurses, or fewer"), _counts, ("#",)),
    _view("toggle-staffing", later("All staffing rows, or fewer"), _teams, ("T",)),
    _view("toggle-sidebar", later("Show or hide the sidebar"), _sidebar, ("b",)),
    _view("toggle-theme", later("Light or dark colours"), _theme),
    _view("redraw-screen", later("Redraw the screen"), lambda app: app.repaint(), ("ctrl+l",)),
)
