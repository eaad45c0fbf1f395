"""The assays or composites that the one-step estimate looks at, to choose its settings."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.samples.hole_spacing import hole_spacing
from ...engine.samples.samples import Samples
from ...engine.samples.usual_sizes import UsualSizes, usual_layout
from ...formats.tables.samples import read_samples
from ...layers.read.meshes import read_solids
from ...layers.read.sources import Source
from ...layers.read.tables import read_table
from ..framework.run import Run
from ..parameters.boundaries import INSIDE

FEWEST_ASSAYS = 20
"""The fewest values from which a field is estimated."""


class AssayPoints:
    """A point layer that a step wrote, read once, with the solids that limit the estimate."""

    def __init__(self, layer: Source, solids: Sequence[engine.Solid]) -> None:
        self.table = read_table(layer, Log.silent())
        self.crs = layer.crs
        self._solids = solids

    @property
    def have_ground(self) -> bool:
        """Whether any hole was drilled from the surface."""
        ground = read_samples(self.table, [], Log.silent()).samples.ground
        return ground is not None and not np.isnan(ground).all()

    def with_values(self, field: str) -> Samples:
        """The points that have a value of this field."""
        samples = read_samples(self.table, [field], Log.silent()).samples
        return samples[~np.isnan(samples.values[field])]

    def in_solid(self, field: str) -> Samples:
        """The points that have a value of this field and, if there are solids, lie in one."""
        samples = self.with_values(field)
        if not (self._solids and len(samples)):
            return samples
        return samples[np.any([solid.contains(samples.xyz) for solid in self._solids], axis=0)]

    def hole_spacing(self, grade: str) -> float:
        """The usual distance between the holes that have this grade."""
        return hole_spacing(np.unique(self.with_values(grade).xyz, axis=0))

    def usual_layout(self, grade: str, bench_height: float | None) -> UsualSizes:
        """Usual sizes of composites and blocks, for the assays of this grade."""
        assays = self.in_solid(grade)
        if len(assays) < FEWEST_ASSAYS:
            raise InputError(
                "Only {count} assays have a value of '{name}' and lie in any solid that was given, "
                "and an estimate needs 20. Check the field and the CRS.",
                count=len(assays),
                name=grade,
            )
        intervals = self.with_values("depth_to")
        depth = internal.median_hole_depth(intervals.hole, intervals.values["depth_to"])
        return usual_layout(assays.xyz, assays.weights, bench_height, depth)


def read_ore_solids(run: Run, points: Source) -> list[engine.Solid]:
    """The solids that limit the estimate, if any are given, in the frame of the points."""
    if INSIDE not in run:
        return []
    return list(read_solids(run[INSIDE], run.frame(points.crs), Log.silent()).values())
