"""The actions at the top of the study dock, and when each can be used."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QMenu, QToolBar, QToolButton

from ...engine.core.messages import tr
from ...study.status import State
from ...study.study import REPORTS, VERSIONS
from ..labels import as_caption, open_file, tool_button
from ..manual.window import help_button
from .remembered import recent_studies
from .session import StudySession

_REPORT = f"{REPORTS}/technical-report.html"
_WORKBOOK = f"{REPORTS}/technical-report.xlsx"


class StudyActions(QObject):  # type: ignore[misc]
    """Fills a toolbar. The dock carries out its actions."""

    recent_chosen = pyqtSignal(object)
    report_wanted = pyqtSignal(object)
    """The path of the technical report, or of its workbook."""

    def __init__(self, toolbar: QToolBar) -> None:
        super().__init__(toolbar)
        self._folder = Path()
        self._recent = QMenu(toolbar)
        self._recent.aboutToShow.connect(self._list_recent)
        self.new = _add(toolbar, "/mActionFileNew.svg", tr("New study…"))
        self.open = _add(toolbar, "/mActionFileOpen.svg", tr("Open a study…"))
        toolbar.widgetForAction(self.open).setMenu(self._recent)
        toolbar.widgetForAction(self.open).setPopupMode(
            QToolButton.ToolButtonPopupMode.MenuButtonPopup
        )
        toolbar.addSeparator()
        self.inputs = _add(toolbar, "/mActionOptions.svg", tr("Inputs"))
        self.report = _add(toolbar, "/mActionNewReport.svg", tr("Technical report"))
        for action in (self.inputs, self.report):
            button = toolbar.widgetForAction(action)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.workbook = _add(toolbar, "/mActionOpenTable.svg", tr("Tables of the technical report"))
        self.keep_version = _add(toolbar, "/mActionNewBookmark.svg", tr("Keep a version…"))
        menu = QMenu(toolbar)
        self.compare = menu.addAction(tr("Compare two versions…"))
        self.modeller = _add(menu, "/processingModel.svg", tr("Edit in the modeller"))
        self.set_aside = menu.addAction(tr("Update, and set aside all edits by hand"))
        self.folder = _add(menu, "/mIconFolderOpen.svg", tr("Show the study's folder"))
        self.close = menu.addAction(tr("Close the study"))
        more = tool_button("/mActionPropertiesWidget.svg", tr("More"))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(menu)
        toolbar.addWidget(more)
        toolbar.addWidget(help_button("studies.md#the-dock"))
        self.folder.triggered.connect(lambda: open_file(self._folder))
        self.report.triggered.connect(lambda: self.report_wanted.emit(self._folder / _REPORT))
        self.workbook.triggered.connect(lambda: self.report_wanted.emit(self._folder / _WORKBOOK))

    def show_session(self, session: StudySession) -> None:
        """Enables what can be used now. A report that may be stale cannot be opened."""
        status = None if session.is_running else session.status
        self._folder = session.path.parent if session.path else Path()
        self.set_aside.setEnabled(status is not None)
        self.compare.setEnabled(status is not None and (self._folder / VERSIONS).is_dir())
        for action in (self.inputs, self.modeller):
            action.setEnabled(session.status is not None)
        for action in (self.folder, self.close):
            action.setEnabled(session.path is not None)
        states = {step.state for step in status.steps.values()} if status else set()
        is_whole = states <= {State.CURRENT, State.WAITING, State.FAILED}
        is_current = bool(status and status.statement and is_whole)
        for action in (self.keep_version, self.report, self.workbook):
            action.setEnabled(is_current)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in recent_studies():
            choose = partial(self.recent_chosen.emit, path)
            self._recent.addAction(as_caption(str(path.parent)), choose)
        if self._recent.isEmpty():
            self._recent.addAction(tr("No recent studies")).setEnabled(False)


def _add(holder: Any, icon: str, title: str) -> Any:
    return holder.addAction(QgsApplication.getThemeIcon(icon), title)
