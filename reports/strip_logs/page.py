"""The page of strip logs, which prints one sheet to a side."""

from __future__ import annotations

import math

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...engine.core.tile_runner import checkpoint
from ..common.page import Page
from ..common.provenance import Provenance
from ..sections.marks import Measure
from .contents import Hole, Sheet, StripLogs
from .sheet import WIDTH, draw_sheet

MOST_SHEETS = 500


def sheets_of(holes: list[Hole], depth_on_each: float | None) -> list[Sheet]:
    """Divides the holes into sheets. With no depth, each hole has one."""
    spans = [depth_on_each or hole.depth for hole in holes]
    counts = [math.ceil(hole.depth / span - 1e-9) for hole, span in zip(holes, spans, strict=True)]
    if sum(counts) > MOST_SHEETS:
        raise InputError(
            "That would be {count:,} sheets, and the limit is {limit:,}. Name or select fewer "
            "holes, or put more depth on each sheet.",
            count=sum(counts),
            limit=MOST_SHEETS,
        )
    return [
        Sheet(place, number * span, min((number + 1) * span, hole.depth), span)
        for place, (hole, span, count) in enumerate(zip(holes, spans, counts, strict=True))
        for number in range(count)
    ]


def strip_logs_page(
    logs: StripLogs, sheets: list[Sheet], measure: Measure, provenance: Provenance
) -> str:
    """The whole page. Only this run's warnings are on it, so that a hole prints on one side."""
    names = [hole.name for hole in logs.holes]
    page = Page(tr("Strip log"), listing(names, 4), "")
    for sheet in sheets:
        checkpoint()
        paper, height = draw_sheet(logs, sheet, measure)
        page.chart(paper.svg(WIDTH, height), tr("Strip log of {hole}", hole=names[sheet.hole]))
    if provenance.warnings:
        page.notice(tr("Warnings"), dict.fromkeys(provenance.warnings))
    return page.html(provenance.footer(), "a4.css", "sheets.css")
