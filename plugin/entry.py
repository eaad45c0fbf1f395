"""The plugin as QGIS sees it. `iface` is None in qgis_process."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication
from qgis.PyQt import sip

from .handover import hand_over_runs
from .language import use_language
from .packages import use_own_folder
from .provider import Provider

if TYPE_CHECKING:
    from .desktop import Desktop
    from .help_links import HelpLinks


class Plugin:
    """Registers the algorithms and, in the desktop, adds the menu and the toolbar."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self.desktop: Desktop | None = None
        self._help_links: HelpLinks | None = None
        use_language()
        use_own_folder()

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._provider.add_models()
            self._provider.algorithmsLoaded.emit()

    def initGui(self) -> None:
        from .desktop import Desktop
        from .help_links import HelpLinks
        from .hole_previews import add_previews

        self.initProcessing()
        self.desktop = Desktop(self._iface)
        self._help_links = HelpLinks()
        add_previews()

    def unload(self) -> None:
        if self.desktop is not None:
            self.desktop.remove()
        if self._help_links is not None:
            self._help_links.remove()
        if self._provider is not None and not sip.isdeleted(self._provider):
            hand_over_runs(self._provider)
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider = self.desktop = self._help_links = None
