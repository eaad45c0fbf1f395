"""What the study dock shows. It lays out the widgets, and fills them from the session."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QStackedWidget,
    QTabWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import tr
from ...study.status import State, StudyStatus
from ..labels import as_tip, error_label, plain_label, quiet_label, show_text
from .session import StudySession
from .stage_list import StageList
from .total_card import TotalCard


class StudyPanel(QWidget):  # type: ignore[misc]
    """A toolbar over either a welcome or the open study."""

    def __init__(self) -> None:
        super().__init__()
        icon = QgsApplication.getThemeIcon
        self.toolbar = QToolBar()
        self.new = QPushButton(icon("/mActionFileNew.svg"), tr("New study…"))
        self.open = QPushButton(icon("/mActionFileOpen.svg"), tr("Open a study…"))
        self.title = plain_label(style="font-size: 12pt; font-weight: bold")
        self.card = TotalCard()
        self.update_button = QPushButton(icon("/mActionStart.svg"), "")
        self.statement = QPushButton(icon("/mIconReport.svg"), tr("Statement"))
        self.progress = QProgressBar()
        self.cancel = QPushButton(tr("Cancel"))
        self.error = error_label()
        self.find_file = QPushButton(tr("Find the missing file…"))
        self.stages = StageList()
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.stages, tr("Stages"))
        self._pages = QStackedWidget()
        self._pages.addWidget(self._welcome())
        self._pages.addWidget(self._study_page())
        self._path: Path | None = None
        self._run_error = ""
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.toolbar)
        layout.addWidget(self._pages)

    def show_session(self, session: StudySession) -> None:
        """Shows the study. While its status is not known, the stages are greyed out."""
        status = session.status
        self._pages.setCurrentIndex(1 if session.path else 0)
        if session.path and (session.path != self._path or session.unreadable):
            self.title.setText(session.path.parent.name)
            self.title.setToolTip(as_tip(str(session.path.parent)))
            self.stages.clear()
        self._path = session.path
        self.card.show_total(status, session.total)
        self.stages.setEnabled(status is not None)
        if status:
            self.title.setText(status.study.title)
            self.stages.show_status(status, is_running=session.is_running)
        states = {step.state for step in status.steps.values()} if status else set()
        self._show_error(session)
        self.find_file.setVisible(State.NO_SOURCE in states)
        self._show_buttons(status, is_running=session.is_running)

    def _show_error(self, session: StudySession) -> None:
        """Shows an error once: beside its stage if it has one, and else at the top."""
        error = session.run_error if session.status else ""
        is_beside_stage = self.stages.row_telling(error) is not None
        show_text(self.error, session.unreadable or ("" if is_beside_stage else error))
        if is_beside_stage and error != self._run_error:
            self.tabs.setCurrentWidget(self.stages)
            QTimer.singleShot(0, self._reveal_error)
        self._run_error = error

    def _reveal_error(self) -> None:
        if row := self.stages.row_telling(self._run_error):
            self.stages.ensureWidgetVisible(row)

    def _show_buttons(self, status: StudyStatus | None, *, is_running: bool) -> None:
        for widget in (self.progress, self.cancel):
            widget.setVisible(is_running)
        self.update_button.setVisible(not is_running)
        self.update_button.setEnabled(status is not None)
        is_due = status is None or not is_settled(status)
        self.update_button.setText(tr("Bring up to date") if is_due else tr("Up to date"))
        icon = "/mActionStart.svg" if is_due else "/mIconSuccess.svg"
        self.update_button.setIcon(QgsApplication.getThemeIcon(icon))
        self.statement.setEnabled(bool(status and status.statement))

    def _welcome(self) -> QWidget:
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.addStretch(1)
        heading = tr("From drillholes to a resource statement")
        layout.addWidget(plain_label(heading, "font-size: 14pt; font-weight: bold"))
        layout.addWidget(
            quiet_label(
                tr(
                    "A study keeps the whole job in one folder. Change the data or a setting, and "
                    "one click brings every result up to date."
                )
            )
        )
        layout.addSpacing(8)
        layout.addWidget(self.new)
        layout.addWidget(self.open)
        layout.addStretch(3)
        return page

    def _study_page(self) -> QWidget:
        page = QWidget()
        buttons = QHBoxLayout()
        for widget in (self.update_button, self.progress):
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        for widget in (self.update_button, self.progress, self.cancel, self.statement):
            buttons.addWidget(widget)
        layout = QVBoxLayout(page)
        layout.setContentsMargins(6, 4, 6, 0)
        layout.addWidget(self.title)
        layout.addWidget(self.card)
        layout.addLayout(buttons)
        layout.addWidget(self.error)
        layout.addWidget(self.find_file)
        layout.addWidget(self.tabs, 1)
        return page


def is_settled(status: StudyStatus) -> bool:
    """Whether a run would have nothing to do."""
    return all(step.state in (State.CURRENT, State.WAITING) for step in status.steps.values())
