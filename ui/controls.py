"""Small controls that the docks' toolbars and panels share."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QMenu, QToolBar, QToolButton


def number_box(least: float, most: float, step: float, blank: str = "") -> QgsDoubleSpinBox:
    """A spin box that reports a number once it is typed in full. `blank` stands for its least."""
    box = QgsDoubleSpinBox()
    box.setRange(least, most)
    box.setSingleStep(step)
    box.setKeyboardTracking(False)
    box.setShowClearButton(bool(blank))
    if blank:
        box.setClearValue(least, blank)
    return box


def cutoff_box(blank: str) -> QgsDoubleSpinBox:
    """A spin box for a cutoff, in which 0 stands for none and is shown as `blank`."""
    box = number_box(0, 1e9, 0.1, blank)
    box.setDecimals(4)
    return box


def set_quietly(box: Any, value: float) -> None:
    """Shows a value in a spin box, without the signal that a user's change gives."""
    with QSignalBlocker(box):
        box.setValue(value)


def add_menu(toolbar: QToolBar, icon: QIcon, title: str, menu: QMenu) -> Any:
    """Adds a button that opens a menu, and returns its action."""
    action = menu.menuAction()
    action.setIcon(icon)
    action.setText(title)
    toolbar.addAction(action)
    toolbar.widgetForAction(action).setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return action
