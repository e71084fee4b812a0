"""Other ways of looking at the roster."""

from functools import partial
from typing import TYPE_CHECKING

from nsp_tui.editing.selection import ORDERS
from nsp_tui.model.text import counted, printable
from nsp_tui.ui import reports
from nsp_tui.ui.action import Action
from nsp_tui.ui.colours import DARK, LIGHT
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.ui.widgets.dialogs import Page

if TYPE_CHECKING:
    from nsp_tui.ui.app import EditorApp


async def _nurse(app: "EditorApp") -> None:
    nurse = app.session.selection.nurse
    page = partial(reports.nurse_month, app.main.table.painter, nurse)
    await app.push_screen_wait(Page(app.session.problem.name(nurse), page, 76))


async def _day(app: "EditorApp") -> None:
    day = app.session.selection.day
    page = partial(reports.day_staff, app.main.table.painter, day)
    await app.push_screen_wait(Page(app.session.problem.calendar.label(day), page))


async def _filter(app: "EditorApp") -> None:
    selection, ward = app.session.selection, app.session.problem.ward
    sizes = {group: size for group in ward.groups if (size := len(ward.named([group])))}
    choices = [Choice([group], printable(group), counted(size, "nurse")) for group, size in sizes.items()]
    everyone: Choice[list[str]] = Choice([], "Everyone")
    if (chosen := await app.choose("Show", [everyone, *choices])) is not None:
        selection.group = chosen[0] if chosen else None
        selection.arrange(app.session.problem)


async def _sort(app: "EditorApp") -> None:
    selection, choices = app.session.selection, [Choice(order, label) for order, label in ORDERS.items()]
    if order := await app.choose("Sort the nurses", choices, start=list(ORDERS).index(selection.order)):
        selection.order = order
        selection.arrange(app.session.problem)


def _sidebar(app: "EditorApp") -> None:
    app.main.sidebar_wanted = not app.main.sidebar.display
    app.session.review.browsing = False


def _counts(app: "EditorApp") -> None:
    frame = app.main.table.frame
    frame.all_counts = not frame.all_counts
    if frame.all_counts:
        app.session.say("A count such as 3+1 is the past plus this period.")


def _teams(app: "EditorApp") -> None:
    frame = app.main.table.frame
    frame.all_teams = not frame.all_teams


def _theme(app: "EditorApp") -> None:
    if app.colours in (DARK, LIGHT):
        app.use_colours(LIGHT if app.colours is DARK else DARK)
    else:
        app.session.say("This terminal keeps its own background.")


_view = partial(Action, group="View")
ACTIONS = (
    _view("show-nurse", "This nurse's month", _nurse, ("i",), hint="nurse"),
    _view("show-day", "This day's staff", _day, ("d",), hint="day"),
    _view("filter-nurses", "Show one group only", _filter, ("=",)),
    _view("sort-nurses", "Sort the nurses", _sort, ("O",)),
    _view("toggle-counts", "All counts beside the nurses, or fewer", _counts, ("#",)),
    _view("toggle-staffing", "All staffing rows, or fewer", _teams, ("T",)),
    _view("toggle-sidebar", "Show or hide the sidebar", _sidebar, ("b",)),
    _view("toggle-theme", "Light or dark colours", _theme),
    _view("redraw-screen", "Redraw the screen", lambda app: app.repaint(), ("ctrl+l",)),
)
