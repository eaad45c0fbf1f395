"""Closed solids, and open surfaces, from the zeros of fields."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..blocks.grid import Grid
from ..core.arrays import Flags, Floats, Ints, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import abandonable
from ..meshes.mesh import Mesh, vector_areas
from .contacts import BOX_SIDES, OUTSIDE, Contacts
from .following import Field, Zero, at_any_corner, find_zero, in_world
from .pinches import without_pinches
from .specks import without_specks
from .tetrahedra import Tetrahedra
from .thinning import thinned

Regions = Sequence[tuple[str, Sequence[Field]]]
"""Names in order, each with the fields that are all positive in its region."""

MOST_CELLS = 60_000_000
_MOST_CUT_CELLS = 1_200_000
_UNCLAIMED = -2  # the label of a tetrahedron that is in no region so far
_CANDIDATE = -3  # and of one that is in the present region, by its fields so far


class TooFineError(InputError):
    """The cells are too small for the size of what is meshed."""


@abandonable
def mesh_solids(
    regions: Regions,
    grid: Grid,
    *,
    limits: Sequence[Field] = (),
    seeds: ArrayLike | None = None,
    thin: bool = True,
    log: Log | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> dict[str, Mesh]:
    """Makes a closed solid for each name. Neighbours have the same triangles along their contact.

    A field is a function from (n, 3) points to (n,) values, which are roughly distances. `regions`
    lists names, each with some fields. A region is where all its fields are positive, less every
    earlier region, so one with no fields is all the rest. Regions of one name are united, and a
    name that gets no volume is left out of the result. All are cut by the box of `grid`, and to
    where all the `limits` are positive.

    The grid's cells set the detail. A region between two fields may be far thinner than a cell, but
    a body within one field must hold a corner of a cell. `seeds` are points on contacts, round
    which small bodies are looked for. Specks of under a twentieth of a cell join a neighbour.
    `progress` is told the share of the work that is done.
    If `thin` is false, no triangles are merged, and each lies within one cell.
    """
    names = list(dict.fromkeys(name for name, _ in regions))
    contacts = _contacts(regions, grid, limits, seeds, lambda share: progress(0.7 * share))
    if thin:
        contacts = thinned(contacts, lambda share: progress(0.7 + 0.3 * share))
    contacts = without_pinches(without_specks(contacts))
    (log or Log.silent()).info("The solids have {count:,} triangles.", count=len(contacts.faces))
    solids = {}
    for label, name in enumerate(names):
        behind, in_front = (contacts.sides == label).T
        faces = np.vstack([contacts.faces[behind], contacts.faces[in_front, ::-1]])
        if len(faces):
            solids[name] = _mesh(grid, contacts.vertices, faces)
    return solids


@abandonable
def mesh_surface(field: Field, grid: Grid, seeds: ArrayLike | None = None) -> Mesh:
    """Makes the surface on which a field is zero, within a grid's box. It faces the positive side.

    The arguments are as in `mesh_solids`.
    """
    contacts = thinned(_contacts([("", [field])], grid, (), seeds), lambda share: None)
    faces = contacts.faces[contacts.wall >= BOX_SIDES, ::-1]
    if not len(faces):
        raise InputError("The surface does not pass through the extent of the model.")
    return _mesh(grid, contacts.vertices, faces)


@abandonable
def thinned_solid(mesh: Mesh, cell: float, fineness: Floats | float = 1.0) -> Mesh:
    """A closed, welded mesh in fewer triangles, as if it had been made on cells of this size.

    Its edges may be up to about twenty cells long. `fineness` is as in `thinned`.
    """
    low = mesh.bounds[0]
    count = len(mesh.faces)
    sides = np.tile([0, OUTSIDE], (count, 1))
    whole = Contacts((mesh.vertices - low) / cell, mesh.faces, sides, np.zeros(count, np.int64))
    contacts = thinned(whole, lambda share: None, fineness)
    return _mesh(Grid(tuple(low), (cell,) * 3, (1, 1, 1)), contacts.vertices, contacts.faces)


def region_volume(fields: Sequence[Field], grid: Grid, seeds: ArrayLike | None = None) -> float:
    """The volume in which all the fields are positive, found faster than by making its solid."""
    contacts = _contacts([("", fields)], grid, (), seeds)
    corners = contacts.vertices[contacts.faces]
    return float((corners[:, 0] * vector_areas(corners)).sum() / 3 * np.prod(grid.size))


def _mesh(grid: Grid, vertices: Floats, faces: Ints) -> Mesh:
    used, faces = np.unique(faces, return_inverse=True)
    return Mesh(in_world(grid, vertices[used]), faces.reshape(-1, 3))


def _contacts(
    regions: Regions,
    grid: Grid,
    limits: Sequence[Field],
    seeds: ArrayLike | None,
    progress: Callable[[float], None] = lambda share: None,
) -> Contacts:
    """Cuts the lattice into the regions. A label is the place of a name among the names."""
    if len(grid) > MOST_CELLS:
        raise TooFineError(
            "The model spans over {limit:,} cells. Use a coarser resolution.", limit=MOST_CELLS
        )
    search = _ZeroSearch(regions, grid, limits, floats([] if seeds is None else seeds))
    for done, (_, fields) in enumerate(regions, 1):
        search.add_region(fields)
        progress(0.8 * done / len(regions))
    cells = np.flatnonzero(search.to_cut)
    if len(cells) > _MOST_CUT_CELLS:
        raise TooFineError(
            "The surfaces cross over {limit:,} cells. Use a coarser resolution.",
            limit=_MOST_CUT_CELLS,
        )
    # With no cell to cut, the first stands in, and gives no faces.
    tetrahedra = Tetrahedra(grid, cells if len(cells) else np.zeros(1, np.int64), _UNCLAIMED)
    numbers = {key: number for number, key in enumerate(search.zeros)}
    for field in limits:
        tetrahedra.cut(search.zeros[id(field)], numbers[id(field)], _UNCLAIMED, OUTSIDE)
    names = list(dict.fromkeys(name for name, _ in regions))
    for name, fields in regions:
        tetrahedra.label[tetrahedra.label == _UNCLAIMED] = _CANDIDATE
        for field in fields:
            tetrahedra.cut(search.zeros[id(field)], numbers[id(field)], _CANDIDATE, _UNCLAIMED)
        tetrahedra.label[tetrahedra.label == _CANDIDATE] = names.index(name)
    tetrahedra.label[tetrahedra.label == _UNCLAIMED] = OUTSIDE
    return tetrahedra.contacts()


class _ZeroSearch:
    """Finds each field's zero where it can matter, and the cells that may hold a solid's faces.

    `zeros` are kept by the `id` of their field, so that one which is used again is found once.
    """

    def __init__(
        self, regions: Regions, grid: Grid, limits: Sequence[Field], seeds: Floats
    ) -> None:
        self._grid = grid
        self._seeds = seeds.reshape(-1, 3)
        self._uses = Counter(
            id(field) for _, fields in [*regions, ("", limits)] for field in fields
        )
        self._unclaimed = np.ones(grid.count, dtype=bool)
        self.zeros: dict[int, Zero] = {}
        on_box = np.ones(grid.count, dtype=bool)
        on_box[1:-1, 1:-1, 1:-1] = False
        self._unclaimed, on_limit = self._reach(limits)
        self._on_edge = on_box | on_limit
        self.to_cut = np.zeros(grid.count, dtype=bool)

    def add_region(self, fields: Sequence[Field]) -> None:
        """Finds the zeros of the next region."""
        reached, crossed = self._reach(fields)
        self.to_cut |= reached & (crossed | self._on_edge)
        self._unclaimed &= crossed | ~reached

    def _reach(self, fields: Sequence[Field]) -> tuple[Flags, Flags]:
        """The unclaimed cells in which each field is somewhere positive, and those crossed."""
        reached = self._unclaimed.copy()
        crossed = np.zeros_like(reached)
        for field in fields:
            if id(field) not in self.zeros:
                wanted = reached if self._uses[id(field)] == 1 else self._unclaimed
                self.zeros[id(field)] = find_zero(field, self._grid, wanted, self._seeds)
            zero = self.zeros[id(field)]
            reached &= at_any_corner(zero.positive(self._grid))
            crossed.ravel()[zero.cells] = True
        return reached, crossed
