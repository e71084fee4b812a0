"""The month's work around the roster: importing, exporting, publishing, and going on to other periods."""

from functools import partial

from nsp_tui.editing.session import Session
from nsp_tui.i18n import later
from nsp_tui.ui.action import Action, lazily

_GROUP = later("The month")
_lazy = partial(lazily, __name__)


def _is_published(session: Session) -> bool:
    return session.published is not None


ACTIONS = [
    Action("import-sheet", later("Import a spreadsheet"), _lazy("importing.import_sheet"), group=_GROUP, writes=True),
    Action("export-roster", later("Export the roster"), _lazy("exporting.export_roster"), group=_GROUP),
    Action(
        "export-requests", later("Blank request sheet to hand round"), _lazy("exporting.export_blank"), group=_GROUP
    ),
    Action(
        "publish-roster", later("Publish the roster"), _lazy("publishing.publish_roster"), group=_GROUP, writes=True
    ),
    Action(
        "list-changes",
        later("Diff: changes since publishing"),
        _lazy("publishing.list_changes"),
        when=_is_published,
        group=_GROUP,
    ),
    Action("open-earlier", later("Previous period"), _lazy("periods.open_earlier"), keys=("<",), group=_GROUP),
    Action("open-later", later("Next period"), _lazy("periods.open_later"), keys=(">",), group=_GROUP),
    Action("choose-period", later("Go to a period"), _lazy("periods.choose_period"), group=_GROUP),
    Action("start-period", later("Start the following period"), _lazy("periods.start_following"), group=_GROUP),
    Action("new-ward", later("New ward"), _lazy("new_wards.set_up"), group=_GROUP),
    Action("import-instance", later("New ward from an ASP instance"), _lazy("new_wards.from_instance"), group=_GROUP),
]
