"""Usual sizes for composites and blocks, from the drilling."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from .hole_spacing import hole_spacing

_ROUND = np.outer(10.0 ** np.arange(-3, 6), (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)).round(6).ravel()


class Layout(NamedTuple):
    spacing: float
    width: float
    height: float
    length: float
    """Of a composite."""


def usual_layout(
    xyz: Floats, lengths: Floats, height: float | None = None, depth: float = np.inf
) -> Layout:
    """From the places and lengths of the assays, and the bench height if that is set.

    Holes of the usual `depth` pass through at least eight benches, or else a blanket of ore that
    is drilled widely would be lost in one.
    """
    spacing, assay = hole_spacing(xyz), float(np.median(lengths))
    width = _round(max(spacing / 3, assay))
    height = height or _round(max(min(width / 2, depth / 8), assay))
    return Layout(spacing, width, height, _round(max(assay, min(2 * assay, height / 2))))


def _round(value: float) -> float:
    return float(_ROUND[np.abs(np.log(_ROUND / value)).argmin()])
