"""The manual's pages as Qt reads them: their headings, their links, and the words in them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextDocument

from ...engine.core.names import without_accents

DOCS = Path(os.path.abspath(__file__)).parents[2] / "docs"
FRONT_PAGE = "../README.md"
_CONTENTS = "the-manual"
"""The heading of the front page under which the other pages are listed."""


class Place(NamedTuple):
    """A file of the manual, and the anchor of a heading in it. A blank anchor is its top."""

    path: Path
    anchor: str = ""

    @classmethod
    def of(cls, link: str, page: Path = DOCS / "index.md") -> Place:
        """Where a link leads, such as `views.md#in-3d`. It is written in `page`, or in `docs/`."""
        url = QUrl(link)
        path = os.path.normpath(page.parent / url.path()) if url.path() else page
        return cls(Path(path), url.fragment())


class Section(NamedTuple):
    """A heading, and the text from there to the next heading."""

    place: Place
    page_title: str
    title: str
    words: str
    """In lower case, with no accents."""


def read_page(path: Path) -> QTextDocument:
    """A page, with no styling yet."""
    document = QTextDocument()
    document.setUndoRedoEnabled(False)
    document.setMarkdown(path.read_text(encoding="utf-8"))
    return document


def blocks(document: QTextDocument) -> Iterator[Any]:
    """Each paragraph, heading, item, cell and line of code."""
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def fragments(block: Any) -> list[Any]:
    """The runs of a block that each have one format, such as a link or a picture."""
    runs = []
    position = block.begin()
    while not position.atEnd():
        runs.append(position.fragment())
        position += 1
    return runs


def anchor_of(heading: str) -> str:
    """A heading's anchor, as GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def anchors(document: QTextDocument) -> dict[str, Any]:
    """The heading of each anchor. In the reference, an algorithm's id leads to its heading too."""
    headings: dict[str, Any] = {}
    for block in blocks(document):
        if block.blockFormat().headingLevel():
            headings.setdefault(anchor_of(block.text()), block)
            if re.fullmatch(r"orekrige:\w+", block.next().text()):
                headings[block.next().text()] = block
    return headings


def contents() -> dict[str, dict[Place, str]]:
    """The titles of the pages, in their groups, as the front page lists them."""
    front_page = Place.of(FRONT_PAGE).path
    document = read_page(front_page)
    groups: dict[str, dict[Place, str]] = {}
    item = anchors(document)[_CONTENTS].next()
    while item.textList() is not None:
        titles = groups.setdefault(item.text().partition(":")[0], {})
        for run in fragments(item):
            if link := run.charFormat().anchorHref():
                titles[Place.of(link, front_page)] = run.text()
        item = item.next()
    return groups


def search(query: str) -> list[Section]:
    """The sections that have every word. Those that have the words in their heading come first."""
    words = _plain(query).split()
    having = [part for part in _sections() if all(word in part.words for word in words)]

    def relevance(section: Section) -> tuple[int, int]:
        in_heading = sum(word in _plain(section.title) for word in words)
        return in_heading, sum(section.words.count(word) for word in words)

    return sorted(having, key=relevance, reverse=True)


def _plain(text: str) -> str:
    return without_accents(text).casefold()


@cache
def _sections() -> list[Section]:
    sections = []
    for path in sorted(DOCS.rglob("*.md")):
        document = read_page(path)
        texts: list[list[str]] = []
        for block in blocks(document):
            if block.blockFormat().headingLevel() or not texts:
                texts.append([])
            texts[-1].append(block.text())
        for lines in texts:
            place = Place(path, anchor_of(lines[0]))
            sections.append(Section(place, texts[0][0], lines[0], _plain(" ".join(lines))))
    return sections
