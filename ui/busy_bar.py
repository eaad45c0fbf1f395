"""The thin bar that shows a dock to be working."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QProgressBar


class BusyBar(QProgressBar):  # type: ignore[misc]
    """It keeps its room while it is hidden, so that nothing jumps."""

    def __init__(self) -> None:
        super().__init__()
        self.setRange(0, 0)
        self.setFixedHeight(4)
        self.setTextVisible(False)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.hide()
