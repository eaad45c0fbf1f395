"""Anisotropy, as a change of coordinates after which distance is the same in every direction."""

from __future__ import annotations

from dataclasses import dataclass

from ..meshes.mesh import Mesh


@dataclass(frozen=True)
class FollowedSurface:
    """An anisotropy whose ranges are `ratio` times as long along a surface as across it."""

    mesh: Mesh
    ratio: float
