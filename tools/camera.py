"""Arranges QGIS's window, and takes pictures of it, of its dialogs and of reports."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QSize, Qt, QUrl
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar

from . import driver


class Camera:
    """It starts on a new project, with the example deposit that the manual uses."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.iface = driver.iface()
        self.window = self.iface.mainWindow()
        self.canvas = self.iface.mapCanvas()
        QgsProject.instance().clear()
        for bar in self.window.findChildren(QToolBar):
            if bar.parent() is self.window:
                bar.setVisible(bar.objectName() in ("mMapNavToolBar", "OreKrigeBenches"))
        self.hide_docks()
        self.window.setGeometry(0, 0, 1400, 860)
        self.given = driver.loaded(self.run("exampledeposit", SEED=6, HOLE_SPACING=30))

    def run(self, algorithm: str, **values: object) -> dict[str, Any]:
        return driver.press_run(driver.dialog(algorithm, **values))

    def hide_docks(self) -> None:
        for dock in self.window.findChildren(QDockWidget):
            dock.setVisible(dock.objectName() == "Layers")

    def show_only(self, *layers: Any) -> None:
        for node in QgsProject.instance().layerTreeRoot().findLayers():
            node.setItemVisibilityChecked(node.layer() in layers)
            node.setExpanded(node.layer() is layers[0])

    def save(self, name: str, widget: Any, height: int | None = None) -> None:
        """Draws a widget, or only its top down to `height`."""
        for _ in range(2):
            self.iface.messageBar().clearWidgets()
            self.canvas.refresh()
            QTest.qWait(500)
            driver.settle()
        picture = widget.grab()
        top = picture.copy(0, 0, picture.width(), height or picture.height())
        top.save(str(self.folder / f"{name}.png"))

    def page(self, name: str, path: str, height: int, *, to_chart: bool = False) -> None:
        """Draws a report from its top, or from its first chart."""
        from qgis.PyQt.QtWebKitWidgets import QWebPage

        page = QWebPage()
        image = QImage(1000, height, QImage.Format.Format_RGB32)
        page.setViewportSize(QSize(1000, height))
        page.mainFrame().setScrollBarPolicy(
            Qt.Orientation.Vertical, Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        )
        page.mainFrame().load(QUrl.fromLocalFile(path))
        QTest.qWait(1500)
        if to_chart:
            chart = page.mainFrame().findFirstElement("figure, svg, img")
            page.mainFrame().scroll(0, chart.geometry().top() - 60)
        painter = QPainter(image)
        page.mainFrame().render(painter)
        painter.end()
        image.save(str(self.folder / f"{name}.png"))
