"""The plugin's entry on Processing's options page."""

from __future__ import annotations

from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QIcon

from ..algorithms.framework.cluster_setting import SCHEDULER
from ..algorithms.framework.icons import icon_path
from ..engine.core.messages import tr


class OptionsEntry:
    """The setting for a Dask scheduler.

    It is added once QGIS has started, since the Processing plugin loads after this one.
    """

    def __init__(self) -> None:
        self._timer = QTimer(singleShot=True, timeout=self._add)
        self._timer.start(0)

    def remove(self) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig

        self._timer.stop()
        if SCHEDULER in ProcessingConfig.settings:
            ProcessingConfig.removeSetting(SCHEDULER)

    def _add(self) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig, Setting

        title = tr("Address of a Dask scheduler (empty for this machine)")
        ProcessingConfig.settingIcons["OreKrige"] = QIcon(icon_path())
        setting = Setting("OreKrige", SCHEDULER, title, "")
        ProcessingConfig.addSetting(setting)
        setting.read()
