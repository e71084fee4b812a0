"""Browse, compare and restore the earlier versions of the period."""

from nsp_tui.i18n import later
from nsp_tui.ui.action import Action, Editor


async def _browse(app: Editor) -> None:
    from nsp_tui.ui.features.versions.browser import Browser

    await Browser(app).run()


ACTIONS = [
    Action(
        "browse-versions", later("Earlier versions: compare, restore"), _browse, keys=("ctrl+o",), group=later("Edit")
    )
]
