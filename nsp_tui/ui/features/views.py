"""Other ways of looking at the roster."""

from nsp_tui.editing.selection import ORDERS
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import printable
from nsp_tui.ui import reports
from nsp_tui.ui.action import Editor, Group
from nsp_tui.ui.colours import DARK, LIGHT
from nsp_tui.ui.grid.table import RosterTable
from nsp_tui.ui.help import legend_page
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.sidebar import Sidebar

ACTIONS = Group(later("View"))


@ACTIONS.action(later("This nurse's month"), "i", hint=later("nurse"))
async def show_nurse(app: Editor) -> None:
    nurse, painter = app.session.selection.nurse, app.query_one(RosterTable).painter
    await app.show_text(app.session.problem.name(nurse), reports.nurse_month(painter, nurse), 76)


@ACTIONS.action(later("This day's staff"), "d", hint=later("this day"))
async def show_day(app: Editor) -> None:
    day, painter = app.session.selection.day, app.query_one(RosterTable).painter
    await app.show_text(app.session.problem.calendar.label(day), reports.day_staff(painter, day))


@ACTIONS.action(later("Legend: the codes, their times and the marks"), words=later("legend, colours, colors, symbols"))
async def show_legend(app: Editor) -> None:
    await app.show_text(tr("Legend"), legend_page(app.query_one(RosterTable).painter), 60)


ACTIONS.lazy("shares.show_shares", later("Fair shares over the year"), "%", words=later("fairness, nights, weekends"))


@ACTIONS.action(later("Show one group only"), "=", words=later("filter, team"))
async def filter_nurses(app: Editor) -> None:
    selection, ward = app.session.selection, app.session.problem.ward
    choices = [Choice("", tr("Everyone"))]
    for group in ward.groups:
        if size := len(ward.named([group])):
            choices.append(Choice(group, printable(group), trn("{count} nurse", "{count} nurses", size)))
    if (chosen := await app.choose(tr("Show"), choices)) is not None:
        selection.group = chosen or None
        selection.arrange(app.session.problem)


@ACTIONS.action(later("Sort the nurses"), "O")
async def sort_nurses(app: Editor) -> None:
    selection, choices = app.session.selection, [Choice(order, str(label)) for order, label in ORDERS.items()]
    if order := await app.choose(tr("Sort the nurses"), choices, start=list(ORDERS).index(selection.order)):
        selection.order = order
        selection.arrange(app.session.problem)


@ACTIONS.action(later("All counts beside the nurses, or fewer"), "#")
def toggle_counts(app: Editor) -> None:
    frame = app.query_one(RosterTable).frame
    frame.all_counts = not frame.all_counts
    if frame.all_counts:
        app.session.say(tr("A count such as 3+1 is the past plus this period."))


@ACTIONS.action(later("All staffing rows, or fewer"), "T")
def toggle_staffing(app: Editor) -> None:
    frame = app.query_one(RosterTable).frame
    frame.all_teams = not frame.all_teams


@ACTIONS.action(later("Show or hide the sidebar"), "b")
def toggle_sidebar(app: Editor) -> None:
    sidebar = app.query_one(Sidebar)
    sidebar.wanted = not sidebar.display
    app.session.review.browsing = False


@ACTIONS.action(later("Light or dark colours"), words=later("theme"))
def toggle_theme(app: Editor) -> None:
    if app.colours in (DARK, LIGHT):
        app.use_colours(LIGHT if app.colours is DARK else DARK)
    else:
        app.session.say(tr("This terminal keeps its own background."))


ACTIONS.add("redraw-screen", later("Redraw the screen"), lambda app: app.repaint(), "ctrl+l")
