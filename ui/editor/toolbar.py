"""The editor's buttons for the model. In a narrow dock the last ones fold away."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QToolBar, QWidget

from ...engine.core.messages import tr
from .session import EditorSession


class Buttons(QToolBar):  # type: ignore[misc]
    """A toolbar of small icons from QGIS's theme."""

    def __init__(self) -> None:
        super().__init__()
        self.setIconSize(QSize(18, 18))

    def add(
        self, icon: str, text: str, act: Callable[[], None] | None, *, with_text: bool = False
    ) -> Any:
        action = self.addAction(QgsApplication.getThemeIcon(icon), text)
        if act is not None:
            action.triggered.connect(lambda: act())
        if with_text:
            style = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
            self.widgetForAction(action).setToolButtonStyle(style)
        return action


class ModelButtons(Buttons):
    """The dock carries out `showing_settings`, `adding` and `removing`. Its keys undo and redo."""

    def __init__(self, dock: QWidget, session: EditorSession) -> None:
        super().__init__()
        self._session = session
        self.showing_settings = self.add("/mActionOptions.svg", tr("Directions and lags"), None)
        self.showing_settings.setCheckable(True)
        self.fitting = self.add("/mActionStart.svg", tr("Auto-fit"), session.fit, with_text=True)
        self.fitting_on_axes = self.add(
            "/mActionRotateFeature.svg",
            tr("Fit on these axes"),
            partial(session.fit, keep_angles=True),
            with_text=True,
        )
        self.addSeparator()
        self.undo = self.add("/mActionUndo.svg", tr("Undo"), partial(session.step, -1))
        self.redo = self.add("/mActionRedo.svg", tr("Redo"), partial(session.step, 1))
        self.adding = self.add("/symbologyAdd.svg", tr("Add a structure"), None)
        self.removing = self.add("/symbologyRemove.svg", tr("Remove the structure"), None)
        self.stop = self.add("/mTaskCancel.svg", tr("Stop"), session.stop)
        keys = QKeySequence.StandardKey
        for action, key in ((self.undo, keys.Undo), (self.redo, keys.Redo)):
            action.setShortcut(QKeySequence(key))
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            dock.addAction(action)
        session.model_changed.connect(self._enable)
        session.busy.connect(self._enable)

    def _enable(self) -> None:
        draft = self._session.draft
        for action in (self.fitting, self.fitting_on_axes, self.adding, self.removing):
            action.setEnabled(draft is not None)
        self.undo.setEnabled(draft is not None and draft.can_step(-1))
        self.redo.setEnabled(draft is not None and draft.can_step(1))
        self.stop.setEnabled(self._session.working)
