"""The menu that a right click on the section opens."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.PyQt.QtWidgets import QApplication, QMenu

from ...engine.core.messages import tr
from ...reports.sections.picking import Found, pick
from ..labels import as_caption
from .canvas import SectionCanvas
from .sketch.pen import Pen, Pointer

Entries = dict[str, Callable[[], object]]


def context_menu(
    canvas: SectionCanvas,
    pointer: Pointer,
    open_log: Callable[[Found], None],
    inspect: Callable[[Found], None],
) -> QMenu:
    """What can be done with whatever is under the pointer."""
    found = pick(pointer.drawing, *pointer.pixel)
    about_place: Entries = {}
    if found.hole:
        about_place[tr("Strip log of {hole}", hole=found.hole)] = partial(open_log, found)
    if found.block:
        about_place[tr("Inspect the block")] = partial(inspect, found)
    clipboard = QApplication.clipboard()
    coordinates = ", ".join(f"{value:.2f}" for value in found.xyz)
    about_place[tr("Copy the coordinates")] = lambda: clipboard.setText(coordinates)
    about_place[tr("Copy the picture")] = lambda: clipboard.setPixmap(canvas.snapshot())
    menu = QMenu(canvas)
    for entries in (_about_lines(canvas.pen, pointer), about_place):
        for title, slot in entries.items():
            menu.addAction(as_caption(title)).triggered.connect(lambda _=False, slot=slot: slot())
        menu.addSeparator()
    menu.aboutToHide.connect(menu.deleteLater)
    return menu


def _about_lines(pen: Pen, pointer: Pointer) -> Entries:
    entries: Entries = {}
    if pen.tool and (hit := pen.hit(pointer)):
        if hit.is_vertex:
            entries[tr("Delete the vertex")] = partial(pen.delete_vertex, hit.placed, hit.vertex)
        else:
            entries[tr("Add a vertex")] = partial(pen.add_vertex, hit, pointer)
        entries[tr("Delete the line")] = partial(pen.delete_line, hit.placed)
    if pen.tool and (hit := pen.hit(pointer, beside=True)):
        title = tr("Copy '{name}' to this section", name=hit.placed.line.name)
        entries[title] = partial(pen.copy_here, hit.placed)
    return entries
