"""Opens and closes the 3D view's window, which is QGIS's own with a panel added."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QHBoxLayout, QWidget
from qgis.PyQt.QtXml import QDomDocument

from ...engine.core.messages import tr

if TYPE_CHECKING:
    from .view import DepositView

_NAME = "OreKrige 3D"  # in every language, since a saved project knows the view by it
_IDENTIFY_RESULTS = "IdentifyResultsDock"
_SIZE = (1280, 780)


def show_in_3d(iface: Any, blocks: QgsVectorLayer | None = None) -> DepositView | None:
    """Opens the view afresh, on these blocks or else the project's, and all that is round them."""
    try:
        from .panel import Panel
        from .view import DepositView
    except ImportError:
        iface.messageBar().pushWarning("OreKrige", tr("This build of QGIS has no 3D view."))
        return None
    close_3d(iface)
    earlier = _frames()
    canvas = _new_canvas(iface)
    if canvas is None:  # QGIS has said why
        return None
    panel = Panel()
    for frame in _frames():
        if frame not in earlier:
            _add_panel(frame, panel, iface.mainWindow())
    view = DepositView(canvas, panel, blocks)
    view.orphaned.connect(lambda: close_3d(iface))
    return view


def close_3d(iface: Any) -> None:
    """Closes the view, and takes it off the project's list, so that its name is free again."""
    iface.closeMapCanvas3D(_NAME)
    QgsProject.instance().viewsManager().remove3DView(_NAME)


def restore_3d(iface: Any) -> None:
    """Fills the view again in a project that was saved with it open. QGIS would open it empty."""
    document = QDomDocument()
    view = QgsProject.instance().viewsManager().writeXml(document).firstChildElement()
    while not view.isNull() and view.attribute("name") != _NAME:
        view = view.nextSiblingElement()
    if view.attribute("isOpen") == "1":
        show_in_3d(iface)


def _new_canvas(iface: Any) -> Any:
    """A 3D view, without the empty Identify Results panel that QGIS opens with its first."""
    window = iface.mainWindow()
    was_there = window.findChild(QDockWidget, _IDENTIFY_RESULTS) is not None
    canvas = iface.createNewMapCanvas3D(_NAME)
    if not was_there and (results := window.findChild(QDockWidget, _IDENTIFY_RESULTS)):
        results.hide()
    return canvas


def _frames() -> list[QWidget]:
    """The widgets that hold QGIS's 3D views."""
    widgets = QApplication.allWidgets()
    return [w for w in widgets if w.metaObject().className() == "Qgs3DMapCanvasWidget"]


def _add_panel(frame: Any, panel: QWidget, main_window: QWidget) -> None:
    """Puts the panel to the right of the view, and gives a floating window room for both."""
    rows = frame.layout().findChildren(QHBoxLayout)  # the toolbar's, and then the view's
    (rows[-1] if rows else frame.layout()).addWidget(panel)
    window = frame.window()
    if window is not main_window:
        room = main_window.screen().availableGeometry()
        window.resize(min(_SIZE[0], room.width() - 60), min(_SIZE[1], room.height() - 80))
        window.move(room.center() - window.rect().center())
