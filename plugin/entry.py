"""The plugin as QGIS sees it. `iface` is None in qgis_process."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.base import ICON
from ..engine.messages import set_translator, tr
from .provider import Provider

if TYPE_CHECKING:
    from ..ui.benches import BenchBar
    from ..ui.editor.dock import VariogramEditor

_MENU = "OreKrige"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._benches: BenchBar | None = None
        self._editor: VariogramEditor | None = None
        self._actions: list[QAction] = []
        set_translator(lambda text: QCoreApplication.translate("OreKrige", text.encode()))

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from ..ui.benches import BenchBar

        self.initProcessing()
        self._benches = BenchBar(self._iface)
        icon = QIcon(ICON.replace("orekrige.svg", "variogram.svg"))
        action = QAction(icon, tr("Variogram editor"), self._iface.mainWindow())
        action.setObjectName("OreKrigeOpenEditor")
        action.triggered.connect(self._open_editor)
        self._iface.addPluginToMenu(_MENU, action)
        self._benches.toolbar.addAction(action)
        self._actions.append(action)

    def _open_editor(self) -> None:
        from ..ui.editor.dock import VariogramEditor

        if self._editor is None:
            self._editor = VariogramEditor(self._iface.mainWindow())
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self._editor)
            self._iface.mainWindow().resizeDocks([self._editor], [560], Qt.Orientation.Vertical)
        self._editor.setUserVisible(True)

    def unload(self) -> None:
        while self._actions:
            self._iface.removePluginMenu(_MENU, self._actions[-1])
            self._actions.pop().deleteLater()
        if self._editor is not None:
            self._editor.shut()
            self._iface.removeDockWidget(self._editor)
            self._editor.deleteLater()
        if self._benches is not None:
            self._benches.remove()
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider = self._benches = self._editor = None
