"""Opens the links of the algorithms' Help buttons in the manual's window, and not in a browser."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices

from ..algorithms.framework.manual_links import SCHEME
from ..ui.manual.window import close_manual, open_manual


class HelpLinks(QObject):  # type: ignore[misc]
    """Takes the links that `help_url` makes, from when it is made until it is removed."""

    def __init__(self) -> None:
        super().__init__()
        QDesktopServices.setUrlHandler(SCHEME, self, "follow")

    def remove(self) -> None:
        QDesktopServices.unsetUrlHandler(SCHEME)
        close_manual()

    @pyqtSlot(QUrl)  # type: ignore[misc,untyped-decorator,unused-ignore]
    def follow(self, link: QUrl) -> None:
        open_manual(f"{link.path()}#{link.fragment()}", algorithm=link.query())
