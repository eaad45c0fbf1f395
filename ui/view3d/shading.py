"""Shades faces by the way that they look, in their own colours.

QGIS's lights are not used. They are twice as strong on the screen as in an exported picture, and
would take a colour far from its legend's.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ...engine.meshes.mesh import vector_areas
from .bodies import Body

_DARKEST = 0.8  # no darker, or a face would pass for the class above its own
_FRONT = 0.6  # the light on a wall that faces the viewer, where that on a level face is 1
_STEPS = 5


def shaded(bodies: Iterable[Body], azimuth: float) -> Iterator[Body]:
    """Splits bodies into a few shades each, for a viewer who looks towards `azimuth`.

    A level face keeps its colour exactly.
    """
    front = _FRONT * np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
    for body in bodies:
        if body.is_lines:
            yield body
            continue
        areas = vector_areas(body.corners)
        sizes = np.linalg.norm(areas, axis=1).clip(1e-300)
        steps = np.rint(_STEPS * np.hypot(areas[:, 2], areas[:, :2] @ front) / sizes)
        for step in np.unique(steps):
            share = _DARKEST + (1 - _DARKEST) * step / _STEPS
            colour = bytes(round(part * share) for part in bytes.fromhex(body.colour[1:]))
            yield body._replace(corners=body.corners[steps == step], colour=f"#{colour.hex()}")
