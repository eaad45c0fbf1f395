"""The stages of a study in order, each with its state, its figure, its warnings and its results."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QFrame,
    QGridLayout,
    QLabel,
    QMenu,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import Message, tr
from ...layers.studies.shown_results import shown_result
from ...reports.headlines import stage_headline
from ...study.recipe import FromStep
from ...study.stage_status import StageStatus, stages_of
from ...study.status import State, StepStatus, StudyStatus
from ...study.versions import CHANGES
from ..labels import (
    as_caption,
    as_tip,
    error_label,
    open_file,
    quiet_label,
    show_text,
    tool_button,
    warning_label,
)

_ICONS = {
    State.CURRENT: "/mIconSuccess.svg",
    State.WAITING: "/mTaskOnHold.svg",
    State.OUT_OF_DATE: "/mActionRefresh.svg",
    State.EDITED: "/mActionToggleEditing.svg",
    State.FAILED: "/mIconCritical.svg",
    State.NO_SOURCE: "/mIconCritical.svg",
}
_RUNNING_ICON = "/mTaskRunning.svg"
_PROBLEMS = (State.FAILED, State.NO_SOURCE, State.EDITED)
_ICON_SIZE = 16


class StageList(QgsScrollArea):
    """A row for each stage. The rows stay as the status changes, so the list does not jump."""

    opened = pyqtSignal(str)
    """The key of a stage whose dialog the user wants."""
    layer_wanted = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[str, StageRow] = {}
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_status(self, status: StudyStatus, *, is_running: bool) -> None:
        stages = stages_of(status)
        if [stage.key for stage in stages] != list(self.rows):
            self._make_rows([stage.key for stage in stages])
        told: set[str] = set()
        for stage in stages:
            self.rows[stage.key].show_stage(status, stage, told, is_running=is_running)
            told.update([*stage.warnings, stage.reason])

    def row_telling(self, error: str) -> StageRow | None:
        """The row that shows the error which ended a run, if one does."""
        rows = (row for row in self.rows.values() if row.problem.text())
        return next((row for row in rows if row.problem.text() in error), None)

    def clear(self) -> None:
        self._make_rows([])

    def _make_rows(self, keys: list[str]) -> None:
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(3)
        self.rows = {key: StageRow(self, key) for key in keys}
        for row in self.rows.values():
            layout.addWidget(row)
        layout.addStretch()
        self.setWidget(body)


class StageRow(QWidget):  # type: ignore[misc]
    """One stage. Its title is the button that opens it."""

    def __init__(self, stages: StageList, key: str) -> None:
        super().__init__()
        self._stages = stages
        self._pages: list[tuple[str, Any]] = []
        self.icon = QLabel()
        self.title = QToolButton(autoRaise=True, toolTip=tr("Open this stage's settings"))
        self.title.setStyleSheet("QToolButton { font-weight: bold; padding: 0 }")
        self.title.setCursor(Qt.CursorShape.PointingHandCursor)
        self.title.clicked.connect(lambda: stages.opened.emit(key))
        self.settings = tool_button("/mActionOptions.svg", self.title.toolTip(), self.title.click)
        self.line = quiet_label()
        self.line.setIndent(4)
        self.problem = error_label()
        self.warnings = warning_label()
        self.warning_count = tool_button("/mIconWarning.svg", tr("Show the warnings"))
        self.warning_count.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.warning_count.setCheckable(True)
        self.warning_count.toggled.connect(self.warnings.setVisible)
        self.report = tool_button("/mIconReport.svg", tr("Open the report"), self._open_report)
        self.layers = tool_button("/mActionAddLayer.svg", tr("Add a result to the project"))
        self.layers.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.layers.setStyleSheet("QToolButton::menu-indicator { image: none }")
        self.layers.setMenu(QMenu(self))
        self._lay_out()

    def show_stage(
        self, status: StudyStatus, stage: StageStatus, told: set[str], *, is_running: bool
    ) -> None:
        """Shows a stage. What earlier stages have `told` is not repeated."""
        is_active = is_running and any(s.step.id == status.records.running for s in stage.steps)
        icon = QgsApplication.getThemeIcon(_RUNNING_ICON if is_active else _ICONS[stage.state])
        self.icon.setPixmap(icon.pixmap(_ICON_SIZE, _ICON_SIZE))
        self.icon.setToolTip(as_tip(f"{stage.state.value}. {stage.reason}"))
        self.title.setText(as_caption(stage.title))
        is_queued = is_running and stage.state is State.OUT_OF_DATE
        if is_active or is_queued:
            self.line.setText(tr("Running…") if is_active else tr("Queued"))
        elif stage.key == CHANGES and stage.state is State.WAITING:
            self.line.setText(tr("Keep a version, to see what changes after it"))
        elif stage.state is State.OUT_OF_DATE and stage.reason not in told:
            self.line.setText(f"{stage.state.value}. {stage.reason}")
        else:
            self.line.setText(stage_headline(status, stage) or str(stage.state.value))
        has_problem = stage.state in _PROBLEMS and stage.reason not in told and not is_active
        show_text(self.problem, stage.reason if has_problem else "")
        self._show_warnings([warning for warning in stage.warnings if warning not in told])
        self._list_results(status, stage.steps)

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 0, 0, 0)
        grid.setHorizontalSpacing(3)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(1, 1)
        grid.addWidget(self.icon, 0, 0)
        grid.addWidget(self.title, 0, 1, Qt.AlignmentFlag.AlignLeft)
        grid.addWidget(self.line, 1, 1)
        buttons = (self.warning_count, self.report, self.layers, self.settings)
        for column, button in enumerate(buttons, 2):
            grid.addWidget(button, 0, column, 2, 1)
        for button in (self.report, self.layers):
            policy = button.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            button.setSizePolicy(policy)
        grid.addWidget(self.problem, 2, 1, 1, 5)
        grid.addWidget(self.warnings, 3, 1, 1, 5)

    def _show_warnings(self, warnings: list[str]) -> None:
        self.warning_count.setText(str(len(warnings)))
        self.warning_count.setVisible(bool(warnings))
        self.warnings.setText("\n\n".join(warnings))
        self.warnings.setVisible(bool(warnings) and self.warning_count.isChecked())

    def _list_results(self, status: StudyStatus, steps: list[StepStatus]) -> None:
        """Offers the pages and the layers of the steps that are up to date."""
        self._pages = []
        menu = self.layers.menu()
        menu.clear()
        for step in steps:
            for name, written in step.current.outputs.items() if step.current else ():
                title = _output_title(step, name)
                if not written.is_layer:
                    self._pages.append((title, status.study.folder / written.path))
                elif written.rows:
                    output = FromStep(step.step.id, name)
                    shown = shown_result(output, Message("{line}", line=title))
                    add = partial(self._stages.layer_wanted.emit, shown)
                    menu.addAction(as_caption(title), add)
            menu.addSeparator()
        self.report.setVisible(bool(self._pages))
        self.layers.setVisible(not menu.isEmpty())

    def _open_report(self) -> None:
        if len(self._pages) == 1:
            open_file(self._pages[0][1])
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for title, path in self._pages:
            menu.addAction(as_caption(title), partial(open_file, path))
        menu.popup(self.report.mapToGlobal(self.report.rect().bottomLeft()))


def _output_title(step: StepStatus, output: str) -> str:
    algorithm = QgsApplication.processingRegistry().algorithmById(step.step.algorithm_id)
    definition = algorithm.parameterDefinition(output) if algorithm else None
    return definition.description() if definition else output
