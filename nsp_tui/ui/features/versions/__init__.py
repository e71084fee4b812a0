"""Browse, compare and restore the earlier versions of the period."""

from nsp_tui.i18n import later
from nsp_tui.ui.action import Action, lazily

ACTIONS = [
    Action(
        "browse-versions",
        later("Earlier versions: compare, restore"),
        lazily(__name__, "browser.browse"),
        keys=("ctrl+o",),
        group=later("Edit"),
    )
]
