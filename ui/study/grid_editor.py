"""The variogram editor on one cell of the grid, in a window whose Save goes to the study."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QVBoxLayout, QWidget

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...engine.covariance.variogram_model import Variogram
from ...layers.read.sources import Source
from ...study.estimation_plan import PlanCell
from ...study.plan_domains import composites_of, domain_field
from ...study.status import StudyStatus
from ..editor.one_model import CappedGrade, OneModelEditor
from ..editor.work import SampleFields
from ..labels import warning_label

_SIZE = 1240, 660
"""It fits a screen of 1366 x 768, with its title and the task bar."""


class CellEditorWindow(QDialog):  # type: ignore[misc]
    """Edits one cell's variogram, over the study's composites with the cell's present cap.

    It warns that a save would stop the cells that are `turning` with the ore.
    """

    saved = pyqtSignal(object)
    """The `Variogram` that the study is to keep."""

    def __init__(
        self,
        parent: QWidget,
        status: StudyStatus,
        cell: PlanCell,
        model: Variogram | None,
        turning: Sequence[PlanCell],
    ) -> None:
        columns = SampleFields(cell.grade, domain_field(status.study), "", "")
        grade = CappedGrade(_composites(status), columns, cell.domain, cell.cap, cell.percentile)
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setWindowTitle(tr("Variogram of {cell}", cell=cell.title))
        self.editor = OneModelEditor(grade, model)
        self.warning = warning_label()
        if turning:
            notice = tr(
                "These variograms turn with the ore: {names}. If you save one by hand, none of "
                "them turns any more, and the estimates may differ widely.",
                names=listing(other.title for other in turning),
            )
            self.warning.setText(notice)
        kinds = QDialogButtonBox.StandardButton
        self.buttons: Any = QDialogButtonBox(kinds.Save | kinds.Cancel)
        self.buttons.button(kinds.Save).setText(tr("Save in the study"))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.editor.shut)
        layout = QVBoxLayout(self)
        layout.addWidget(self.editor, 1)
        layout.addWidget(self.warning)
        layout.addWidget(self.buttons)
        self.warning.setVisible(bool(turning))
        room = self.screen().availableSize()
        self.resize(min(_SIZE[0], room.width()), min(_SIZE[1], room.height()))

    def keyPressEvent(self, event: Any) -> None:
        """Enter ends the typing of a number, and must not also close the window."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def accept(self) -> None:
        self.buttons.setFocus()  # which ends any typing
        if self.editor.draft is not None:
            self.saved.emit(self.editor.draft.model)
            super().accept()

    def reject(self) -> None:
        draft = self.editor.draft
        question = tr("The variogram has changes that are not saved. Discard them?")
        if not (draft and draft.unsaved) or may_discard(self, question):
            super().reject()


def may_discard(parent: QWidget, question: str) -> bool:
    """Asks whether a variogram that was shaped by hand may be lost."""
    buttons = QMessageBox.StandardButton
    box = QMessageBox(QMessageBox.Icon.Question, tr("Variogram"), question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setStandardButtons(buttons.Discard | buttons.Cancel)
    box.setDefaultButton(buttons.Cancel)
    return bool(box.exec() == buttons.Discard)


def _composites(status: StudyStatus) -> Source:
    """A copy of the study's composites, so that a run is free to replace their file."""
    written = status.written(composites_of(status.study))
    layer = written and QgsVectorLayer(written.uri(status.study.folder), written.table, "ogr")
    if not (layer and layer.isValid()):
        raise InputError("The composites are not up to date. Run the study, and then try again.")
    copy: Any = layer.materialize(QgsFeatureRequest())
    layer.dataProvider().reloadData()  # or QGIS's pool keeps the file open a while
    return Source.snapshot(copy)
