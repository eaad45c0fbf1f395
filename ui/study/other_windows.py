"""QGIS's own windows, as the study dock uses them: two algorithms' dialogs, and the modeller."""

from __future__ import annotations

import html
import itertools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QStandardPaths, Qt, QTimer
from qgis.PyQt.QtWidgets import QWidget

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...layers.studies.modeller import as_model, from_model
from ...layers.studies.step_values import as_given
from ...study.layout_settings import settings_of
from ...study.study import Study
from ..filled_dialog import show_dialog


def show_new_study(
    dock: QWidget, then: Callable[[Path], None], earlier: Study | None = None
) -> Any:
    """Shows the dialog of 'Create study'. If that succeeds, `then` gets the study's file.

    With an `earlier` study, the dialog is filled in to lay out that study again.
    """
    values = _inputs_of(earlier) if earlier else {"FOLDER": str(_free_folder())}
    dialog = show_dialog(dock, "createstudy", values)

    def finished(succeeded: bool, results: dict[str, Any]) -> None:
        if succeeded:
            QTimer.singleShot(0, dialog.close)
            then(Path(results["STUDY"]))

    dialog.algorithmFinished.connect(finished)
    return dialog


def _inputs_of(study: Study) -> dict[str, object]:
    """What 'Create study' would be given to lay out a study again as it is."""
    geology = study.step("geology")
    return {
        "SURVEYS": None,  # or one of the project's layers might be suggested
        **{name: as_given(study, value) for name, value in study.inputs.items()},
        **settings_of(study),
        "LOG_FIELD": geology.values.get("FIELD") if geology else None,
        "FOLDER": str(study.folder),
        "LAY_OUT_AGAIN": True,
    }


def _free_folder() -> Path:
    """A folder that does not exist yet, beside the project or else among the user's documents."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    home = Path(QgsProject.instance().homePath() or documents)
    folders = (home / tr("Study {number}", number=number) for number in itertools.count(1))
    return next(folder for folder in folders if not folder.exists())


def show_comparison(study_file: str) -> None:
    """Shows the dialog that compares two versions of this study."""
    import processing

    processing.execAlgorithmDialog("orekrige:compareversions", {"STUDY": study_file})


def show_in_modeller(study: Study, save: Callable[[Study], Study]) -> Any:
    """Shows the recipe in the modeller, with a button that saves the changes in the study."""
    from processing.modeler.ModelerDialog import ModelerDialog

    dialog = ModelerDialog.create(as_model(study))

    def save_changes() -> None:
        nonlocal study
        try:
            study = save(from_model(study, dialog.model()))
        except OreKrigeError as error:
            dialog.messageBar().pushCritical("", html.escape(str(error)))
        else:
            dialog.setDirty(False)
            dialog.messageBar().pushSuccess("", tr("The study is saved. Update it in its dock."))

    toolbar = dialog.addToolBar(tr("Study"))
    toolbar.setObjectName("OreKrigeStudy")
    toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    icon = QgsApplication.getThemeIcon("/mActionFileSave.svg")
    toolbar.addAction(icon, tr("Save in the study"), save_changes)
    dialog.show()
    return dialog
