"""Writes a drawing's marks as SVG, for a page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import escape

import numpy as np

from .marks import BASELINE, FONTS, Align, Dots, Fill, Mark, Paths, Stroke, Text, Within

_ANCHORS = {Align.START: "start", Align.MIDDLE: "middle", Align.END: "end"}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def as_svg(marks: Sequence[Mark], size: tuple[float, float]) -> bytes:
    """A whole SVG file of this width and height."""
    width, height = size
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
        f'width="{width:g}" height="{height:g}" font-family="{", ".join(FONTS)}, sans-serif" '
        'stroke-linejoin="round">'
    )
    return "\n".join([head, *_elements(marks), "</svg>"]).encode()


def _elements(marks: Sequence[Mark]) -> Iterator[str]:
    for mark in marks:
        if isinstance(mark, Within):
            # An inner picture shows only what is in its own box.
            x, y, width, height = mark.box.left, mark.box.top, mark.box.width, mark.box.height
            yield (
                f'<svg x="{x:g}" y="{y:g}" width="{width:g}" height="{height:g}" '
                f'viewBox="{x:g} {y:g} {width:g} {height:g}">'
            )
            yield from _elements(mark.marks)
            yield "</svg>"
        elif isinstance(mark, Text):
            yield _text(mark)
        elif isinstance(mark, Dots):
            dots = "".join(f"M{x:.1f} {y:.1f}h.01" for x, y in mark.points.tolist())
            yield (
                f'<path d="{dots}" stroke="{mark.colour}" stroke-width="{mark.diameter:g}" '
                'stroke-linecap="round"/>'
            )
        elif len(mark.paths.points):
            yield f'<path d="{_path(mark.paths)}" {_style(mark)}/>'


def _path(paths: Paths) -> str:
    """Each vertex is a step from the last, in hundredths of a pixel, so that no error adds up."""
    steps = np.diff(np.rint(100 * paths.points), axis=0, prepend=0) / 100
    rows = zip(paths.is_start.tolist(), steps.tolist(), strict=True)
    return "".join(f"{'m' if starts else ' '}{x:.10g} {y:.10g}" for starts, (x, y) in rows)


def _style(mark: Fill | Stroke) -> str:
    if isinstance(mark, Fill):
        style = f'fill="{mark.colour}"' + ' fill-rule="evenodd"' * mark.even_odd
        style += ' shape-rendering="crispEdges"' * mark.crisp
    else:
        style = f'fill="none" stroke="{mark.colour}" stroke-width="{mark.width:g}"'
        if mark.dashes:
            style += f' stroke-dasharray="{" ".join(map(str, mark.dashes))}"'
    return style + f' opacity="{mark.opacity:g}"' * (mark.opacity < 1)


def _text(mark: Text) -> str:
    turn = " rotate(-90)" * mark.upright
    weight = ' font-weight="bold"' * mark.bold
    return (
        f'<text transform="translate({mark.x:.1f} {mark.y:.1f}){turn}" '
        f'y="{BASELINE * mark.size:.1f}" font-size="{mark.size}" fill="{mark.colour}" '
        f'text-anchor="{_ANCHORS[mark.align]}"{weight}>'
        f"{escape(_NOT_IN_XML.sub(' ', mark.text))}</text>"
    )
