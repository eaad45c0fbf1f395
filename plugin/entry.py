"""The plugin as QGIS sees it. `iface` is None in qgis_process."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication

from ..engine.messages import set_translator
from .provider import Provider

if TYPE_CHECKING:
    from ..ui.benches import BenchBar


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._benches: BenchBar | None = None
        set_translator(lambda text: QCoreApplication.translate("OreKrige", text.encode()))

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from ..ui.benches import BenchBar

        self.initProcessing()
        self._benches = BenchBar(self._iface)

    def unload(self) -> None:
        if self._benches is not None:
            self._benches.remove()
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider = self._benches = None
