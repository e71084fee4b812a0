"""The list of wards that `nsp-tui` shows when it is given none."""

from collections.abc import Sequence

from nsp_tui.i18n import tr
from nsp_tui.ui.base import BaseApp
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows.list_wards import Listing


class WardList(BaseApp):
    """Exits with the chosen ward's folder, or None."""

    def __init__(self, wards: Sequence[Listing], ascii_only: bool = False, light: bool = False) -> None:
        super().__init__(ascii_only, light)
        self._wards = wards

    def on_mount(self) -> None:
        self.run_worker(self._choose())

    async def _choose(self) -> None:
        choices = [Choice(ward, f"{ward.name} ({ward.folder})", ward.state) for ward in self._wards]
        ward = await self.choose(tr("Wards"), choices, wrap=True)
        self.exit(ward and ward.folder)
