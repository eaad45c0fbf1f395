"""From the points on a vein's walls to its lenses, and the barren holes that pinch them out."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats
from ..core.errors import InputError, about
from ..core.messages import Log, listing, tr
from ..meshes.mesh import Mesh
from .pierce_points import PiercePoints
from .vein import Lens, vein_solid


@dataclass(frozen=True, eq=False)
class VeinWalls:
    """All that is known of a vein's walls, as x, y and z. `lens_meshes` builds its solids.

    `pairs` has the holes with a point on each wall, as `pierce_points` gives them. `loose` has any
    other points of the hanging wall, and of the footwall. `barren` has lines of barren core, as
    `barren_core` gives them. A line of one point is a pinch-out that was placed by hand.
    """

    pairs: PiercePoints
    loose: tuple[Floats, Floats] = (np.empty((0, 3)), np.empty((0, 3)))
    barren: Sequence[Floats] = ()

    def lens_meshes(
        self,
        *,
        one_sheet: bool = False,
        step: float | None = None,
        extension: float | None = None,
        reach: float | None = None,
        thinnest: float | None = None,
        log: Log | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> list[Mesh]:
        """Sorts the points into lenses, and builds each one's closed mesh, from the largest.

        With `one_sheet` they make one lens, however far apart or folded. `vein_solid` explains the
        lengths.
        """
        log = log or Log()
        lenses = self._lenses(one_sheet, log)
        meshes = []
        for number, (hanging, foot, pairs) in enumerate(lenses, 1):
            title = tr("Lens {number}", number=number)
            with about(title) if len(lenses) > 1 else nullcontext():
                mesh = vein_solid(
                    hanging,
                    foot,
                    pairs=pairs,
                    barren=self.barren,
                    step=step,
                    extension=extension,
                    reach=reach,
                    thinnest=thinnest,
                    may_be_steep=one_sheet,
                    log=log.about(title) if len(lenses) > 1 else log,
                )
            meshes.append(mesh)
            progress(number / len(lenses))
        return meshes

    def _lenses(self, one_sheet: bool, log: Log) -> list[tuple[Floats, Floats, int]]:
        """Each lens's hanging wall and footwall, and how many of their first points are pairs."""
        if len(self.pairs) < 3:
            hanging, foot = map(np.vstack, zip(self.pairs.ends, self.loose, strict=True))
            return [(hanging, foot, 0)]
        if one_sheet:
            return self._with_loose_points([self.pairs.upright()])
        lenses, strays = self.pairs.by_lens()
        if len(strays):
            log.warn(
                "The intercepts of these holes lie off every lens, and are left out: {holes}.",
                holes=listing(sorted(strays.hole)),
            )
        return self._with_loose_points(lenses)

    def _with_loose_points(
        self, lenses: Sequence[PiercePoints]
    ) -> list[tuple[Floats, Floats, int]]:
        """Adds each loose point to the nearest lens, on the wall that it came with."""
        middles = cKDTree(np.vstack([lens.ends.mean(axis=0) for lens in lenses]))
        lens_of = np.repeat(np.arange(len(lenses)), list(map(len, lenses)))
        hanging_lens, foot_lens = (lens_of[middles.query(points)[1]] for points in self.loose)
        walls = []
        for number, lens in enumerate(lenses):
            hanging, foot = lens.walls()
            as_given = self.pairs.ends[0, np.isin(self.pairs.hole, lens.hole)]
            was_turned_over = (lens.ends[0] == as_given).all(axis=1).mean() < 0.5
            if was_turned_over:
                hanging, foot = foot, hanging
            hanging = np.vstack([hanging, self.loose[0][hanging_lens == number]])
            foot = np.vstack([foot, self.loose[1][foot_lens == number]])
            walls.append((hanging, foot, len(lens)))
        return walls


def pinch_outs(
    lenses: Sequence[PiercePoints], barren: Mapping[str, Sequence[Floats]]
) -> dict[str, tuple[int, Floats]]:
    """For each barren hole that passes through a lens: that lens's number, and the place.

    `barren` has each hole's lines of barren core. Of several places, the one nearest to ore counts.
    """
    holes = [hole for hole, lines in barren.items() for _ in lines]
    lines = [line for of_hole in barren.values() for line in of_hole]
    if not lines:
        return {}
    candidates = []
    for number, pierced in enumerate(lenses):
        try:
            lens = Lens.between(*pierced.walls(), len(pierced), Log.silent())
        except InputError:  # too few intercepts to have a surface
            continue
        local, line = lens.crossed_by(lines)
        to_ore = cKDTree(lens.known).query(local[:, :2])[0]
        places = lens.plane.centre + local @ lens.plane.axes
        candidates += [
            (distance, holes[k], number, place)
            for distance, k, place in zip(to_ore, line, places, strict=True)
        ]
    farthest_first = sorted(candidates, key=lambda candidate: -candidate[0])
    nearest = {hole: (number, place) for _, hole, number, place in farthest_first}
    return dict(sorted(nearest.items()))
