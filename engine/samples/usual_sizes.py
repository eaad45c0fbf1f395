"""Usual sizes for composites and blocks, from the drilling."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from .hole_spacing import hole_spacing

_ROUND_SIZES = np.outer(10.0 ** np.arange(-3, 6), (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)).round(6).ravel()


class UsualSizes(NamedTuple):
    """The holes' spacing, a block's width and height, and a composite's length, in length units."""

    spacing: float
    width: float
    height: float
    length: float


def usual_layout(
    xyz: Floats, lengths: Floats, height: float | None = None, depth: float = np.inf
) -> UsualSizes:
    """Suggests sizes from the places and lengths of the assays, and any bench `height` that is set.

    A block is about a third of the spacing wide, and half as high as it is wide. Holes of the usual
    `depth` pass through at least eight benches, or else a blanket of ore that is drilled widely
    would be lost in one. No size is much under an assay's length.
    """
    spacing = hole_spacing(xyz)
    assay = float(np.median(lengths))
    width = _round(max(spacing / 3, assay))
    height = height or _round(max(min(width / 2, depth / 8), assay))
    return UsualSizes(spacing, width, height, _round(max(assay, min(2 * assay, height / 2))))


def _round(value: float) -> float:
    """The round size whose ratio to this value is nearest to 1."""
    return float(_ROUND_SIZES[np.abs(np.log(_ROUND_SIZES / value)).argmin()])
