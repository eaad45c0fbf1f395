"""Makes the lenses of veins into solids that do not overlap, and that stay under the ground.

A lens's own mesh has a corner at every point of its walls, so it is kept wherever it can be. One
that meets another, or itself, or the topography, is traced by the mesher instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Grid
from ..contouring.fields import ground_field
from ..contouring.following import Field
from ..contouring.sharpening import sharpened
from ..contouring.solids import mesh_solids
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..meshes.mesh import Mesh
from ..meshes.piercing import pierce
from ..meshes.triangle_index import index_triangles, windings
from ..volumes.solids_and_surfaces import Surface
from .bounded_lens import BoundedLens

_CELLS_IN_SPACING = 12
_MOST_WALL_CELLS = 80_000
_MOST_CELLS = 20_000_000


class MeshedLens(NamedTuple):
    """One lens, with the name of its vein and its own closed mesh."""

    vein: str
    shape: BoundedLens
    mesh: Mesh


def vein_meshes(
    lenses: Sequence[MeshedLens], topography: Surface | None = None, log: Log | None = None
) -> dict[str, Mesh]:
    """One mesh for each vein. Where lenses overlap, the rock goes to the earlier one."""
    log = log or Log()
    limits = [] if topography is None else [ground_field(topography)]
    cut = _overlapping([lens.mesh for lens in lenses])
    if cut:
        log.info(
            "These lenses meet each other or themselves: {numbers}. Rock that two would hold goes "
            "to the one with more intercepts.",
            numbers=listing(number + 1 for number in sorted(cut)),
        )
    for (number, lens), depth in product(enumerate(lenses), limits):
        if (depth(lens.mesh.vertices) < 0).any():
            cut.add(number)
    parts = [(lens.vein, lens.mesh) for number, lens in enumerate(lenses) if number not in cut]
    if cut:
        parts += _traced([lenses[number] for number in sorted(cut)], limits).items()
    if not parts:
        raise InputError("The whole vein is above the topography. Check the elevations of both.")
    veins = sorted({vein for vein, _ in parts})
    return {vein: Mesh.joined([mesh for name, mesh in parts if name == vein]) for vein in veins}


def _overlapping(meshes: Sequence[Mesh]) -> set[int]:
    """The numbers of the closed meshes that pass through themselves, or share space."""
    indices = [index_triangles(mesh.corners) for mesh in meshes]
    overlapping = set()
    for one, other in product(range(len(meshes)), repeat=2):
        mesh = meshes[one]
        edges = mesh.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        start, end = mesh.vertices[edges[edges[:, 0] < edges[:, 1]].T]
        crosses = len(pierce(indices[other], start, end, slack=-1e-6)[0])
        if crosses or (one != other and windings(indices[other], mesh.vertices).any()):
            overlapping |= {one, other}
    return overlapping


def _traced(lenses: Sequence[MeshedLens], limits: Sequence[Field]) -> dict[str, Mesh]:
    """Meshes lenses together, on cells that are a small part of the spacing of their holes."""
    whole = Mesh.joined([lens.mesh for lens in lenses])
    cell = max(
        min(lens.shape.spacing for lens in lenses) / _CELLS_IN_SPACING,
        np.sqrt(np.linalg.norm(whole.areas, axis=1).sum() / _MOST_WALL_CELLS),
        np.cbrt(np.ptp(whole.vertices, axis=0).prod() / _MOST_CELLS),
    )
    size = (float(cell), float(cell), float(cell))
    grid = Grid.around(whole.vertices, size, margin=size)
    regions = [
        (vein, [sharpened(field, grid, shape.lens.contacts) for field in shape.fields])
        for vein, shape, _ in lenses
    ]
    return mesh_solids(regions, grid, limits=limits, seeds=whole.vertices)
