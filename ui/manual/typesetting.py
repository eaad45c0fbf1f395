"""Gives a page its spacing, tables and colours, and fits its pictures to the window."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QImage,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)

from .pages import Place, blocks, fragments

_LIGHT_LINK, _DARK_LINK = QColor("#1a62a0"), QColor("#7dbcf0")
_SHADE = QColor(128, 128, 128, 32)
"""Behind code and a table's headings. It suits a light page and a dark one."""
_RULE = QColor(128, 128, 128, 90)
_LINE_HEIGHT = 120
"""In per cent."""


def typeset(document: QTextDocument, font: QFont, *, is_dark: bool) -> None:
    """Styles a page that has just been read."""
    document.setDefaultFont(font)
    document.setIndentWidth(26)
    code_font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    code_font.setPointSizeF(0.92 * font.pointSizeF())
    edit = QTextCursor(document)
    edit.beginEditBlock()  # or each change would lay the page out again
    for block in blocks(document):
        _space(block)
        _colour_runs(block, code_font, _DARK_LINK if is_dark else _LIGHT_LINK)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)
    edit.endEditBlock()


def fit_pictures(document: QTextDocument, page: Path, width: int, pixel_ratio: float) -> None:
    """Shrinks each picture to this width, and links it to its file. Qt's own scaling is jagged."""
    runs = [run for block in blocks(document) for run in fragments(block)]
    for run in (run for run in runs if run.charFormat().isImageFormat()):
        form = run.charFormat().toImageFormat()
        picture = QImage(str(Place.of(form.name(), page).path))
        if picture.isNull():
            continue
        form.setWidth(min(width, picture.width()))
        form.setHeight(round(form.width() * picture.height() / picture.width()))
        form.setAnchor(True)
        form.setAnchorHref(form.name())
        smooth = Qt.TransformationMode.SmoothTransformation
        shown = picture.scaledToWidth(round(form.width() * pixel_ratio), smooth)
        shown.setDevicePixelRatio(pixel_ratio)
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(form.name()), shown)
        _selection(document, run.position(), run.length()).setCharFormat(form)


def _selection(document: QTextDocument, start: int, length: int) -> QTextCursor:
    cursor = QTextCursor(document)
    cursor.setPosition(start)
    cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
    return cursor


def _is_code(block: Any) -> bool:
    return bool(block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage))


def _space(block: Any) -> None:
    """Sets the room round one block."""
    cursor = QTextCursor(block)
    form = block.blockFormat()
    above, below = 8, 8
    if cursor.currentTable() is not None:
        above, below = 0, 0
    elif form.headingLevel():
        above, below = 24, 8
    elif _is_code(block):
        above = 0 if _is_code(block.previous()) else 8
        below = 0 if _is_code(block.next()) else 8
        form.setBackground(_SHADE)
        form.setNonBreakableLines(False)
    elif not any(run.charFormat().isImageFormat() for run in fragments(block)):
        proportional: Any = QTextBlockFormat.LineHeightTypes.ProportionalHeight
        form.setLineHeight(_LINE_HEIGHT, getattr(proportional, "value", proportional))
        if block.textList() is not None:
            above, below = 3, 3
    form.setTopMargin(above)
    form.setBottomMargin(below)
    cursor.setBlockFormat(form)


def _colour_runs(block: Any, code_font: QFont, link_colour: QColor) -> None:
    """Colours a block's links, and gives its code the size of the text round it."""
    runs = [(run.position(), run.length(), run.charFormat()) for run in fragments(block)]
    for start, length, form in runs:
        change = QTextCharFormat()
        if form.anchorHref():
            change.setForeground(link_colour)
        if _is_code(block) or form.fontFixedPitch() or form.font().family() == code_font.family():
            change.setFontFamilies([code_font.family()])
            change.setFontPointSize(code_font.pointSizeF())
        if change.propertyCount():
            _selection(block.document(), start, length).mergeCharFormat(change)


def _rule(table: QTextTable) -> None:
    """Gives a table thin rules, room in its cells, and a shaded row of headings."""
    form = table.format()
    form.setBorder(1)
    form.setBorderBrush(_RULE)
    form.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    form.setBorderCollapse(True)
    form.setCellSpacing(0)
    form.setCellPadding(5)
    form.setTopMargin(6)
    form.setBottomMargin(10)
    table.setFormat(form)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        heading = cell.format()
        heading.setBackground(_SHADE)
        cell.setFormat(heading)
