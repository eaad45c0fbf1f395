"""Labels and buttons that show a user's text as text, in light and dark themes."""

from __future__ import annotations

import html
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QGraphicsOpacityEffect, QLabel, QToolButton


def plain_label(text: str = "", style: str = "") -> QLabel:
    """A label that wraps, and reads no markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setMinimumWidth(1)  # or a long word would widen the dock
    label.setStyleSheet(style)
    label.setText(text)
    return label


def quiet_label(text: str = "") -> QLabel:
    """A label for what is secondary. It is the theme's own colour, made fainter."""
    label = plain_label(text)
    effect = QGraphicsOpacityEffect(label)
    effect.setOpacity(0.82)
    label.setGraphicsEffect(effect)
    return label


def _notice_label(colour: str) -> QLabel:
    """A tinted box for a warning or an error. `colour` is red, green and blue, as in CSS."""
    label = plain_label(
        style=f"QLabel {{ background: rgba({colour}, 40); border-left: 3px solid rgb({colour}); "
        "padding: 5px }"
    )
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.hide()
    return label


def error_label() -> QLabel:
    return _notice_label("214, 60, 50")


def warning_label() -> QLabel:
    return _notice_label("230, 159, 0")


def show_text(label: QLabel, text: str) -> None:
    """Sets a label's text, and hides the label if there is none."""
    label.setText(text)
    label.setVisible(bool(text))


def as_tip(text: str) -> str:
    """A text as a tooltip that wraps."""
    return f"<p>{html.escape(text)}</p>"


def as_caption(text: str) -> str:
    """A text for a button or a menu, which would take an ampersand for a shortcut."""
    return text.replace("&", "&&")


def tool_button(icon: str, tip: str, slot: Callable[[], object] | None = None) -> QToolButton:
    """A flat button with one of QGIS's icons."""
    button = QToolButton()
    button.setAutoRaise(True)
    button.setIcon(QgsApplication.getThemeIcon(icon))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    if slot:
        button.clicked.connect(lambda: slot())
    return button


def open_file(path: Path) -> None:
    """Opens a page, a workbook or a folder in the system's own program."""
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))
