"""The month's work around the roster: importing, exporting, publishing, and going on to other periods."""

from nsp_tui.editing.session import Session
from nsp_tui.i18n import later
from nsp_tui.ui.action import Group


def _is_published(session: Session) -> bool:
    return session.published is not None


ACTIONS = Group(later("The month"))
ACTIONS.lazy("month.importing.import_sheet", later("Import a spreadsheet"), writes=True)
ACTIONS.lazy("month.exporting.export_roster", later("Export the roster"))
ACTIONS.lazy("month.exporting.export_requests", later("Blank request sheet to hand round"))
ACTIONS.lazy("month.publishing.publish_roster", later("Publish the roster"), writes=True)
ACTIONS.lazy("month.publishing.list_changes", later("Diff: changes since publishing"), when=_is_published)
ACTIONS.lazy("month.exporting.export_notes", later("Save a note of her changes for each nurse"), when=_is_published)
ACTIONS.lazy("month.exporting.export_worked", later("Export planned and worked together"), when=_is_published)
ACTIONS.lazy("month.periods.open_earlier", later("Previous period"), "<")
ACTIONS.lazy("month.periods.open_later", later("Next period"), ">")
ACTIONS.lazy("month.periods.choose_period", later("Go to a period"))
ACTIONS.lazy("month.periods.start_period", later("Start the following period"))
ACTIONS.lazy("month.new_wards.new_ward", later("New ward"))
ACTIONS.lazy("month.new_wards.import_instance", later("New ward from an ASP instance"))
