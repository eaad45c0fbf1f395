"""The ground that a geological model fills, and the detail with which it is traced."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.grid import Grid
from ..contouring.fields import ground_field, near_field
from ..contouring.following import Field
from ..core.arrays import Floats, floats, ints
from ..core.errors import InputError
from ..core.messages import Log
from ..meshes.mesh import Mesh
from ..samples.hole_spacing import has_spacing, spacing_of
from ..volumes.solids_and_surfaces import Surface
from .logged_core import LoggedCore
from .model_options import ModelOptions
from .unit_logs import UnitLogs

_MOST_PIECES = 100_000
_MOST_PROBES = 20_000
_CELLS_IN_SPACING = 6
_USUAL_MOST_CELLS = 20_000_000
_LOST_AT_CONTACTS = 0.16
"""By default, a cell for each contact adds up to no more than this share of the logged length."""


@dataclass(frozen=True, eq=False)
class ModelSpace:
    """The core, and the ground round it. Places are measured from `origin`, to keep them exact.

    `spacing` is that of the holes, `distance` how far the model reaches from them, and `cell` its
    resolution. `depth` is the depth under the ground, which is unknown for underground drilling.
    """

    origin: Floats
    core: LoggedCore
    spacing: float
    distance: float
    cell: float
    depth: Field | None

    @classmethod
    def around(cls, logs: UnitLogs, options: ModelOptions, log: Log) -> ModelSpace:
        """The space of these logs, with a distance and a resolution if the options have none."""
        traces = logs.holes.traces
        origin = traces.collars(logs.spans.hole[:1])[0].round()
        rough = LoggedCore.along(traces, logs.spans, origin, np.inf, 0.0)
        total = float(rough.length.sum())
        rough = LoggedCore.along(traces, logs.spans, origin, total / 5000, 0.0)
        spacing, widest_gap = _spacings(rough)
        distance = options.distance or _two_digits(max(spacing, 1.2 * widest_gap))
        cell = options.resolution or _resolution(rough, logs, spacing, distance)
        step = max(cell / 4, total / _MOST_PIECES)
        core = LoggedCore.along(traces, logs.spans, origin, step, spacing / 4)
        log.info(
            "The holes are about {spacing:g} apart. The model reaches {distance:g} from them, and "
            "its resolution is {cell:g}.",
            spacing=spacing,
            distance=distance,
            cell=cell,
        )
        space = cls(origin, core, spacing, distance, cell, None)
        return replace(space, depth=space._ground(logs, options.topography, log))

    @cached_property
    def grid(self) -> Grid:
        margin = self.distance + self.cell
        return Grid.around(self.core.xyz, (self.cell,) * 3, margin=(margin,) * 3)

    @property
    def corners(self) -> Floats:
        """The eight corners of the grid."""
        size = floats(self.grid.size) * self.grid.count
        return floats(self.grid.origin + np.indices((2, 2, 2)).reshape(3, -1).T * size)

    @cached_property
    def limits(self) -> list[Field]:
        """Fields that are all positive within the model."""
        step = max(int(self.distance / 10 / self.core.length.max()), 1)
        first, last = self.core.runs()
        rows = np.unique(np.concatenate([first, last, np.arange(0, len(self.core), step)]))
        near = near_field(self.core.xyz[rows], self.distance)
        return [self.depth, near] if self.depth else [near]

    @cached_property
    def undrilled(self) -> Floats:
        """Places all over the model that are at least half a spacing from any core."""
        low, high = self.corners[[0, -1]]
        step = max(self.spacing / 2, ((high - low).prod() / _MOST_PROBES) ** (1 / 3))
        counts = tuple(ints(np.ceil((high - low) / step) + 1))
        xyz = low + step * np.indices(counts).reshape(3, -1).T
        distance = cKDTree(self.core.xyz).query(xyz)[0]
        return floats(xyz[(distance > self.spacing / 2) & (distance < self.distance + step)])

    def local(self, mesh: Mesh) -> Mesh:
        """A mesh with its vertices measured from the origin."""
        return Mesh((mesh.vertices - self.origin).round(5), mesh.faces)

    def nearest_volumes(self, count: int) -> Floats:
        """The share of the model that is nearest to each of so many units' core."""
        probes = np.random.default_rng(0).uniform(
            self.corners[0], self.corners[-1], (_MOST_PROBES, 3)
        )
        distance, nearest = cKDTree(self.core.xyz).query(probes, 1, 0, 2, self.distance)
        is_within = np.isfinite(distance) & (self.depth(probes) > 0 if self.depth else True)
        return floats(
            np.bincount(self.core.unit[nearest[is_within]], minlength=count) / len(probes)
        )

    def _ground(self, logs: UnitLogs, topography: Surface | None, log: Log) -> Field | None:
        if topography is None:
            if logs.holes.ground is None:
                log.warn("Every hole seems to be from underground, so no ground limits the model.")
                return None
            log.info(
                "There is no topography, so the model stops at the ground through the collars."
            )
            topography = logs.holes.ground.surface(*(self.corners[[0, -1]] + self.origin))
        surface = replace(topography, mesh=self.local(topography.mesh))
        low, high = surface.mesh.bounds
        is_covered = ((self.core.xyz >= low - self.cell) & (self.core.xyz <= high + self.cell))[
            :, :2
        ]
        depth = ground_field(surface)
        if (is_covered.all(axis=1) & (depth(self.core.xyz) > 0)).mean() < 0.5:
            raise InputError(
                "Most of the logged core is not under the topography. Check the CRS and the "
                "elevations of both."
            )
        if not is_covered.all():
            log.warn("The topography does not cover all the holes. Its edge is carried on.")
        return depth


def _two_digits(length: float) -> float:
    return float(f"{length:.2g}")


def _spacings(core: LoggedCore) -> tuple[float, float]:
    """The usual spacing of the holes, and the widest gap between them.

    Neither is less than a tenth of a hole's usual length, which also serves for a single hole.
    """
    lengths = np.bincount(core.hole, core.length)
    least = _two_digits(float(np.median(lengths[lengths > 0])) / 10)
    if np.count_nonzero(lengths) == 1 or not has_spacing(core.xyz):
        return 2.5 * least, 0.0
    usual, widest_gap = spacing_of(core.xyz)
    return max(usual, least), widest_gap


def _resolution(core: LoggedCore, logs: UnitLogs, spacing: float, distance: float) -> float:
    """A cell that is small beside both the spacing of the holes and the lengths of the units."""
    listed = core[core.unit != logs.names.index(logs.host)] if logs.host else core
    runs = len(listed.runs(listed.unit)[0])
    wanted = min(spacing / _CELLS_IN_SPACING, _LOST_AT_CONTACTS * listed.length.sum() / runs)
    box = np.ptp(core.xyz, axis=0) + 2 * distance
    return _two_digits(max(wanted, spacing / 20, (box.prod() / _USUAL_MOST_CELLS) ** (1 / 3)))
