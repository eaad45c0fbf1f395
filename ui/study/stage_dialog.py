"""The dialog of one stage: the form of each of its steps, with its current values."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QMessageBox, QSplitter, QTabWidget, QTextBrowser, QWidget

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...layers.studies.step_values import with_given
from ...study.form_layout import layout_of
from ...study.recipe import RecipeStep
from ...study.stage_status import StageStatus
from ...study.status import StudyStatus
from ...study.study import Study
from ..dialogs.parameter_form import ParameterForm
from ..labels import as_caption
from .change_dialog import ChangeDialog, Save
from .step_entries import step_entries


class StageDialog(ChangeDialog):
    """It has a tab for each step, beside the help of that step's algorithm."""

    def __init__(
        self, parent: QWidget, status: StudyStatus, stage: StageStatus, save: Save
    ) -> None:
        super().__init__(parent, stage.title, status.study, save)
        self._steps = [step.step for step in stage.steps]
        self._algorithms = {step.id: _algorithm_of(step) for step in self._steps}
        self.forms = {step.id: self._form(status, step) for step in self._steps}
        self._help = QTextBrowser()
        self._tabs = QTabWidget(tabBarAutoHide=True)
        self._tabs.currentChanged.connect(self._show_help)
        for step_id, form in self.forms.items():
            self._tabs.addTab(form, as_caption(self._algorithms[step_id].displayName()))
        self._tabs.setCurrentWidget(self.forms.get(stage.key) or self.forms[self._steps[0].id])
        splitter = QSplitter()
        splitter.addWidget(self._tabs)
        splitter.addWidget(self._help)
        splitter.setSizes([850, 250])
        self.lay_out(splitter)
        self.resize(1120, 680)
        self.help_button = self.add_button(tr("Help"), self._open_help, is_apart=True)
        self.switch_off = self.add_button(tr("Switch off"), self._ask_to_switch_off, is_apart=True)
        self.switch_off.setVisible(bool(self._started()))

    def changed_study(self) -> Study:
        study = self._study
        for step in self._steps:
            form = self.forms[step.id]
            study = with_given(study, step.id, form.changes())
            is_open = form is self._tabs.currentWidget()
            if is_open or form.changes():
                form.refuse_blanks()
            if is_open and self._study.is_waiting(step):
                study = self._start(study, step)
        return study

    def _form(self, status: StudyStatus, step: RecipeStep) -> ParameterForm:
        algorithm = self._algorithms[step.id]
        return ParameterForm(step_entries(status, step, algorithm), layout_of(algorithm))

    def _start(self, study: Study, step: RecipeStep) -> Study:
        """The study with a waiting step started. A default that its form shows counts as given."""
        form = self.forms[step.id]
        shown = {name: value for name, value in form.values().items() if name not in form.tables}
        given = {name: shown[name] for name in step.waits_for if shown.get(name) not in (None, "")}
        study = with_given(study, step.id, given)
        if study.is_waiting(study.step(step.id) or step):
            raise InputError(
                "To start this stage, give a value for one of these: {names}.",
                names=self._labels(step, step.waits_for),
            )
        return study

    def _started(self) -> list[RecipeStep]:
        """The steps that waited for values, and have them now."""
        return [step for step in self._steps if step.waits_for and not self._study.is_waiting(step)]

    def _ask_to_switch_off(self) -> None:
        cleared = (
            self._labels(step, [name for name in step.waits_for if name in step.values])
            for step in self._started()
        )
        question = tr(
            "The stage will wait for your values again, and the study will go on without it. "
            "These are cleared: {names}.",
            names=listing(cleared),
        )
        buttons = QMessageBox.StandardButton
        answer = QMessageBox.question(self, tr("Switch off"), question, buttons.Ok | buttons.Cancel)
        if answer == buttons.Ok:
            self.finish(self._switched_off)

    def _switched_off(self) -> Study:
        study = self._study
        for step in self._started():
            study = study.with_values(step.id, dict.fromkeys(step.waits_for))
        return study

    def _labels(self, step: RecipeStep, names: Any) -> str:
        definitions = map(self._algorithms[step.id].parameterDefinition, names)
        return listing((f"'{item.description()}'" for item in definitions if item), 3)

    def _open_help(self) -> None:
        algorithm = self._algorithms[self._steps[self._tabs.currentIndex()].id]
        QDesktopServices.openUrl(QUrl(algorithm.helpUrl()))

    def _show_help(self, index: int) -> None:
        algorithm = self._algorithms[self._steps[index].id]
        paragraphs = "".join(f"<p>{line}</p>" for line in algorithm.shortHelpString().split("\n"))
        self._help.setHtml(f"<h3>{algorithm.displayName()}</h3>{paragraphs}")


def _algorithm_of(step: RecipeStep) -> Any:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(step.algorithm_id)
    if algorithm is None:
        raise InputError(
            "QGIS has no algorithm '{name}'. Install or update the plugin that provides it.",
            name=step.algorithm_id,
        )
    return algorithm
