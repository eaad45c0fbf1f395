"""The base of the dialogs that change a study. It stays open if the change cannot be saved."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QVBoxLayout, QWidget

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...study.study import Study
from ..labels import error_label, show_text

Save = Callable[[Study], object]
_ROLE = QDialogButtonBox.ButtonRole


class ChangeDialog(QDialog):  # type: ignore[misc]
    """A form over the buttons Save and update, Save, and Cancel."""

    update_wanted = pyqtSignal()

    def __init__(self, parent: QWidget, title: str, study: Study, save: Save) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._study = study
        self._save = save
        self.error = error_label()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._buttons.rejected.connect(self.reject)
        self.save_and_update = self.add_button(
            tr("Save and update"), lambda: self.finish(self.changed_study, update=True)
        )
        self.save_only = self.add_button(tr("Save"), lambda: self.finish(self.changed_study))

    def changed_study(self) -> Study:
        """The study with what the user has typed. Raises an error if that cannot be stored."""
        raise NotImplementedError

    def lay_out(self, form: QWidget) -> None:
        layout = QVBoxLayout(self)
        layout.addWidget(form, 1)
        layout.addWidget(self.error)
        layout.addWidget(self._buttons)
        self.save_and_update.setDefault(True)

    def add_button(
        self, title: str, slot: Callable[[], None], *, is_apart: bool = False
    ) -> QPushButton:
        button = self._buttons.addButton(title, _ROLE.ResetRole if is_apart else _ROLE.AcceptRole)
        button.clicked.connect(lambda: slot())
        return button

    def finish(self, change: Callable[[], Study], *, update: bool = False) -> None:
        """Saves the study that `change` gives, if it differs, and closes."""
        try:
            changed = change()
            if changed != self._study:
                self._save(changed)
        except OreKrigeError as error:
            show_text(self.error, str(error))
            return
        if update:
            self.update_wanted.emit()
        self.accept()
