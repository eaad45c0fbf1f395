"""The manual's window, with its contents and its search, and the button that opens it."""

from __future__ import annotations

from typing import Any

from qgis import utils  # type: ignore[import-untyped,unused-ignore]
from qgis.core import QgsApplication
from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QPushButton,
    QShortcut,
    QSplitter,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import tr
from ..labels import as_caption, tool_button
from .page_view import PageView
from .pages import FRONT_PAGE, Place, contents, search

_SIZE = 1080, 760
_CONTENTS_WIDTH = 250
_PLACE = Qt.ItemDataRole.UserRole
_MOST_RESULTS = 40


def help_button(page: str) -> QToolButton:
    """The Help button of a dock or a dialog. `page` is as `open_manual` takes it."""
    return tool_button("/mActionHelpContents.svg", tr("Help"), lambda: open_manual(page))


def open_manual(page: str = FRONT_PAGE, algorithm: str = "") -> ManualWindow:
    """Shows a page, named as from `docs/`, such as `views.md#in-3d`.

    With the key of an `algorithm`, the window also offers the reference of its parameters.
    """
    # A modal dialog would block any window but its own children.
    owner = QApplication.activeModalWidget() or (utils.iface and utils.iface.mainWindow())
    window = next((shown for shown in _windows() if shown.parent() is owner), None)
    if window is None:
        close_manual()
        window = ManualWindow(owner)
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.show()
    window.raise_()
    window.activateWindow()
    window.show_page(Place.of(page), algorithm)
    return window


def close_manual() -> None:
    for window in _windows():
        window.close()


def _windows() -> list[ManualWindow]:
    windows = QApplication.topLevelWidgets()
    return [shown for shown in windows if isinstance(shown, ManualWindow) and shown.isVisible()]


class ManualWindow(QWidget):  # type: ignore[misc]
    """The contents, or what a search has found, beside the page."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("OreKrige manual"))
        self._guide = self._reference = Place.of(FRONT_PAGE)
        self.view = PageView()
        self.query = QgsFilterLineEdit()
        self.query.setShowSearchIcon(True)
        self.query.setPlaceholderText(tr("Search the manual"))
        self.list = QTreeWidget()
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.list.setIndentation(12)
        self.back = tool_button("/mActionArrowLeft.svg", tr("Back"), lambda: self.view.step(-1))
        self.forward = tool_button(
            "/mActionArrowRight.svg", tr("Forward"), lambda: self.view.step(1)
        )
        self.guide = QPushButton(tr("How to use it"))
        self.reference = QPushButton()
        self._lay_out()
        self._connect()
        self._list_pages()

    def show_page(self, place: Place, algorithm: str = "") -> None:
        """Goes to a place, which may be the one that teaches the algorithm with this key."""
        taught = QgsApplication.processingRegistry().algorithmById(f"orekrige:{algorithm}")
        self.guide.setVisible(taught is not None)
        self.reference.setVisible(taught is not None)
        if taught is not None:
            self._guide = place
            self._reference = Place.of(f"algorithms/{taught.groupId()}.md#{taught.id()}")
            title = tr("Parameters of '{algorithm}'", algorithm=taught.displayName())
            self.reference.setText(as_caption(title))
        self.view.go_to(place)
        self.view.setFocus()

    def _lay_out(self) -> None:
        side = QWidget()
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.query)
        column.addWidget(self.list)
        buttons = QHBoxLayout()
        buttons.addWidget(self.back)
        buttons.addWidget(self.forward)
        buttons.addStretch()
        buttons.addWidget(self.guide)
        buttons.addWidget(self.reference)
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(buttons)
        column.addWidget(self.view)
        splitter = QSplitter()
        splitter.addWidget(side)
        splitter.addWidget(page)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([_CONTENTS_WIDTH, _SIZE[0] - _CONTENTS_WIDTH])
        QVBoxLayout(self).addWidget(splitter)
        room = self.screen().availableSize()
        self.resize(min(_SIZE[0], room.width() - 40), min(_SIZE[1], room.height() - 60))

    def _connect(self) -> None:
        self.view.moved.connect(self._show_position)
        self.query.textChanged.connect(self._list_pages)
        self.list.currentItemChanged.connect(self._open_item)
        self.list.itemClicked.connect(self._open_item)
        self.guide.clicked.connect(lambda: self.view.go_to(self._guide))
        self.reference.clicked.connect(lambda: self.view.go_to(self._reference))
        self.back.setShortcut(QKeySequence(QKeySequence.StandardKey.Back))
        self.forward.setShortcut(QKeySequence(QKeySequence.StandardKey.Forward))
        find = QShortcut(QKeySequence(QKeySequence.StandardKey.Find), self)
        find.activated.connect(self.query.setFocus)

    def _list_pages(self) -> None:
        """Lists the contents, or else the sections that have the words searched for."""
        query = self.query.text().strip()
        groups = _results(query) if query else contents()
        self.list.clear()
        for title, pages in groups.items():
            group = QTreeWidgetItem(self.list, [title])
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
            font = group.font(0)
            font.setBold(True)
            group.setFont(0, font)
            for place, page_title in pages.items():
                item = QTreeWidgetItem(group, [page_title])
                item.setData(0, _PLACE, place)
        self.list.expandAll()

    def _open_item(self, item: Any) -> None:
        place = None if item is None else item.data(0, _PLACE)
        if place is not None and place != self.view.place:
            self.view.go_to(place)

    def _show_position(self) -> None:
        """Enables the buttons that lead elsewhere, and marks the page in the contents."""
        place = self.view.place
        self.back.setEnabled(self.view.can_step(-1))
        self.forward.setEnabled(self.view.can_step(1))
        self.guide.setEnabled(place != self._guide)
        self.reference.setEnabled(place != self._reference)
        wanted = place if self.query.text().strip() else Place(place.path)
        everything = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
        items = self.list.findItems("", everything)
        current = next((item for item in items if item.data(0, _PLACE) == wanted), None)
        self.list.blockSignals(True)
        self.list.setCurrentItem(current)
        self.list.blockSignals(False)


def _results(query: str) -> dict[str, dict[Place, str]]:
    """The headings of the best sections for a search, under the titles of their pages."""
    pages: dict[str, dict[Place, str]] = {}
    for section in search(query)[:_MOST_RESULTS]:
        pages.setdefault(section.page_title, {})[section.place] = section.title
    return pages or {tr("Nothing is found."): {}}
