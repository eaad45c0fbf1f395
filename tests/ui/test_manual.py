"""The manual's window, and the links to it from the algorithms and the docks."""

import re
import sys
import zipfile
from functools import cache

import pytest
from orekrige.algorithms.framework.manual_links import ALGORITHM_PAGES
from orekrige.plugin.help_links import HelpLinks
from orekrige.tests.support.programs import call, environment
from orekrige.tools.environment import ROOT
from orekrige.tools.package import write_zip
from orekrige.ui.manual import pages
from orekrige.ui.manual.window import ManualWindow, open_manual
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.fixture
def links(process):
    handler = HelpLinks()
    yield handler
    handler.remove()


def press_help(key):
    """Does what the Help button of Processing's dialog does."""
    algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{key}")
    assert QDesktopServices.openUrl(QUrl(algorithm.helpUrl()))
    windows = QApplication.topLevelWidgets()
    (window,) = (
        shown for shown in windows if isinstance(shown, ManualWindow) and shown.isVisible()
    )
    return window


def top_line(window):
    return window.view.document().findBlock(window.view.top).text()


@cache
def anchors_in(path):
    document = pages.read_page(path)
    return set(pages.anchors(document))


def exists(place):
    if place.path.suffix != ".md" or not place.anchor:
        return place.path.is_file()
    return place.anchor in anchors_in(place.path)


def test_every_algorithms_help_reaches_a_heading_and_so_does_its_reference(process):
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    for algorithm in algorithms:
        link = QUrl(algorithm.helpUrl())
        assert link.query() == algorithm.name()
        assert exists(pages.Place.of(f"{link.path()}#{link.fragment()}")), link
        assert exists(pages.Place.of(f"algorithms/{algorithm.groupId()}.md#{algorithm.id()}")), link
    assert set(ALGORITHM_PAGES) <= {algorithm.name() for algorithm in algorithms}


def test_every_dock_has_a_help_button_that_reaches_a_heading(qgis_app):
    sources = {path: path.read_text("utf-8") for path in (ROOT / "ui").rglob("*.py")}
    named = {
        (path.parent.name, page)
        for path, text in sources.items()
        for page in re.findall(r'(?:help_button|open_manual)\(\s*"([^"]+)"', text)
    }
    docks = {path.parent.name for path, text in sources.items() if "(QgsDockWidget)" in text}
    assert docks - {folder for folder, _ in named} == set()
    assert [page for _, page in named if not exists(pages.Place.of(page))] == []


def test_every_page_is_shown_with_all_its_words_and_its_links_lead_somewhere(qgis_app):
    for path in PAGES:
        document = pages.read_page(path)
        written = re.sub(r"!\[.*?\]|(?<=\])\(.*?\)|&lt;|```\w+", " ", path.read_text("utf-8"))
        shown = document.toPlainText()
        assert {
            word for word in set(re.findall(r"[A-Za-z]{3,}", written)) if word not in shown
        } == set()
        runs = (run for block in pages.blocks(document) for run in pages.fragments(block))
        targets = {run.charFormat().anchorHref() for run in runs} - {""}
        inner = (target for target in targets if QUrl(target).isRelative())
        assert [target for target in inner if not exists(pages.Place.of(target, path))] == []


def test_help_lands_on_the_task_with_the_parameters_one_click_away(links):
    window = press_help("modelestimate")
    assert top_line(window) == "Ready models"
    assert press_help("idw") is window
    assert top_line(window) == "Inverse distance"
    window.reference.click()
    assert top_line(window) == "Inverse distance weighting"
    assert window.view.place.path.parent.name == "algorithms"
    window.back.click()
    assert top_line(window) == "Inverse distance"
    window.resize(700, 500)
    QTest.qWait(250)
    assert top_line(window) == "Inverse distance"


def test_a_link_is_followed_by_the_mouse_and_a_search_finds_a_heading(links):
    window = open_manual("files.md")
    cursor = window.view.document().find("Input and limits")
    cursor.setPosition(cursor.position() - 4)
    window.view.setTextCursor(cursor)
    window.view.ensureCursorVisible()
    place = window.view.cursorRect().center()
    QTest.mouseClick(window.view.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert (window.view.place.path.name, window.list.currentItem().text(0)) == (
        "inputs.md",
        "Input and limits",
    )
    window.query.setText("WEDGES")
    window.list.setCurrentItem(window.list.topLevelItem(0).child(0))
    assert top_line(window) == "Wedges"


def test_a_modal_dialog_does_not_block_its_help(links):
    dialog = QDialog()
    dialog.setModal(True)
    dialog.show()
    assert press_help("composite").parent() is dialog
    dialog.close()


_SHOW_A_PICTURE = """
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextDocument
from qgis.core import QgsApplication
application = QgsApplication([], True)
from orekrige.ui.manual.window import open_manual
view = open_manual("files.md").view
kind = QTextDocument.ResourceType.ImageResource
picture = view.document().resource(kind, QUrl("images/import.png"))
print(ascii(view.place.path.parts[-4]), 200 < picture.width() < view.width(), flush=True)
__import__("os")._exit(0)
"""


def test_the_installed_zip_shows_its_pictures_from_a_folder_with_spaces_and_accents(tmp_path):
    plugins = tmp_path / "José Peña #1 100%"
    with zipfile.ZipFile(write_zip(tmp_path)) as archive:
        archive.extractall(plugins)
    done = call([sys.executable, "-c", _SHOW_A_PICTURE], environment(tmp_path, plugins))
    assert done.stdout.strip() == f"{plugins.name!a} True", done.stderr
