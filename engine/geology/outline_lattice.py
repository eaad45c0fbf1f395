"""Meshes the outlines that ties give between sections, on a lattice that follows the sections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, product

import numpy as np
from scipy.spatial import KDTree

from ..blocks.grid import Grid
from ..contouring.solids import MOST_CELLS, mesh_solids, thinned_solid
from ..core.arrays import Floats, floats, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..implicit.function import ImplicitFunction
from ..meshes.mesh import Mesh
from .outline_gaps import Gap, mean_widths, straightened, travel
from .outline_nodes import Nodes
from .outline_ties import Loop, Patch
from .outlines import Outline, sheets_of, usual_thickness
from .steering import DrawnUnit

_CELLS_ACROSS = 32  # the mean width of the outlines, along each flat axis
_FEWEST_ACROSS = 6
_CUT_CELLS = 15_000  # cells grow, down to the fewest across, if the solid would cross more
_MOST_CELLS = 20_000_000
_LONG_PART = 0.2  # of the longest outline's length
_SMALL = 0.2  # of the mean width: a narrower outline has nodes of its own
_THINNING = 0.15  # of the thickness: triangles are merged as they would be with cells of this size


def stacked_solid(gaps: Sequence[Gap]) -> Mesh:
    """The solid through gaps that follow each other."""
    gaps = straightened(gaps)
    widths = _widths_to_resolve([loop for gap in gaps for loop in gap.drawn])
    shares = [gap.shares(float(widths.min())) for gap in gaps]
    levels = [gaps[0].patches_at(0)]
    stations = [0.0]  # of each level: the number of its gap, plus its share of the way across
    for number, (gap, across) in enumerate(zip(gaps, shares, strict=True)):
        levels += [gap.patches_at(share) for share in across[1:]]
        stations += list(number + across[1:])
    nodes = Nodes.round(*_small_loops(gaps, levels, widths), _lattice(levels, widths))
    grid = nodes.grid
    if len(grid) > MOST_CELLS:
        raise InputError(
            "It has too many outlines that are far smaller than the rest. Give those another name."
        )
    rise = grid.size[2]
    seeds = [
        np.append(xy, number * rise)
        for number, patches in enumerate(levels)
        for patch in patches
        for loop in patch.all_loops
        for xy in nodes.in_grid(loop.xy[[0, len(loop.xy) // 2]])
    ]
    field = _LevelField(levels, nodes, far=float(widths.max()))
    straight = _only_solid(mesh_solids([("", [field])], grid, seeds=seeds, thin=False))
    bent = Mesh(_bent(straight.vertices, nodes, gaps, floats(stations)), straight.faces)
    length = sum(gap.before.spacing_to(gap.after) for gap in gaps)
    longest_face = np.ptp(bent.corners, axis=1).max()
    cell = max(_THINNING * min(*widths, length), longest_face / 8)
    thinned = thinned_solid(bent, cell, nodes.fineness(straight.vertices))
    return Mesh(gaps[0].before.site + thinned.vertices, thinned.faces)


def _small_loops(
    gaps: Sequence[Gap], levels: Sequence[Sequence[Patch]], widths: Floats
) -> tuple[list[Loop], list[Loop]]:
    """The drawn loops that are small beside the body, and the like ones between the sections."""

    def is_small(loop: Loop) -> bool:
        return bool((np.abs(mean_widths([loop])) < _SMALL * widths).any())

    drawn = [loop for gap in gaps for loop in gap.drawn if is_small(loop)]
    least = min((loop.area for loop in drawn), default=np.inf)
    between = [loop for level in levels for patch in level for loop in patch.all_loops]
    return drawn, [loop for loop in between if loop.area >= least / 2 and is_small(loop)]


def _bent(xyz: Floats, nodes: Nodes, gaps: Sequence[Gap], stations: Floats) -> Floats:
    """The true places of points on the lattice.

    Each goes with the four nodes of the mesher's tetrahedron that it is in. Triangles then stay
    flat within their tetrahedra, and cannot be bent through each other.
    """
    grid = nodes.grid
    steps = (xyz - grid.origin) / grid.size
    cell = np.minimum(ints(steps), np.subtract(grid.count, 1))
    axes = np.argsort(cell - steps, axis=1)
    shares = np.take_along_axis(steps - cell, axes, axis=1)
    weights = -np.diff(shares, axis=1, prepend=1, append=0)
    corners = np.concatenate([cell[:, None], np.eye(3, dtype=int)[axes]], axis=1).cumsum(axis=1)
    shape = tuple(np.add(grid.count, 1))
    used, node = np.unique(corners @ (shape[1] * shape[2], shape[2], 1), return_inverse=True)
    indices = np.column_stack(np.unravel_index(used, shape))
    xy = nodes.flat(grid.origin + indices * grid.size)
    station = stations[indices[:, 2]]
    gap_of = np.minimum(ints(station), len(gaps) - 1)
    places = np.empty(indices.shape)
    for number, gap in enumerate(gaps):
        rows = gap_of == number
        places[rows] = gap.in_world(xy[rows], station[rows] - number)
    return floats((weights[..., None] * places[node.reshape(-1, 4)]).sum(axis=1))


def crossing_solid(outlines: Sequence[Outline]) -> Mesh:
    """A smooth solid through outlines whose planes cross, as benches and sections do."""
    drawn = DrawnUnit(list(outlines))
    xyz, values = drawn.steering().all_points()
    low, high = xyz.min(axis=0), xyz.max(axis=0)
    steps = floats([step for step in product((-0.5, 0.5, 1.5), repeat=3) if step != (0.5,) * 3])
    outside = low + steps * (high - low)
    distances = KDTree(xyz).query(outside)[0]
    function = ImplicitFunction(np.vstack([xyz, outside]), np.append(values, -distances))
    cell = floats(np.maximum(usual_thickness(sheets_of(outlines)) / 12, (high - low) / 100))
    count = ints(np.ceil(1.5 * (high - low) / cell))
    grid = Grid(tuple(low - (high - low) / 4), tuple(cell.tolist()), tuple(count))
    return _only_solid(mesh_solids([("", [function])], grid, seeds=drawn.vertices()))


def _only_solid(solids: dict[str, Mesh]) -> Mesh:
    if not solids:
        raise InputError("Its outlines are too thin for their length to make a solid.")
    return solids[""]


def _widths_to_resolve(loops: Sequence[Loop]) -> Floats:
    """The body's mean widths, or less if it has a part that is long and much thinner."""
    mean = mean_widths(loops)
    lengths = floats([travel([loop]).sum() for loop in loops])
    long_loops = compress(loops, lengths >= _LONG_PART * lengths.max())
    thinnest = np.abs([mean_widths([loop]) for loop in long_loops]).min(axis=0)
    return floats(np.clip(2 * thinnest, mean / _FEWEST_ACROSS, mean))


def _lattice(levels: Sequence[Sequence[Patch]], widths: Floats) -> Grid:
    """A grid with a plane of nodes for each level, and cells that are fine across the body."""
    loops = [loop for level in levels for patch in level for loop in patch.all_loops]
    xy = np.vstack([loop.xy for loop in loops])
    extent = np.ptp(xy, axis=0)
    across = np.clip(_CUT_CELLS / (travel(loops) / widths).sum(), _FEWEST_ACROSS, _CELLS_ACROSS)
    across = min(across, np.sqrt(_MOST_CELLS / len(levels) / np.prod(extent / widths)))
    inner = np.ceil(extent / widths * across)
    cell = extent / (inner - 0.02)  # so that the outermost walls are just inside a row of nodes
    origin = np.append(xy.min(axis=0) - 1.01 * cell, 0)
    count = ints(np.append(inner + 2, len(levels) - 1))
    return Grid(tuple(origin), (cell[0], cell[1], cell.max()), tuple(count))


@dataclass(frozen=True, eq=False)
class _LevelField:
    """The distance inside the patches of each level of the grid, and linear between the levels.

    It is never over `far`, either way.
    """

    levels: Sequence[Sequence[Patch]]
    nodes: Nodes
    far: float

    def __call__(self, places: Floats) -> Floats:
        xy = self.nodes.flat(places)
        height = (places[:, 2] / self.nodes.grid.size[2]).round(9).clip(0, len(self.levels) - 1)
        values = np.zeros(len(places))
        for number, patches in enumerate(self.levels):
            checkpoint()
            weight = 1 - np.abs(height - number)
            rows = np.flatnonzero(weight > 0)
            values[rows] += weight[rows] * self._inside(patches, xy[rows])
        return values

    def _inside(self, patches: Sequence[Patch], xy: Floats) -> Floats:
        values = np.full(len(xy), -self.far)
        for patch in sorted(patches, key=lambda patch: patch.loops[0].depth):
            vertices = np.vstack([loop.xy for loop in patch.all_loops])
            low, high = vertices.min(axis=0) - self.far, vertices.max(axis=0) + self.far
            near = np.flatnonzero(((xy > low) & (xy < high)).all(axis=1))
            if patch.loops[0].depth % 2:
                values[near] = np.minimum(values[near], -patch(xy[near]))
            else:
                values[near] = np.maximum(values[near], patch(xy[near]))
        return values.clip(-self.far, self.far)
