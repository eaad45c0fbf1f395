"""The study dock. It ties the open study to its panel, its dialogs and the project's layers."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QInputDialog

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import listing, tr
from ...layers.studies.shown_results import Shown
from ...study.records import RECORDS_FILE
from ...study.stage_status import stages_of
from ...study.status import State, StudyStatus
from ...study.study import STUDY_FILE, Study
from ...study.study_file import read_study
from ...study.versions import CHANGES
from ..benches import BenchBar
from ..connections import Connections
from ..labels import open_file, show_text
from ..watch import LayerWatch
from .change_dialog import ChangeDialog
from .hand_edits import ask_about_edits
from .inputs_dialog import InputsDialog
from .other_windows import show_comparison, show_in_modeller, show_new_study
from .panel import StudyPanel
from .plan_tab import PlanTab
from .project_layers import ProjectLayers
from .remembered import note_as_recent, note_in_project, recent_studies, study_of_project
from .session import HandEdits, StudySession
from .stage_dialog import StageDialog
from .toolbar import StudyActions


class StudyDock(QgsDockWidget):
    """Shows one study, changes it, and brings it up to date."""

    def __init__(self, iface: Any, bar: BenchBar) -> None:
        super().__init__(tr("Study"), iface.mainWindow())
        self.setObjectName("OreKrigeStudy")
        self.session = StudySession(self)
        self.layers = ProjectLayers(iface, bar)
        self.panel = StudyPanel()
        self.panel.toolbar.setIconSize(iface.iconSize(True))
        self.plan = PlanTab(self.session)
        self.panel.tabs.addTab(self.plan, tr("Metals and domains"))
        self.tools = StudyActions(self.panel.toolbar)
        self._watch = LayerWatch(self.session.refresh_soon)
        self._add_layers = False  # whether the next status is to bring in the missing layers
        self._update_next = False  # whether the next status is to start a run
        self._open_next: Path | None = None  # the report that waits for the run to end
        self.setWidget(self.panel)
        self._connect()
        self._restore()

    @property
    def working(self) -> bool:
        return self.session.working

    def shut(self) -> None:
        """Stops its work and lets go of QGIS's signals, before the plugin is unloaded."""
        self._connections.close()
        self._watch.follow()
        self.session.shut()

    def open_study(self, path: Path | None, *, update: bool = False) -> None:
        """Shows the study that has this file, in place of any other. None closes the study."""
        if not self._are_edits_saved():
            return
        path = Path(os.path.abspath(path)) if path else None
        if path != self.session.path:
            self.layers.remove()
        if path:
            note_as_recent(path)
        note_in_project(path)
        self._add_layers = True
        self._update_next = update
        self.session.open(path)

    def new_study(self, earlier: Study | None = None) -> Any:
        return show_new_study(self, lambda path: self.open_study(path, update=True), earlier)

    def bring_up_to_date(self, hand_edits: HandEdits | None = None) -> None:
        """Starts a run. If results were edited by hand, it first asks what to do with them."""
        status = self.session.status
        if status is None:
            self._update_next = True
            return
        if self.session.is_running or not self._are_edits_saved():
            return
        edited = [step for step in status.steps.values() if step.state is State.EDITED]
        if hand_edits is None:
            hand_edits = ask_about_edits(self, edited) if edited else HandEdits.ASK
        if hand_edits is not None:
            self.layers.release(status, _steps_set_aside(status, hand_edits))
            self.session.update(hand_edits)

    def open_stage(self, key: str) -> Any:
        if status := self.session.status:
            (stage,) = (stage for stage in stages_of(status) if stage.key == key)
            if key == CHANGES and stage.state is State.WAITING:
                self.tools.keep_version.trigger()
                return None
            try:
                return self._show_dialog(StageDialog(self, status, stage, self.session.save))
            except OreKrigeError as error:
                show_text(self.panel.error, str(error))
        return None

    def open_inputs(self) -> Any:
        status = self.session.status
        if status is None:
            return None
        dialog = InputsDialog(self, status, self.session.save)
        dialog.layout_wanted.connect(lambda: self.new_study(read_study(status.study.path)))
        return self._show_dialog(dialog)

    def open_modeller(self) -> Any:
        status = self.session.status
        return status and show_in_modeller(status.study, self.session.save)

    def _connect(self) -> None:
        panel = self.panel
        tools = self.tools
        for signal, slot in (
            (panel.new.clicked, self.new_study),
            (panel.open.clicked, self._choose_study),
            (panel.update_button.clicked, self.bring_up_to_date),
            (panel.cancel.clicked, self._cancel),
            (panel.statement.clicked, self._open_statement),
            (panel.find_file.clicked, self.open_inputs),
            (tools.new.triggered, self.new_study),
            (tools.open.triggered, self._choose_study),
            (tools.inputs.triggered, self.open_inputs),
            (tools.keep_version.triggered, self._keep_version),
            (tools.compare.triggered, lambda: show_comparison(str(self.session.path))),
            (tools.modeller.triggered, self.open_modeller),
            (tools.set_aside.triggered, lambda: self.bring_up_to_date(HandEdits.SET_ASIDE)),
            (tools.close.triggered, lambda: self.open_study(None)),
        ):
            signal.connect(lambda _=False, slot=slot: slot())
        tools.report_wanted.connect(self._open_report)
        tools.recent_chosen.connect(self.open_study)
        panel.stages.opened.connect(self.open_stage)
        panel.stages.layer_wanted.connect(self._add_layer)
        self.session.changed.connect(self._show)
        self.session.run_ended.connect(self._run_ended)
        self.session.progressed.connect(lambda percent: panel.progress.setValue(round(percent)))
        project = QgsProject.instance()
        self._connections = Connections(
            (project.readProject, self._restore),
            (project.cleared, self._restore),
            (project.writeProject, self._note_in_project),
            (QgsApplication.instance().applicationStateChanged, self._focus_changed),
        )

    def _restore(self, *_: object) -> None:
        self._add_layers = False
        self._update_next = False
        self.session.open(study_of_project())

    def _note_in_project(self, *_: object) -> None:
        """Stores the path again as the project is saved, since that may be to another folder."""
        note_in_project(self.session.path)

    def _focus_changed(self, state: Any) -> None:
        if state == Qt.ApplicationState.ApplicationActive:
            self.session.refresh_soon()

    def _run_ended(self, has_succeeded: bool) -> None:
        self._add_layers = True
        report, self._open_next = self._open_next, None
        if has_succeeded and report and report.is_file():
            open_file(report)

    def _show(self) -> None:
        session = self.session
        self.panel.show_session(session)
        self.tools.show_session(session)
        if session.unreadable:
            self._update_next = False
            self.layers.mark_all()
        if session.status is None or session.is_running:
            return
        add_missing, self._add_layers = self._add_layers, False
        self._watch.follow()
        self.layers.follow(session.status, add_missing=add_missing)
        self._watch.follow(self.layers.all())
        is_wanted, self._update_next = self._update_next, False
        if is_wanted and not session.run_error:
            self.bring_up_to_date()

    def _show_dialog(self, dialog: ChangeDialog) -> ChangeDialog:
        dialog.update_wanted.connect(self.bring_up_to_date, Qt.ConnectionType.QueuedConnection)
        dialog.open()
        return dialog

    def _add_layer(self, shown: Shown) -> None:
        if self.session.status:
            self.layers.add(shown, self.session.status)

    def _are_edits_saved(self) -> bool:
        """Whether none of the study's layers is being edited. If one is, the panel says so."""
        names = [layer.name() for layer in self.layers.all() if layer.isEditable()]
        if names:
            problem = tr("First save or discard your edits to {names}.", names=listing(names))
            show_text(self.panel.error, problem)
        return not names

    def _choose_study(self) -> None:
        start = next((str(path.parent.parent) for path in recent_studies()), "")
        patterns = f"{tr('Study')} ({STUDY_FILE})"
        chosen, _ = QFileDialog.getOpenFileName(self, tr("Open a study…"), start, patterns)
        if chosen:
            self.open_study(Path(chosen))

    def _open_statement(self) -> None:
        status = self.session.status
        if status and status.statement and (page := status.statement.outputs.get("REPORT")):
            open_file(status.study.folder / page.path)

    def _open_report(self, report: Path) -> None:
        """Opens a file of the technical report. If that may be stale, a run first renews it."""
        status = self.session.status
        if status and _is_newer_than_study(report, status.study):
            open_file(report)
        else:
            self.bring_up_to_date()
            self._open_next = report if self.session.is_running else None

    def _keep_version(self) -> None:
        name, is_given = QInputDialog.getText(
            self, tr("Keep a version…"), tr("Name of the version")
        )
        if is_given and name.strip():
            self.session.run("keepversion", {"NAME": name.strip()})
            self._update_next = True  # which compares the study with that version

    def _cancel(self) -> None:
        self._update_next = False
        self.session.cancel()


def _is_newer_than_study(report: Path, study: Study) -> bool:
    files = (study.path, study.folder / RECORDS_FILE)
    try:
        return all(report.stat().st_mtime_ns >= file.stat().st_mtime_ns for file in files)
    except OSError:
        return False


def _steps_set_aside(status: StudyStatus, hand_edits: HandEdits) -> list[str]:
    """The ids of the steps whose results a run will move to the folder set-aside."""
    moved = [State.WAITING, State.EDITED] if hand_edits is HandEdits.SET_ASIDE else [State.WAITING]
    return [
        step_id
        for step_id in status.records.steps
        if step_id not in status.steps or status.steps[step_id].state in moved
    ]
