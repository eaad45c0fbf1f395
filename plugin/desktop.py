"""The menu, the toolbar and the docks. A dock is made when it is first opened."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsProcessingModelAlgorithm, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.framework.icons import icon_path
from ..engine.core.messages import tr
from ..ui.benches import BenchBar
from ..ui.manual.window import open_manual
from ..ui.profile import ProfileKeeper
from ..ui.section.choices import Choices
from ..ui.strip_log import StripLogs
from ..ui.study.remembered import study_of_project
from ..ui.view3d.window import close_3d, restore_3d, show_in_3d
from .first_start import Setup
from .options_page import OptionsEntry
from .ready_models import MODELS, ReadyModel

_MENU = "OreKrige"
_AREA = Qt.DockWidgetArea
_STUDY_WIDTH = 400
_SECTION_SHARE = 0.72
"""Of the height of the map, when the section first opens."""


class Desktop:
    """All that the plugin adds to QGIS's window."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.bar = BenchBar(iface)
        self.setup = Setup(iface)
        self._strip_logs = StripLogs(iface)
        self._actions: list[QAction] = []
        self.docks: dict[str, Any] = {}
        self._add_action("studies", tr("Study"), self.open_study, toolbar=True, first=True)
        self._add_action("sections", tr("Section"), self.open_section, toolbar=True)
        self._add_action("view3d", tr("3D view"), partial(show_in_3d, iface), toolbar=True)
        self._add_action("navigator", tr("Bench navigator"), self.open_navigator, toolbar=True)
        self._add_action("inspector", tr("Block inspector"), self.open_inspector, toolbar=True)
        self._add_action("colours", tr("Colours"), self._edit_colours, toolbar=True)
        iface.addPluginToMenu(_MENU, self._strip_logs.action)
        self._add_action("variograms", tr("Variogram editor"), self.open_editor, toolbar=True)
        self._add_action("start_here", tr("One-step estimate"), self._open_one_step)
        for model in MODELS:
            self._add_action(
                "orekrige",
                tr("Open in the modeller: {title}", title=model.title),
                partial(self.open_model, model),
            )
        self._add_action("orekrige", tr("Check the Python packages"), self.setup.check)
        self._add_action("manual", tr("Manual"), open_manual)
        self._options = OptionsEntry()
        self._profiles = ProfileKeeper(iface)
        QgsProject.instance().readProject.connect(self._restore_docks)
        self._restore_docks()

    def remove(self) -> None:
        """Takes it all out of the window again."""
        QgsProject.instance().readProject.disconnect(self._restore_docks)
        close_3d(self._iface)
        self._options.remove()
        self.setup.shut()
        self._profiles.remove()
        self._iface.removePluginMenu(_MENU, self._strip_logs.action)
        self._strip_logs.unload()
        for action in self._actions:
            self._iface.removePluginMenu(_MENU, action)
            action.deleteLater()
        for dock in self.docks.values():
            dock.shut()
            self._iface.removeDockWidget(dock)
            dock.deleteLater()
        self.bar.remove()

    def open_study(self) -> Any:
        from ..ui.study.dock import StudyDock

        is_new = "study" not in self.docks
        dock = self._open_dock(
            "study", lambda: StudyDock(self._iface, self.bar), _AREA.RightDockWidgetArea
        )
        if is_new:
            self._iface.mainWindow().resizeDocks([dock], [_STUDY_WIDTH], Qt.Orientation.Horizontal)
        return dock

    def open_navigator(self) -> Any:
        from ..ui.navigator.dock import BenchNavigator

        return self._open_dock(
            "navigator", lambda: BenchNavigator(self._iface, self.bar), _AREA.RightDockWidgetArea
        )

    def open_section(self) -> Any:
        from ..ui.section.dock import SectionDock
        from ..ui.section.neighbours import Neighbours

        is_new = "section" not in self.docks
        height = round(_SECTION_SHARE * self._iface.mapCanvas().height())
        neighbours = Neighbours(self._show_inspector, self.open_study, self._strip_logs.open)
        dock = self._open_dock(
            "section",
            lambda: SectionDock(self._iface, self.bar, neighbours),
            _AREA.BottomDockWidgetArea,
        )
        if is_new:
            self._iface.mainWindow().resizeDocks([dock], [height], Qt.Orientation.Vertical)
        dock.setFocus()
        return dock

    def open_inspector(self) -> Any:
        dock = self._show_inspector()
        self._iface.mapCanvas().setMapTool(dock.tool)
        return dock

    def open_editor(self) -> Any:
        from ..ui.editor.dock import VariogramEditor

        is_new = "editor" not in self.docks
        dock = self._open_dock(
            "editor", lambda: VariogramEditor(self._iface.mainWindow()), _AREA.BottomDockWidgetArea
        )
        if is_new:
            dock.take_room(self._iface.mapCanvas())
        return dock

    def open_model(self, model: type[ReadyModel]) -> Any:
        """Opens a copy of a ready model in the modeller, for the user to change and save."""
        from processing.modeler.ModelerDialog import ModelerDialog

        dialog = ModelerDialog.create(model.fill(QgsProcessingModelAlgorithm()))
        dialog.show()
        return dialog

    def _show_inspector(self) -> Any:
        from ..ui.inspector.dock import BlockInspector

        return self._open_dock(
            "inspector", lambda: BlockInspector(self._iface, self.bar), _AREA.RightDockWidgetArea
        )

    def _edit_colours(self) -> None:
        from ..ui.colours.editor import edit_colours

        edit_colours(self._iface.mainWindow(), layer=self._iface.activeLayer())

    def _open_one_step(self) -> None:
        import processing

        processing.execAlgorithmDialog("orekrige:onestepestimate")

    def _restore_docks(self, *_: object) -> None:
        """Opens the docks and the 3D view that a project was saved with."""
        if QgsProject.instance().readEntry("OreKrige", "blocks")[0]:
            self.open_navigator()
        if study_of_project():
            self.open_study()
        if Choices.of_project().is_open:
            self.open_section()
        restore_3d(self._iface)

    def _open_dock(self, name: str, make: Callable[[], Any], area: Any) -> Any:
        if name not in self.docks:
            self.docks[name] = make()
            beside = [dock.objectName() for dock in self.docks.values()]
            self._iface.addTabifiedDockWidget(area, self.docks[name], beside, True)
        self.docks[name].setUserVisible(True)
        return self.docks[name]

    def _add_action(
        self,
        icon: str,
        title: str,
        slot: Callable[[], object],
        *,
        toolbar: bool = False,
        first: bool = False,
    ) -> None:
        action = QAction(QIcon(icon_path(icon)), title, self._iface.mainWindow())
        action.triggered.connect(lambda: slot())
        self._iface.addPluginToMenu(_MENU, action)
        if toolbar:
            self.bar.toolbar.insertAction(self.bar.down if first else None, action)
        self._actions.append(action)
