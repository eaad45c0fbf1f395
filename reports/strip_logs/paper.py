"""A sheet of paper that is drawn on in millimetres, and saved as SVG."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405: it only writes

INK = "#1c2733"
HATCHED = "url(#hatched)"
"""A fill of thin slanting lines."""
SMALL = 2.3
"""The usual height of letters."""
_NARROW = frozenset(" .,:;'!|()-ijlftrI")
_WIDE = frozenset("MWmw%")


class Paper:
    """Shapes and text, from the top left. `style` takes SVG's attributes, with _ for -."""

    def __init__(self) -> None:
        self._root = Element("svg", xmlns="http://www.w3.org/2000/svg")
        self._root.set("font-family", "Arial, Helvetica, sans-serif")
        pattern = _add(
            self._root,
            "pattern",
            id="hatched",
            width=1.4,
            height=1.4,
            patternUnits="userSpaceOnUse",
            patternTransform="rotate(45)",
        )
        _add(pattern, "rect", width=0.16, height=1.4, fill="#c9d0d6")

    def box(
        self, left: float, top: float, right: float, bottom: float, fill: str, **style: object
    ) -> None:
        size = {"width": right - left, "height": bottom - top}
        _add(self._root, "rect", x=left, y=top, fill=fill, **size, **style)

    def line(
        self,
        points: Iterable[tuple[float, float]],
        colour: str = INK,
        width: float = 0.15,
        fill: str = "none",
    ) -> None:
        text = " ".join(f"{x:.3f},{y:.3f}" for x, y in points)
        _add(self._root, "polyline", points=text, stroke=colour, stroke_width=width, fill=fill)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        size: float = SMALL,
        anchor: str = "start",
        fill: str = INK,
        **style: object,
    ) -> None:
        """Writes one line, whose middle is at the height `y`."""
        place = {"x": x, "y": y + 0.35 * size, "text_anchor": anchor}
        element = _add(self._root, "text", font_size=size, fill=fill, **place, **style)
        element.text = "".join(letter if letter.isprintable() else " " for letter in words)

    def svg(self, width: float, height: float) -> bytes:
        self._root.set("viewBox", f"0 0 {width:g} {height:g}")
        self._root.set("width", f"{width:g}mm")
        self._root.set("height", f"{height:g}mm")
        return bytes(tostring(self._root, encoding="utf-8"))


def width_of(words: str, size: float = SMALL) -> float:
    """About how wide a text is, and never much less."""
    return size * sum(map(_letter_width, words))


def shortened(words: str, room: float, size: float = SMALL) -> str:
    """The text, or as much of it as fits before an ellipsis."""
    if width_of(words, size) <= room:
        return words
    kept = words[:200]
    while kept and width_of(kept, size) + size > room:
        kept = kept[:-1]
    return kept.rstrip() + "\N{HORIZONTAL ELLIPSIS}"


def ink_on(colour: str) -> str:
    """The colour in which to write on this one."""
    red, green, blue = bytes.fromhex(colour[1:7])
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#ffffff"


def _letter_width(letter: str) -> float:
    if letter in _NARROW:
        return 0.31
    if letter in _WIDE or letter >= "\u2000":
        return 0.92
    return 0.72 if letter.isupper() else 0.56


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    written = {
        name.replace("_", "-"): f"{value:.3f}" if isinstance(value, float) else str(value)
        for name, value in attributes.items()
    }
    return SubElement(parent, tag, written)
