"""Asks what a run is to do with results that were edited by hand."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...engine.core.messages import tr
from ...study.status import StepStatus
from .session import HandEdits


def ask_about_edits(parent: QWidget, edited: list[StepStatus]) -> HandEdits | None:
    """The user's choice, or None if there is to be no run."""
    reasons = "\n".join(str(step.reason) for step in edited)
    box = QMessageBox(QMessageBox.Icon.Question, tr("Edited by hand"), reasons, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setInformativeText(
        tr(
            "If you keep the edits, the later stages go on from them. If you set them aside, the "
            "file moves to the folder set-aside, and the result is made again."
        )
    )
    choices = {tr("Keep the edits"): HandEdits.KEEP, tr("Set them aside"): HandEdits.SET_ASIDE}
    buttons = {
        box.addButton(title, QMessageBox.ButtonRole.AcceptRole): choice
        for title, choice in choices.items()
    }
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.exec()
    return buttons.get(box.clickedButton())
