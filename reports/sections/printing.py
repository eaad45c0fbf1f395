"""Paper, and the round scale at which drawings are printed on it."""

from __future__ import annotations

from enum import Enum

from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_up
from .marks import METRES_PER_PIXEL
from .sheet import Furniture

_MARGIN = 36  # pixels, or nearly 10 mm


class Paper(Enum):
    """A size of paper on its side, in millimetres."""

    A4 = (297.0, 210.0)
    A3 = (420.0, 297.0)
    A1 = (841.0, 594.0)
    LETTER = (279.4, 215.9)
    TABLOID = (431.8, 279.4)

    @property
    def pixels(self) -> tuple[float, float]:
        width, height = (side / 1000 / METRES_PER_PIXEL for side in self.value)
        return width, height


class PrintedScale:
    """A scale of 1 to `ratio`, for a length unit of so many metres.

    Where the unit is not known, the drawing is sized as if it were metres, and no ratio is stated.
    """

    def __init__(self, ratio: float, metres: float | None, paper: Paper) -> None:
        self.ratio = ratio
        self.pixels = (metres or 1.0) / (ratio * METRES_PER_PIXEL)
        """In one unit of length."""
        self._text = ""
        if metres:
            name = paper.name.capitalize()
            self._text = tr("Scale 1:{ratio:,.10g} on {paper}", ratio=ratio, paper=name)

    @classmethod
    def fitting(cls, most_pixels: float, metres: float | None, paper: Paper) -> PrintedScale:
        """The largest round scale that has at most so many pixels in one unit."""
        return cls(round_up((metres or 1.0) / (most_pixels * METRES_PER_PIXEL)), metres, paper)

    def furniture(self, foot: str, page: int = 1, pages: int = 1) -> Furniture:
        folio = tr("Sheet {page} of {pages}", page=page, pages=pages)
        return Furniture(_MARGIN, foot, folio, self._text)
