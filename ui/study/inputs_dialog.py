"""The dialog of a study's own inputs: its source files, its grades and its title."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProviderRegistry
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QGridLayout,
    QGroupBox,
    QInputDialog,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...layers.studies.source_changes import source_path, with_own_copy, with_source
from ...layers.studies.step_values import with_given_inputs
from ...study.form_layout import FormLayout, Topic, layout_of
from ...study.recipe import FromCaller
from ...study.stages import step_title
from ...study.status import StudyStatus
from ...study.study import GRADES, VERSIONS, DataFile, Study, items_of
from ..dialogs.entry import Entry
from ..dialogs.parameter_form import ParameterForm
from ..labels import as_tip, plain_label
from .change_dialog import ChangeDialog, Save
from .step_entries import last_made

_VALUES = ("TITLE", GRADES, "CUTOFF", "GRADE_UNIT", "GRADE_UNITS", "CRS")
"""The other inputs that the steps share are changed in the dialogs of those steps."""
_INTERVALS = "INTERVALS"


class InputsDialog(ChangeDialog):
    """Lists each source file, with a way to choose another or to take the study's copy."""

    layout_wanted = pyqtSignal()

    def __init__(self, parent: QWidget, status: StudyStatus, save: Save) -> None:
        super().__init__(parent, tr("Inputs"), status.study, save)
        self._algorithm = QgsApplication.processingRegistry().algorithmById("orekrige:createstudy")
        self._file_changes: dict[DataFile, Callable[[Study], Study]] = {}
        self.paths: dict[DataFile, Any] = {}
        self.copy_buttons: dict[DataFile, QPushButton] = {}
        files = QGroupBox(tr("Source files"))
        grid = QGridLayout(files)
        grid.setColumnStretch(1, 1)
        for row, (file, label) in enumerate(self._labelled_files().items()):
            title = plain_label(label)
            title.setWordWrap(False)
            title.setMinimumWidth(0)
            for column, widget in enumerate((title, *self._file_widgets(file))):
                grid.addWidget(widget, row, column)
        self.form = ParameterForm(self._entries(status), self._layout())
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.addWidget(files)
        layout.addWidget(self.form, 1)
        self.add_layers = self.add_button(
            tr("Add topography, solids, logs or surveys…"), self._ask_for_layout, is_apart=True
        )
        self.lay_out(body)
        self.resize(820, 680)

    def changed_study(self) -> Study:
        self.form.refuse_wrong_numbers()
        study = self._study
        for change in self._file_changes.values():
            study = change(study)
        study = with_given_inputs(study, self._algorithm, self.form.changes())
        if not study.grades:
            raise InputError("Choose the grades to report.")
        return study

    def point_to(self, file: DataFile, path: Path, table: str) -> None:
        """Takes another file in place of one, once the dialog is saved."""
        self._file_changes[file] = partial(with_source, old=file, path=path, table=table)
        self._show_path(file, path, table)

    def _ask_for_layout(self) -> None:
        """Saves any changes first, so that the new layout starts from them."""
        self.finish(self.changed_study)
        if self.result() == self.DialogCode.Accepted:
            self.layout_wanted.emit()

    def _labelled_files(self) -> dict[DataFile, str]:
        study = self._study
        labels = {}
        for name, value in study.inputs.items():
            if isinstance(value, DataFile):
                definition = self._algorithm.parameterDefinition(name)
                labels[value] = definition.description() if definition else name
        for step in study.steps:
            for item in (item for value in step.values.values() for item in items_of(value)):
                if isinstance(item, DataFile) and not item.path.startswith(f"{VERSIONS}/"):
                    labels.setdefault(item, step_title(step))
        return labels

    def _file_widgets(self, file: DataFile) -> list[QWidget]:
        self.paths[file] = plain_label()
        self._show_path(file, source_path(self._study, file), file.table)
        choose = QPushButton(tr("Choose…"), autoDefault=False)
        choose.clicked.connect(lambda: self._choose(file))
        use_copy = self.copy_buttons[file] = QPushButton(tr("Use the copy"), autoDefault=False)
        use_copy.setToolTip(
            as_tip(tr("The study reads its own copy from now on, and no longer follows this file."))
        )
        use_copy.setEnabled(bool(file.original) and (self._study.folder / file.path).is_file())
        use_copy.clicked.connect(lambda: self._use_copy(file))
        return [self.paths[file], choose, use_copy]

    def _show_path(self, file: DataFile, path: Path, table: str) -> None:
        label = self.paths[file]
        shown = f"{path} ({table})" if table else str(path)
        label.setText(shown if path.is_file() else tr("Missing: {path}", path=shown))
        label.setStyleSheet("" if path.is_file() else "color: #e0483e; font-weight: bold")

    def _use_copy(self, file: DataFile) -> None:
        self._file_changes[file] = partial(with_own_copy, file=file)
        self._show_path(file, self._study.folder / file.path, file.table)

    def _choose(self, file: DataFile) -> None:
        start = str(source_path(self._study, file))
        chosen, _ = QFileDialog.getOpenFileName(self, tr("Source files"), start)
        if not chosen:
            return
        tables = [part.name() for part in QgsProviderRegistry.instance().querySublayers(chosen)]
        table = file.table if file.table in tables else ""
        if not table and len(set(tables)) > 1:
            table, is_chosen = QInputDialog.getItem(
                self, tr("Source files"), tr("Table"), list(dict.fromkeys(tables)), 0, False
            )
            if not is_chosen:
                return
        elif Path(chosen).suffix.lower() == ".gpkg" and tables:
            table = table or tables[0]
        self.point_to(file, Path(chosen), table)

    def _layout(self) -> FormLayout:
        """That of 'Create study', but on one page."""
        return replace(layout_of(self._algorithm), topics=dict.fromkeys(_VALUES, Topic.MAIN))

    def _entries(self, status: StudyStatus) -> list[Entry]:
        study = self._study
        taken = [value for step in study.steps for value in step.values.values()]
        entries = []
        for name in _VALUES:
            definition = self._algorithm.parameterDefinition(name)
            if name in study.inputs or FromCaller(name) in taken:
                note = tr("The cutoff applies to the first.") if name == GRADES else ""
                value = study.inputs.get(name, definition.defaultValue())
                entries.append(Entry(definition, value, note))
        composites = study.step("composites")
        intervals = study.values(composites).get(_INTERVALS) if composites else None
        definition = self._algorithm.parameterDefinition(_INTERVALS)
        return [*entries, Entry(definition, last_made(status, intervals), is_fixed=True)]
