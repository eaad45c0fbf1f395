"""Shows one page of the manual at a time, follows its links, and remembers the way back."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QPoint, QTimer, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices, QFont, QTextDocument
from qgis.PyQt.QtWidgets import QFrame, QTextBrowser

from ...engine.core.messages import tr
from .pages import Place, anchors, read_page
from .typesetting import fit_pictures, typeset

_MARGIN = 20


class PageView(QTextBrowser):  # type: ignore[misc]
    """The page. It keeps its own history, since a page is styled before it can be scrolled."""

    moved = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._places: list[Place] = []
        self._tops: dict[int, int] = {}
        """The character that was at the top of the window when each of those places was left."""
        self._at = -1
        self._page = QTextDocument()
        self._top_before_resize = 0
        self._resized = QTimer(self, singleShot=True, interval=100)
        self._resized.timeout.connect(lambda: self._lay_out(self._top_before_resize))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)

    @property
    def place(self) -> Place:
        return self._places[self._at]

    @property
    def top(self) -> int:
        """The position of the first character that is in view."""
        return int(self.cursorForPosition(QPoint(_MARGIN, 12)).position())

    def go_to(self, place: Place) -> None:
        self._tops = {at: top for at, top in self._tops.items() if at < self._at}
        self._places[self._at + 1 :] = [place]
        self.step(1)

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._places)

    def step(self, by: int) -> None:
        """Moves through the history: -1 is back, and 1 is forward."""
        if self.can_step(by):
            self._tops[self._at] = self.top
            self._at += by
            self._load()
            self.moved.emit()

    def resizeEvent(self, event: Any) -> None:
        if self._places and event.size().width() != event.oldSize().width():
            if not self._resized.isActive():
                self._top_before_resize = self.top
            self._resized.start()
        super().resizeEvent(event)

    def _load(self) -> None:
        try:
            page = read_page(self.place.path)
        except OSError:
            missing = tr("{path} is missing. Install the plugin again.", path=self.place.path)
            page = QTextDocument(missing)
        font = QFont(self.font())
        font.setPointSizeF(1.08 * self.fontInfo().pointSizeF())
        typeset(page, font, is_dark=self.palette().text().color().lightness() > 128)
        page.setDocumentMargin(_MARGIN)
        self.setDocument(page)
        self._page = page  # the view does not own it
        heading = anchors(page).get(self.place.anchor)
        self._lay_out(self._tops.get(self._at, 0 if heading is None else heading.position()))

    def _lay_out(self, top: int) -> None:
        """Fits the page to the window, with the character at `top` on its first line."""
        width = self.width() - self.verticalScrollBar().sizeHint().width() - 2 * _MARGIN - 4
        fit_pictures(self._page, self.place.path, max(width, 100), self.devicePixelRatioF())
        frame = self._page.rootFrame()
        form = frame.frameFormat()
        form.setBottomMargin(0.8 * self.height())  # so that the last heading can reach the top
        frame.setFrameFormat(form)
        layout = self._page.documentLayout()
        layout.documentSize()  # which finishes the layout
        y = layout.blockBoundingRect(self._page.findBlock(top)).top() if top else 0
        self.verticalScrollBar().setValue(round(y) - 8)
        self._resized.stop()

    def _follow(self, link: QUrl) -> None:
        """Goes to another page. A picture, or a site, opens in the system's own program."""
        if not link.isRelative():
            QDesktopServices.openUrl(link)
            return
        place = Place.of(link.toString(), self.place.path)
        if place.path.suffix == ".md":
            self.go_to(place)
        else:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(place.path)))
