"""Sines and cosines of degrees."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats


def sin_cos(degrees: Floats) -> tuple[Floats, Floats]:
    """The sines and cosines of angles in degrees.

    They are exact at multiples of 90, so that aligned grids and vertical holes stay aligned.
    """
    if degrees.ndim and len(degrees) > 16 and (degrees == degrees[0]).all():  # as in one grid
        sine, cosine = sin_cos(degrees[:1])
        return np.broadcast_to(sine, degrees.shape), np.broadcast_to(cosine, degrees.shape)
    radians = np.radians(degrees)
    sine, cosine = np.sin(radians), np.cos(radians)
    return np.where(np.abs(sine) < 1e-15, 0.0, sine), np.where(np.abs(cosine) < 1e-15, 0.0, cosine)
