"""The manual's pictures of the 3D view and the Elevation Profile."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsLineString
from qgis.gui import QgsElevationProfileCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication

from ...ui.view3d.window import close_3d, show_in_3d
from .. import driver


def draw_views(folder: Path, blocks: Any) -> None:
    """Writes 3d.png and profile.png, of a project that has these blocks and their holes."""
    view = show_in_3d(driver.iface(), blocks)
    if view is None:
        raise RuntimeError("QGIS opened no 3D view.")
    driver.wait(lambda: not view.working)
    figure = view.figure().scaledToWidth(1200, Qt.TransformationMode.SmoothTransformation)
    figure.save(str(folder / "3d.png"))
    close_3d(driver.iface())
    box = blocks.extent()
    line = QgsLineString([box.xMinimum() - 60, box.xMaximum() + 160], [box.center().y() + 2] * 2)
    panel = open_profile(line).parentWidget().parentWidget()
    panel.grab().save(str(folder / "profile.png"))
    panel.parentWidget().close()


def open_profile(line: QgsLineString) -> Any:
    """Opens an Elevation Profile from the menu, and returns its canvas once the line is drawn."""
    window = driver.iface().mainWindow()
    earlier = QApplication.allWidgets()
    window.findChild(QAction, "mActionElevationProfile").trigger()
    (canvas,) = (
        widget
        for widget in QApplication.allWidgets()
        if isinstance(widget, QgsElevationProfileCanvas) and widget not in earlier
    )
    dock = canvas.parentWidget().parentWidget().parentWidget()
    window.resizeDocks([dock], [520], Qt.Orientation.Vertical)
    QTest.qWait(100)
    jobs: list[int] = []
    canvas.activeJobCountChanged.connect(jobs.append)
    canvas.setLockAxisScales(True)
    canvas.setProfileCurve(line)
    canvas.invalidateCurrentPlotExtent()
    canvas.refresh()
    driver.wait(lambda: jobs[-1:] == [0])
    QTest.qWait(300)
    return canvas
