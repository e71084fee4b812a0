"""Browse, compare and restore the earlier versions of the period."""

from typing import TYPE_CHECKING

from nsp_tui.ui.action import Action

if TYPE_CHECKING:
    from nsp_tui.ui.app import EditorApp


async def _browse(app: "EditorApp") -> None:
    from nsp_tui.ui.features.versions.browser import Browser

    await Browser(app).run()


ACTIONS = [Action("browse-versions", "Earlier versions: compare, restore", _browse, keys=("ctrl+o",), group="Edit")]
